import { adaptive, adaptiveInView } from './adaptive.js';
import { skin, slerp } from './animation.js';
import { closestPoints } from './closest-points.js';
import { instanceFrame, instances, visibleInScene, visibleList } from './instances.js';
import { frame, lighting } from './lighting.js';
import { compose, invert, multiply, multiplyFew, normalMatrices, world } from './matrices.js';
import { angleNormals, areaNormals, faceNormals } from './mesh-normals.js';
import { cull, normals, points, project } from './points.js';
import { anyHits, hitsInWideScene, nearestHits, oneRayACall } from './rays.js';
import { READING } from './reading.js';
import { crowdFrame, rigs } from './rigs.js';
import { sceneBuild, sceneRaycaster, sceneRays, sceneRefit } from './scenes.js';
import { inBoxes, inMarquee, inSpheres, nearSegments } from './shapes.js';
import { sortByDepth } from './sorting.js';
import { sphere, subdivide, tessellate } from './surfaces.js';
import { bvhBuild, bvhLoad, bvhRefit } from './trees.js';
import type { Workload } from '../job/workload.js';

/** The one list, for the command line and the page. */
export const WORKLOADS: readonly Workload[] = [
  multiply,
  multiplyFew,
  invert,
  normalMatrices,
  compose,
  world,
  points,
  normals,
  project(false),
  project(true),
  cull(false),
  cull(true),
  visibleList('visible', 'half', 0.5),
  visibleList('visible-few', 'a hundredth', 0.01),
  instances('index'),
  instances('nearFirst'),
  instanceFrame,
  sortByDepth,
  slerp,
  skin,
  rigs('shared'),
  rigs('own'),
  crowdFrame,
  tessellate,
  adaptive,
  adaptiveInView,
  sphere,
  subdivide,
  faceNormals,
  areaNormals,
  angleNormals,
  nearestHits,
  hitsInWideScene,
  anyHits,
  oneRayACall,
  closestPoints,
  bvhBuild,
  bvhRefit,
  bvhLoad,
  sceneBuild,
  sceneRefit,
  sceneRays,
  sceneRaycaster,
  visibleInScene,
  inSpheres,
  inBoxes,
  inMarquee,
  nearSegments,
  lighting,
  frame,
  ...READING,
];
