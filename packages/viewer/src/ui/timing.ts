import { STAGES } from '../scene/stopwatch.js';
import { Watch } from '../scene/watch.js';
import { createCard, namedRows } from './card.js';
import type { Context, Widget } from './context.js';
import { BACKENDS } from './controls/scene.js';
import { element } from './dom.js';
import type { Graph } from './timing-graph.js';
import { STAGE_COLORS, TimingHistory } from './timing-history.js';

/** Text and graph are redrawn this often at most, so that they cost little beside what they measure. */
const REFRESH_MS: number = 200;

/** A core's first runs mostly time its compiler, so a newly chosen one repeats its work, within these limits. */
const REHEARSALS: number = 40;
const REHEARSAL_MS: number = 250;

const milliseconds = (ms: number | undefined): string =>
  ms === undefined ? '–' : `${ms.toFixed(ms < 10 ? 2 : 1)} ms`;

/** The status line over the canvas, and the card that compares the two back ends. */
export function createTiming(context: Context): Widget {
  const { store, stage, layout, fallbackReason } = context;
  const histories = { wasm: new TimingHistory(), ts: new TimingHistory() };
  const status = element('p', { class: 'status' });
  layout.frame.append(status);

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
    timer = 0,
    rehearsalTimer = 0;
  const coreInputs = new Watch();
  const sceneInputs = new Watch(),
    statusInputs = new Watch();

  function refresh(): void {
    timer = 0;
    const { core, parts } = stage.pipeline,
      history = histories[core.backend];
    const triangles = parts.reduce(
      (sum, part) => sum + (part.indexCount / 3) * (part.instances?.count ?? 1),
      0,
    );
    const costs = STAGES.flatMap((name, i) => {
      const ms = history.typical(i);
      return ms === undefined ? [] : `${name} ${milliseconds(ms)}`;
    });
    status.replaceChildren(
      BACKENDS[core.backend],
      element('span', { class: 'size' }, ` · ${triangles.toLocaleString('en')} triangles`),
      ...costs.flatMap((cost) => [' · ', element('span', {}, cost)]),
    );
    if (box.hidden) return;

    table.replaceChildren(
      namedRows(['Stage', BACKENDS.wasm, BACKENDS.ts, 'Ratio'], STAGES.map(stageRow)),
    );
    graph ??= import('./timing-graph.js').then(({ createGraph }) =>
      createGraph(canvas, [histories.wasm, histories.ts]),
    );
    void graph.then((drawn) => context.signal.aborted || drawn.redraw());
  }

  function rehearse(runsLeft: number, msLeft: number): void {
    const start = performance.now();
    stage.rehearse();
    histories[stage.pipeline.core.backend].record(stage.pipeline.stopwatch.frame);
    const remaining = msLeft - (performance.now() - start);
    if (runsLeft > 1 && remaining > 0)
      rehearsalTimer = setTimeout(rehearse, 5, runsLeft - 1, remaining);
    else timer ||= setTimeout(refresh);
  }

  function stageRow(name: string, i: number): (Node | string)[] {
    const wasm = histories.wasm.typical(i),
      ts = histories.ts.typical(i),
      chip = element('i', { class: 'swatch' });
    chip.style.background = STAGE_COLORS[i];
    return [
      element('span', {}, chip, name),
      milliseconds(wasm),
      milliseconds(ts),
      wasm && ts ? `${(ts / wasm).toFixed(1)}×` : '–',
    ];
  }

  return {
    afterChange(): void {
      box.hidden = !store.state.inspect.timing;
      continuous.checked = store.state.inspect.continuous;
    },
    afterFrame(): void {
      const { state, pipelines, pipeline } = stage,
        size = pipeline.field?.count ?? pipeline.parts[0]?.vertexCount;
      // Times for another scene would mislead.
      if (sceneInputs.changed(state.scene, size, state.inspect.timing))
        for (const history of Object.values(histories)) history.clear();
      if (coreInputs.changed(pipeline)) {
        clearTimeout(rehearsalTimer);
        rehearsalTimer = setTimeout(rehearse, 5, REHEARSALS, REHEARSAL_MS);
      }
      let isStale = statusInputs.changed(state, stage.screen);
      for (let i = 0; i < (state.inspect.timing ? pipelines.length : 1); i++) {
        if (histories[pipelines[i].core.backend].record(pipelines[i].stopwatch.frame))
          isStale = true;
      }
      if (isStale) timer ||= setTimeout(refresh, REFRESH_MS);
    },
    dispose(): void {
      clearTimeout(timer);
      clearTimeout(rehearsalTimer);
      void graph?.then((drawn) => drawn.destroy());
    },
  };
}
