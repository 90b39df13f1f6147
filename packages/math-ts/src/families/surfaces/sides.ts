// A patch's four sides, counter-clockwise from v = 0, in control points.

/** Where each side starts. */
export const CORNERS: readonly number[] = [0, 3, 15, 12];
/** From one of a side's points to the next. That of the following side leads into the patch. */
export const STEPS_ALONG: readonly number[] = [1, 4, -1, -4];
