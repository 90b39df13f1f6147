import { Watch } from '../scene/watch.js';
import type { Context, Widget } from './context.js';
import { button, element } from './dom.js';

/** For an animated scene: the choice of animation, play, and the time. */
export function createPlayer({ store, stage, layout }: Context): Widget {
  const menu = element('select', { 'aria-label': 'Animation' }),
    slider = element('input', {
      type: 'range',
      min: '0',
      step: '0.001',
      'aria-label': 'Time, in seconds',
    }),
    clock = element('span', { class: 'clock' });
  /** Playing or seeking with none chosen starts the first. */
  const chosen = (): number => (stage.clip ? store.state.animation.clip : 0);
  const play = button('', () =>
    store.adjust({ animation: { clip: chosen(), playing: !stage.isPlaying } }),
  );
  menu.addEventListener('change', () => {
    stage.clipTime = 0;
    store.adjust({ animation: { clip: Number(menu.value), time: 0 } });
  });
  slider.addEventListener('input', () => {
    stage.clipTime = slider.valueAsNumber;
    store.adjust({ animation: { clip: chosen(), time: stage.clipTime, playing: false } });
  });
  const box = element(
    'div',
    { class: 'player', role: 'group', 'aria-label': 'Player', hidden: '' },
    play,
    menu,
    slider,
    clock,
  );
  layout.dock.prepend(box);
  const modelInputs = new Watch(),
    timeInputs = new Watch();

  return {
    afterFrame(): void {
      const { subject, clip, clipTime, isPlaying } = stage;
      if (!timeInputs.changed(subject, clip, clipTime, isPlaying)) return;
      const animations = subject?.model.animations ?? [];
      if (modelInputs.changed(subject)) {
        box.hidden = animations.length === 0;
        menu.replaceChildren(element('option', { value: '-1' }, 'As stored'));
        animations.forEach(({ name }, i) =>
          menu.append(element('option', { value: String(i) }, name)),
        );
      }
      const { duration = 0 } = clip ?? animations.at(0) ?? {},
        seconds = clip ? Math.min(clipTime, duration) : 0;
      const value = clip ? String(stage.state.animation.clip) : '-1',
        label = isPlaying ? 'Pause' : 'Play';
      // Writing to a menu that is open, or to a button that is held, would disturb it.
      if (menu.value !== value) menu.value = value;
      if (play.textContent !== label) play.textContent = label;
      Object.assign(slider, { max: duration, value: seconds });
      clock.textContent = `${seconds.toFixed(2)} s`;
    },
  };
}
