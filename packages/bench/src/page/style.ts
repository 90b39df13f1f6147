/** In a module, so that the page and the self-contained report share it. */
const STYLE: string = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; --rule: light-dark(#dde0e6, #33363d); --soft: light-dark(#5a6170, #a2a8b4); }
body { margin: 0; background: light-dark(#fff, #16171b); color: light-dark(#1b1d22, #e8e9ed); }
main { max-width: 64rem; margin: 0 auto; padding: 1rem 1rem 4rem; }
h1 { font-size: 1.7rem; margin-bottom: 0.25rem; }
h2 { font-size: 1.1rem; margin: 2.25rem 0 0.5rem; }
p, li { color: var(--soft); }
ul { padding: 0; list-style: none; font-size: 0.9rem; }
form { display: flex; flex-wrap: wrap; align-items: end; gap: 0.75rem; margin: 1.5rem 0 1rem; }
label { display: grid; gap: 0.2rem; font-size: 0.85rem; color: var(--soft); max-width: 100%; }
select, button { font: inherit; font-size: 0.95rem; height: 2.4rem; padding: 0 0.8rem; border: 1px solid var(--rule); border-radius: 6px; background: Field; color: FieldText; min-width: 0; }
button { cursor: pointer; }
button[type='submit'] { background: #6b5bd6; border-color: #6b5bd6; color: #fff; }
button:disabled { opacity: 0.45; cursor: default; }
progress { width: 100%; accent-color: #6b5bd6; }
svg { display: block; margin-bottom: 0.5rem; }
.scrolls { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0.6rem; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
td:not(:last-child) { white-space: nowrap; }
.number { text-align: right; }
td.number { white-space: nowrap; }
`;

export function addStyle(): void {
  document.head.append(Object.assign(document.createElement('style'), { textContent: STYLE }));
}
