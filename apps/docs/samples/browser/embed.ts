import { createViewer } from '@eyespace/viewer';

// The viewer fills the element, so give that a height.
const viewer = createViewer(document.querySelector('#figure')!, { state: { scene: 'sphere' } });
viewer.update({ setUp: { shading: 'toon' }, sphere: { level: 5 } });

const input = document.querySelector('input')!;
input.addEventListener('change', () => viewer.open(input.files!));
