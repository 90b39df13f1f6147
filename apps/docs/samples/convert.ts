import { readModel, writeModel } from '@eyespace/viewer/formats';

// From a file, this would be: await readFile('square.obj')
const bytes = new TextEncoder().encode('v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4');

const model = await readModel([{ name: 'square.obj', bytes }]);
console.log(model.parts[0].mesh.indices.length / 3); // → 2

const [glb] = await writeModel(model, 'glb', { name: 'square' });
console.log(glb.name); // → square.glb
