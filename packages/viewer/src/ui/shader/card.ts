import { Watch } from '../../scene/watch.js';
import { tidyText } from '../../state/fields.js';
import { MAX_SOURCE_LENGTH } from '../../state/schema.js';
import { isCustom, STARTING_POINTS } from '../../state/shader-sources.js';
import type { PartialState, SetUp, ViewerState } from '../../state/state.js';
import { createCard } from '../card.js';
import type { Context, Widget } from '../context.js';
import { button, element } from '../dom.js';
import { describeDifference } from './difference.js';
import type { Editor } from './editor.js';

/** A pause in typing, after which the source is compiled. */
const TYPING_MS: number = 200;
/** Comparing the sides waits for the GPU, so it is done no more often than this. */
const COMPARING_MS: number = 300;
const HELD: string =
  'This shader is not running. It came in a link, or the GPU stopped while it ran. A shader can hang a GPU, so read it first.';

const isShown = ({ setUp, compare }: ViewerState): boolean =>
  isCustom(setUp) || (compare.on && isCustom(compare.setUp));

/** The same set-up, lit by the built-in shader. */
function builtIn(setUp: SetUp): SetUp {
  return isCustom(setUp)
    ? { ...setUp, shading: setUp.shading === 'custom-vertex' ? 'gouraud-gpu' : 'phong' }
    : setUp;
}

function closed({ setUp, compare }: ViewerState): PartialState {
  return { setUp: builtIn(setUp), compare: { setUp: builtIn(compare.setUp) } };
}

/** The learner's own lighting: an editor, what the compiler says, and how far the picture is from the other side's. */
export function createShaderCard(context: Context): Widget {
  const { store, stage, layout, actions, drawn, signal } = context,
    { box, heading, body } = createCard(context, 'Your shader', () =>
      store.adjust(closed(store.state)),
    );
  const menu = element(
    'select',
    { 'aria-label': 'Starting point' },
    element('option', { value: '' }, 'Start from…'),
    ...Object.entries(STARTING_POINTS).map(([name, value]) => element('option', { value }, name)),
  );
  const code = element('div', { class: 'code' }),
    verdict = element('p', { class: 'verdict', role: 'status' }),
    difference = element('p', { class: 'difference' }),
    run = button('Run it', () => actions.runShader(), { class: 'action' }),
    compare = button(
      'Compare with the built-in one',
      () => store.adjust({ compare: { on: true, setUp: builtIn(store.state.setUp) } }),
      { class: 'action' },
    );
  box.classList.add('shader');
  heading.after(menu);
  body.append(code, element('div', { class: 'report' }, verdict, run, difference, compare));
  menu.addEventListener('change', () => {
    if (menu.value) store.adjust({ shader: { source: menu.value } });
    menu.value = '';
  });

  let editor: Editor | undefined,
    isLoading = false,
    isFromHeld = false,
    typingTimer = 0,
    comparingTimer = 0,
    /** The state's source, when the editor last agreed with it. */
    agreed = store.state.shader.source;
  const reportInputs = new Watch(),
    pictureInputs = new Watch();

  function onEdit(): void {
    // What is made from a held source is held too, whether by typing or by undoing.
    isFromHeld ||= [agreed, editor?.text ?? agreed].some((source) => stage.shader.isHeld(source));
    clearTimeout(typingTimer);
    typingTimer = setTimeout(() => {
      const source = tidyText(editor?.text ?? agreed);
      if (source.length <= MAX_SOURCE_LENGTH) {
        if (isFromHeld) stage.shader.hold(source);
        isFromHeld = false;
        store.adjust({ shader: { source: (agreed = source) } });
      }
      report();
    }, TYPING_MS);
  }

  async function load(): Promise<void> {
    isLoading = true;
    try {
      const { createEditor } = await import('./editor.js');
      if (signal.aborted) return;
      code.replaceChildren();
      editor = createEditor(code, agreed, onEdit);
      report();
    } catch {
      layout.showNotice('The editor could not be loaded, so the shader can only be read.');
    }
  }

  function report(): void {
    const { faults } = stage.shader,
      isHeld = stage.shader.isHeld(store.state.shader.source),
      excess = (editor?.text.length ?? 0) - MAX_SOURCE_LENGTH,
      [first] = faults;
    let problem: string | undefined;
    if (excess > 0)
      problem = `A link holds ${MAX_SOURCE_LENGTH.toLocaleString('en')} characters, and this has ${excess.toLocaleString('en')} too many`;
    else if (first)
      problem = `${first.line > 0 ? `Line ${first.line}` : 'Error'}: ${first.message}`;
    verdict.textContent = isHeld
      ? HELD
      : problem
        ? `${problem}. The last good picture stays.`
        : 'It compiles.';
    verdict.classList.toggle('wrong', !isHeld && problem !== undefined);
    run.hidden = !isHeld;
    difference.hidden = isHeld;
    layout.root.classList.toggle('asking', isHeld && !box.hidden);
    editor?.showFaults(faults);
  }

  function compareSides(): void {
    comparingTimer = 0;
    const { looks, screen } = stage,
      isComparable =
        !box.hidden &&
        looks.length > 1 &&
        !looks.some(({ setUp }) => setUp.shading === 'path-traced'),
      pictures = isComparable ? drawn.underBothLooks() : undefined;
    difference.textContent = pictures
      ? describeDifference(pictures, screen.palette.background)
      : '';
  }

  return {
    afterChange(): void {
      const { state } = store,
        { source } = state.shader;
      box.hidden = !isShown(state);
      compare.hidden = state.compare.on;
      if (source !== agreed) editor?.setText(source);
      agreed = source;
      if (box.hidden) return layout.root.classList.remove('asking');
      if (!editor) code.replaceChildren(element('pre', {}, source));
      if (!isLoading) void load();
    },
    afterFrame(): void {
      const { state, shader, screen, time, clipTime, model } = stage,
        isHeld = shader.isHeld(state.shader.source);
      if (reportInputs.changed(box.hidden, state.shader, shader.faults, isHeld) && !box.hidden)
        report();
      if (!box.hidden && pictureInputs.changed(state, screen, time, clipTime, model, isHeld))
        comparingTimer ||= setTimeout(compareSides, COMPARING_MS);
    },
    dispose(): void {
      for (const timer of [typingTimer, comparingTimer]) clearTimeout(timer);
      editor?.dispose();
    },
  };
}
