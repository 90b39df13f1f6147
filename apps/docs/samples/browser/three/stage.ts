import * as THREE from 'three';

export interface Example {
  object: THREE.Object3D;
  /** What the switch turns on, if it is not a choice between Eyespace and three alone. */
  label?: string;
  use(isOn: boolean): void;
  /** The work that is timed. It returns a few words on its result. */
  update(
    seconds: number,
    camera: THREE.Camera,
    pick: () => THREE.Intersection | undefined,
    pointer: THREE.Ray,
  ): string;
}

/** Runs an example under a switch and a readout, while it is on the screen. Returns a way to stop it. */
export function run(parent: HTMLElement, example: Example): () => void {
  parent.innerHTML =
    '<canvas></canvas><label><input type="checkbox" checked> </label><output></output>';
  parent.querySelector('label')!.append(example.label ?? 'Use Eyespace');
  const canvas = parent.querySelector('canvas')!;
  const renderer = new THREE.WebGLRenderer({ canvas, alpha: true });
  renderer.setSize(688, 344, false);
  const camera = new THREE.PerspectiveCamera(40, 2, 0.1, 40).translateZ(5);
  const marker = new THREE.ArrowHelper(undefined, undefined, 0.6, 0xff3355, 0.2, 0.12);
  const sky = new THREE.HemisphereLight(0xffffff, 0x333355, 3);
  const scene = new THREE.Scene().add(example.object, camera, marker, sky);
  marker.visible = false;
  camera.updateMatrixWorld();

  const raycaster = new THREE.Raycaster();
  raycaster.firstHitOnly = true; // three alone ignores this
  const pointer = new THREE.Vector2(0.01, 0.1);
  canvas.onpointermove = ({ offsetX, offsetY }) =>
    pointer.set((2 * offsetX) / canvas.clientWidth - 1, 1 - (2 * offsetY) / canvas.clientHeight);
  function pick(): THREE.Intersection | undefined {
    const [hit] = raycaster.intersectObject(example.object);
    marker.visible = hit !== undefined;
    if (hit?.face) {
      marker.position.copy(hit.point);
      marker.setDirection(hit.face.normal.clone().transformDirection(hit.object.matrixWorld));
    }
    return hit;
  }

  let frames: { start: number; work: number }[] = [];
  function frame(milliseconds: number): void {
    raycaster.setFromCamera(pointer, camera);
    const start = performance.now();
    const result = example.update(milliseconds / 1000, camera, pick, raycaster.ray);
    frames = [...frames.slice(-29), { start, work: performance.now() - start }];
    renderer.render(scene, camera);
    if (frames.length < 3) return;
    const work = frames.map((each) => each.work).sort((a, b) => a - b)[frames.length >> 1];
    const period = (start - frames[0].start) / (frames.length - 1);
    parent.querySelector('output')!.textContent =
      `${work.toFixed(1)} ms of work · a frame every ${period.toFixed(0)} ms · ${result}`;
  }

  const box = parent.querySelector('input')!;
  box.onchange = () => {
    example.use(box.checked);
    frames = [];
  };
  example.use(true);
  const watcher = new IntersectionObserver((changes) => {
    renderer.setAnimationLoop(changes.at(-1)!.isIntersecting ? frame : null);
    frames = [];
  });
  watcher.observe(canvas);
  return () => {
    watcher.disconnect();
    renderer.dispose();
    renderer.forceContextLoss();
  };
}
