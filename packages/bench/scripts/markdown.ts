import { isNumeric, type Table } from '../src/report/table.js';

export function paragraphs(...parts: string[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** With its notes, and without its title. */
export function tableMarkdown(table: Table): string {
  const rule = table.columns.map((_, i) => (isNumeric(table, i) ? '--:' : '---'));
  const grid = [table.columns, rule, ...table.rows].map((cells) => `| ${cells.join(' | ')} |`);
  return paragraphs(grid.join('\n'), table.notes.map((note) => `- ${note}`).join('\n'));
}

export function titledMarkdown(table: Table): string {
  return paragraphs(`### ${table.title}`, tableMarkdown(table));
}
