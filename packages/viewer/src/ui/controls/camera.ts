import { dollyZoom } from '../../state/camera-moves.js';
import { type Control, type Folder, setting, shownWhen } from './control.js';
import { materialLabel } from './material.js';

function sides(projection: 'frustum' | 'ortho', reach: number): Control[] {
  const controls = ['left', 'right', 'bottom', 'top'].map((side) =>
    setting(`camera.${projection}.${side}`, materialLabel(side), { slider: [-reach, reach, 0.01] }),
  );
  return shownWhen(({ camera }) => camera.projection === projection, controls);
}

export function cameraFolder(): Folder {
  return {
    title: 'Camera',
    controls: [
      setting('camera.eye', 'Eye'),
      setting('camera.target', 'Target'),
      setting('camera.up', 'Up'),
      setting('camera.projection', 'Projection', {
        options: { perspective: 'Perspective', frustum: 'General frustum', ortho: 'Orthographic' },
      }),
      ...shownWhen(
        ({ camera }) => camera.projection === 'perspective',
        [
          setting('camera.fovyDegrees', 'Field of view, °', { slider: [1, 170, 0.5] }),
          setting('camera.fovyDegrees', 'Dolly zoom, °', {
            id: 'dolly',
            slider: [4, 100, 0.5],
            set: (degrees: number, { camera }) => ({ camera: dollyZoom(camera, degrees) }),
          }),
        ],
      ),
      ...sides('frustum', 4),
      ...sides('ortho', 10),
      setting('camera.matchView', "The view's aspect"),
      setting('camera.aspect', 'Aspect', {
        slider: [0.1, 4, 0.01],
        when: ({ camera }) => camera.projection === 'perspective' && !camera.matchView,
      }),
      setting('camera.near', 'Near', { slider: [0.01, 20, 0.01] }),
      setting('camera.near', 'Near, log₁₀', {
        id: 'nearExponent',
        slider: [-6, 1.3, 0.05],
        get: ({ camera }) => Math.log10(camera.near),
        set: (exponent: number) => ({ camera: { near: 10 ** exponent } }),
      }),
      setting('camera.far', 'Far', { slider: [0.1, 60, 0.1] }),
    ],
  };
}

export function outsideControls(): Control[] {
  return [setting('outside.morph', 'World, eye, cube', { when: ({ outside }) => outside.on })];
}
