import type { Color } from '@eyespace/core-as';
import { rgb, toDisplay, toLinear } from '../common/color.js';
import type { ModelPart } from './model.js';

type Colored = Pick<ModelPart, 'colorSpace' | 'colors' | 'material'>;

/**
 * The part with its colours in `colorSpace`, or itself if it names none. `specular` stays as it is: no format
 * with linear colours has one, so it is a strength that is chosen for the display.
 */
export function inColorSpace<T extends Colored>(part: T, colorSpace: 'srgb' | 'linear'): T {
  if (part.colorSpace === undefined || part.colorSpace === colorSpace) return part;
  const { colors, material } = part,
    convert = colorSpace === 'srgb' ? toDisplay : toLinear;
  const converted = (color: Color | undefined): number[] | undefined =>
    color === undefined ? undefined : rgb(color).map(convert);
  return {
    ...part,
    colorSpace,
    colors: colors?.map(convert),
    material: material && {
      ...material,
      // The default of 0.8 is a colour like any other.
      diffuse: converted(material.diffuse ?? 0.8),
      ambient: converted(material.ambient),
      emissive: converted(material.emissive),
    },
  };
}
