/** Everything that the viewer shows. Panels write it, and the renderer reads it. */
export interface ViewerState {
  backend: 'wasm' | 'ts';
  scene: 'teapot' | 'sphere';
  /** 1 to 8. */
  detail: number;
  yaw: number;
  pitch: number;
  distance: number;
}

export const DEFAULT_STATE: ViewerState = {
  backend: 'wasm',
  scene: 'teapot',
  detail: 4,
  yaw: 0.5,
  pitch: 0.35,
  distance: 9,
};
