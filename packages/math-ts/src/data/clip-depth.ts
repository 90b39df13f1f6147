/** The clip depth of the near end of the range: −1 for OpenGL, 0 for `ZO`. */
export type LowestDepth = -1 | 0;
