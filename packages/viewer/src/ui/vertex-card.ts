import { vec3 } from '@eyespace/core-as';
import { jointColor } from '../scene/joints.js';
import type { Space, VertexJourney, VectorName } from '../scene/vertex-journey.js';
import { Watch } from '../scene/watch.js';
import { createCard, namedRows, swatch } from './card.js';
import type { Context, Widget } from './context.js';
import { element, figure } from './dom.js';

const STEPS: Readonly<Record<Space, string>> = {
  object: '',
  world: '× model',
  eye: '× view',
  clip: '× projection',
  NDC: '÷ w',
  window: '× viewport',
};

function coordinatesTable({ coordinates }: VertexJourney): HTMLElement {
  const rows = (Object.keys(STEPS) as Space[]).map((space) => [
    element('span', {}, space, element('small', {}, ` ${STEPS[space]}`)),
    ...coordinates[space].map((value, axis) =>
      figure(value, space === 'window' && axis < 2 ? 1 : 3),
    ),
  ]);
  return namedRows(['Space', 'x', 'y', 'z', 'w'], rows);
}

/** The followed vertex in numbers. */
export function createVertexCard(context: Context): Widget {
  const { store, stage } = context;
  const { box, heading, body } = createCard(context, 'Vertex', () =>
    store.adjust({ inspect: { vertex: -1 } }),
  );
  const inputs = new Watch();

  function vectorsTable({ vectors }: VertexJourney): HTMLElement {
    const { n = [], v = [] } = vectors,
      { lights, inspect } = stage.state;
    const rows = (Object.entries(vectors) as [VectorName, number[]][]).map(([name, vector]) => [
      swatch(stage.screen.palette.vectors[name], name),
      ...vector.map((value) => figure(value)),
      name === 'n'
        ? ''
        : `${name === 'r' ? 'r·v' : `n·${name}`} = ${figure(vec3.dot(vector, name === 'r' ? v : n))}`,
    ]);
    return namedRows(
      [
        vectors.l ? `Light ${Math.min(inspect.light + 1, lights.length)}` : 'Vector',
        'x',
        'y',
        'z',
        'cosine',
      ],
      rows,
    );
  }

  function show(journey: VertexJourney | undefined): void {
    box.hidden = !journey;
    if (!journey) return;
    heading.textContent = `Vertex ${stage.state.inspect.vertex.toLocaleString('en')}${journey.isClipped ? ', which is clipped' : ''}`;
    const terms = journey.terms.map(([name, color]) => [
      swatch(color, name),
      ...color.map((value) => figure(value)),
    ]);
    const joints = journey.joints.map(({ name, node, weight }) => [
      swatch(jointColor(node), name),
      figure(weight),
    ]);
    body.replaceChildren(
      ...[
        coordinatesTable(journey),
        vectorsTable(journey),
        namedRows(['Term', 'R', 'G', 'B'], terms),
        ...(joints.length > 0 ? [namedRows(['Joint', 'Weight'], joints)] : []),
      ].map((table) => element('div', {}, table)),
    );
  }
  return { afterFrame: () => inputs.changed(stage.journey) && show(stage.journey) };
}
