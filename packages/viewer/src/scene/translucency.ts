import type { Core } from '@eyespace/core-as';
import { hasHoles } from '../common/texture.js';
import { DepthOrder } from './depth-order.js';
import { type Look, materialOf } from './lighting.js';
import { isCloud, type Part } from './part.js';
import type { Stopwatch } from './stopwatch.js';
import type { Transforms } from './transforms.js';
import type { View } from './views.js';
import { Watch } from './watch.js';

export function isTranslucent(look: Look, part: Part): boolean {
  if (look.setUp.shading === 'normals' || look.setUp.shading === 'depth') return false;
  if (part.alphaCutoff !== undefined) return false;
  return (
    part.alphas !== undefined ||
    (part.maps !== undefined && hasHoles(part.maps)) ||
    (materialOf(look, part.material, 'front').opacity ?? 1) < 1 ||
    (materialOf(look, part.material, 'back').opacity ?? 1) < 1
  );
}

/** Keeps a depth order for whichever parts are translucent in one picture, while there are any. */
export class Translucency {
  order: DepthOrder | undefined;
  private readonly inputs: Watch = new Watch();

  constructor(
    private readonly core: Core,
    private readonly stopwatch: Stopwatch,
  ) {}

  /** With no look or no view, the picture is not shown. */
  update(
    parts: readonly Part[],
    look: Look | undefined,
    view: View | undefined,
    transforms: Transforms,
    epoch: number,
  ): void {
    if (this.inputs.changed(parts, view && look)) {
      const wanted =
        view && look ? parts.filter((part) => !isCloud(part) && isTranslucent(look, part)) : [];
      const kept = this.order?.parts ?? [];
      if (wanted.length !== kept.length || wanted.some((part, i) => part !== kept[i])) {
        this.order?.dispose();
        this.order =
          wanted.length > 0 ? new DepthOrder(this.core, this.stopwatch, wanted) : undefined;
      }
    }
    if (view) this.order?.update(view, transforms, epoch);
  }
}
