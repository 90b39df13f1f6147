import { projectionCall } from '../scene/transforms.js';
import { Watch } from '../scene/watch.js';
import { createCard } from './card.js';
import type { Context, Widget } from './context.js';
import { element } from './dom.js';
import { matrixGrid, valuesGrid } from './matrix-grid.js';

/** Row by row. */
const FORMULAS: Readonly<Record<string, string>> = {
  model: 'r₁₁sx, r₁₂sy, r₁₃sz, tx, r₂₁sx, r₂₂sy, r₂₃sz, ty, r₃₁sx, r₃₂sy, r₃₃sz, tz, 0, 0, 0, 1',
  view: 'ux, uy, uz, −u·e, vx, vy, vz, −v·e, wx, wy, wz, −w·e, 0, 0, 0, 1',
  perspective: 'c/a, 0, 0, 0, 0, c, 0, 0, 0, 0, (f+n)/(n−f), 2fn/(n−f), 0, 0, −1, 0',
  frustum:
    '2n/(r−l), 0, (r+l)/(r−l), 0, 0, 2n/(t−b), (t+b)/(t−b), 0, 0, 0, (f+n)/(n−f), 2fn/(n−f), 0, 0, −1, 0',
  ortho:
    '2/(r−l), 0, 0, (r+l)/(l−r), 0, 2/(t−b), 0, (t+b)/(b−t), 0, 0, 2/(n−f), (f+n)/(n−f), 0, 0, 0, 1',
};

const short = (value: number): string => String(Number(value.toPrecision(3))).replace('-', '−');

function block(title: string, definition: string, formula: string, m: Float64Array): HTMLElement {
  return element(
    'div',
    {},
    element('h3', {}, title),
    element('p', {}, definition),
    element(
      'div',
      { class: 'equation' },
      matrixGrid(FORMULAS[formula].split(', '), 'symbols'),
      '=',
      valuesGrid(m),
    ),
  );
}

/** The three matrices, each beside its formula. */
export function createMatrices(context: Context): Widget {
  const { store, stage } = context;
  const { box, body } = createCard(context, 'Matrices', () =>
    store.adjust({ inspect: { matrices: false } }),
  );
  const inputs = new Watch();

  function show(): void {
    const { model, view, projection } = stage.transforms,
      { name, args } = projectionCall(stage.state.camera, stage.aspect);
    const letters =
      name === 'perspective' ? ['fovy', 'a', 'n', 'f'] : ['l', 'r', 'b', 't', 'n', 'f'];
    const given = letters.map((letter, i) => `${letter} = ${short(args[i])}`).join(', ');
    body.replaceChildren(
      block(
        'Model: object to world',
        'T·R·S, with R = Rx·Ry·Rz, after the turn and shift that stand the model on the floor',
        'model',
        model,
      ),
      block(
        'View: world to eye',
        'e = eye, w along eye − target, u along up × w, v = w × u',
        'view',
        view,
      ),
      block(
        `Projection: eye to clip`,
        `${name}: ${given}${name === 'perspective' ? ', c = cot(fovy/2)' : ''}`,
        name,
        projection,
      ),
    );
  }
  return {
    afterChange: () => (box.hidden = !store.state.inspect.matrices),
    afterFrame: () =>
      stage.state.inspect.matrices && inputs.changed(stage.transforms.version) && show(),
  };
}
