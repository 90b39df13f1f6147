import type { Field } from '../../bvh/query-inputs.js';
import { Shared } from './layout.js';

export const MASK: Field = { name: 'mask', stride: 1, step: Shared.MaskStep, single: Shared.Mask };

export const MAX_DISTANCE: Field = {
  name: 'maxDistance',
  stride: 1,
  step: Shared.MaxDistanceStep,
  single: Shared.MaxDistance,
};
