import { counted } from '../common/words.js';
import { POSE_STAGES, STAGES } from '../scene/stopwatch.js';
import { Watch } from '../scene/watch.js';
import { createCard, namedRows } from './card.js';
import type { Context, Widget } from './context.js';
import { BACKENDS } from './controls/scene.js';
import { element } from './dom.js';
import type { Graph } from './timing-graph.js';
import { STAGE_COLORS } from './timing-history.js';
import { Timings } from './timings.js';

/** Text and graph are redrawn this often at most, so that they cost little beside what they measure. */
const REFRESH_MS: number = 200;

const milliseconds = (ms: number | undefined): string =>
  ms === undefined ? '–' : `${ms.toFixed(ms < 10 ? 2 : 1)} ms`;

/** The status line over the canvas, and the card that compares the two back ends. */
export function createTiming(context: Context): Widget {
  const { store, stage, layout, fallbackReason } = context;
  const timings = new Timings(stage, refreshSoon),
    { histories } = timings;
  const status = element('p', { class: 'status' });
  layout.readouts.append(status);

  const { box, body } = createCard(context, 'CPU time', () =>
    store.adjust({ inspect: { timing: false } }),
  );
  const canvas = element('canvas', {
    role: 'img',
    'aria-label': 'A graph of the table beside it, over the last frames',
  });
  const table = element('div');
  const continuous = element('input', { type: 'checkbox' });
  continuous.addEventListener('change', () =>
    store.adjust({ inspect: { continuous: continuous.checked } }),
  );
  const note = fallbackReason
    ? `WebAssembly is unavailable. ${fallbackReason}`
    : 'Solid is WebAssembly, and dashed is TypeScript. Both do the work while this is open.';
  body.append(
    element('div', {}, table, element('label', {}, continuous, ' Redo all work in every frame')),
    element(
      'div',
      { class: 'wide' },
      element('div', { class: 'graph' }, canvas),
      element('p', {}, note),
    ),
  );

  let graph: Promise<Graph> | undefined,
    timer = 0;
  const statusInputs = new Watch();

  function refreshSoon(): void {
    timer ||= setTimeout(refresh, REFRESH_MS);
  }

  function refresh(): void {
    timer = 0;
    const { core, triangleCount } = stage.pipeline,
      history = histories[core.backend];
    const costs = new Map<string, number>();
    STAGES.forEach((name, i) => {
      const ms = history.typical(i),
        label = POSE_STAGES.some((each) => each === name) ? 'pose' : name;
      if (ms !== undefined) costs.set(label, ms + (costs.get(label) ?? 0));
    });
    const uniform = stage.pipeline.uniformTriangleCount()?.toLocaleString('en');
    status.replaceChildren(
      BACKENDS[core.backend],
      element('span', { class: uniform ? '' : 'size' }, ` · ${counted(triangleCount, 'triangle')}`),
      uniform ? ` · a uniform grid needs ${uniform}` : '',
      ...[...costs].flatMap(([name, ms]) => [
        ' · ',
        element('span', {}, `${name} ${milliseconds(ms)}`),
      ]),
    );
    if (box.hidden) return;

    table.replaceChildren(
      namedRows(['Stage', BACKENDS.wasm, BACKENDS.ts, 'Ratio'], rowsOf(histories)),
    );
    graph ??= import('./timing-graph.js').then(({ createGraph }) =>
      createGraph(canvas, [histories.wasm, histories.ts]),
    );
    void graph.then((drawn) => context.signal.aborted || drawn.redraw());
  }

  return {
    afterChange(): void {
      box.hidden = !store.state.inspect.timing;
      continuous.checked = store.state.inspect.continuous;
    },
    afterFrame(): void {
      const hasWorked = timings.afterFrame();
      if (statusInputs.changed(stage.state, stage.screen) || hasWorked) refreshSoon();
    },
    dispose(): void {
      clearTimeout(timer);
      timings.dispose();
      void graph?.then((drawn) => drawn.destroy());
    },
  };
}

/** A row for each stage that has run, and their sum. */
function rowsOf(histories: Timings['histories']): (Node | string)[][] {
  const stages = STAGES.map((name, i) => {
    const chip = element('i', { class: 'swatch' });
    chip.style.background = STAGE_COLORS[i];
    const label = element('span', {}, chip, name);
    return { label, wasm: histories.wasm.typical(i), ts: histories.ts.typical(i) };
  }).filter(({ wasm, ts }) => (wasm ?? ts) !== undefined);
  const sumOf = (backend: 'wasm' | 'ts'): number | undefined =>
    stages.some((stage) => stage[backend] !== undefined)
      ? stages.reduce((sum, stage) => sum + (stage[backend] ?? 0), 0)
      : undefined;
  return [...stages, { label: 'all', wasm: sumOf('wasm'), ts: sumOf('ts') }].map(
    ({ label, wasm, ts }) => [
      label,
      milliseconds(wasm),
      milliseconds(ts),
      wasm && ts ? `${(ts / wasm).toFixed(1)}×` : '–',
    ],
  );
}
