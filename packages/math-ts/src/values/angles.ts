/** Degrees as radians, which every angle here is in. */
export function degToRad(degrees: number): number {
  return (degrees / 180) * Math.PI;
}

/** Radians as degrees. */
export function radToDeg(radians: number): number {
  return (radians / Math.PI) * 180;
}
