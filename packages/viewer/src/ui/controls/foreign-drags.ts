// lil-gui follows a drag on the window that its code was loaded in, so in any other document it never hears of one.

import type { Controller } from 'lil-gui';

export function dragInAnyDocument(
  controller: Controller,
  [min, max, step]: readonly number[],
): void {
  const { domElement } = controller,
    slider = domElement.querySelector<HTMLElement>('.lil-slider');
  if (!slider) return;
  const follow = ({ clientX, pointerId }: PointerEvent): void => {
    if (!slider.hasPointerCapture(pointerId)) return;
    const { left, width } = slider.getBoundingClientRect(),
      share = Math.min(Math.max((clientX - left) / width, 0), 1);
    controller.setValue(min + step * Math.round((share * (max - min)) / step));
  };
  slider.addEventListener('pointerdown', (event) => {
    slider.setPointerCapture(event.pointerId);
    follow(event);
  });
  slider.addEventListener('pointermove', follow);
  slider.style.touchAction = 'pan-y';
}

/** Keeps it from starting drags that it would never see the end of. */
export function hideDrags(box: HTMLElement): void {
  for (const type of ['mousedown', 'touchstart'])
    box.addEventListener(type, (event) => event.stopPropagation(), {
      capture: true,
      passive: true,
    });
}
