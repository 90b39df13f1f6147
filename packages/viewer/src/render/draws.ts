// Draw calls of any length.

/** Firefox silently refuses more than 30 million vertices in a call. This is a whole number of lines and of triangles. */
const MOST_VERTICES: number = 3 * 2 ** 23;

/** `first` and `count` are in indices, of 32 bits. */
export function drawElements(
  gl: WebGL2RenderingContext,
  mode: number,
  first: number,
  count: number,
  instances: number = 1,
): void {
  for (let done = 0; done < count; done += MOST_VERTICES)
    gl.drawElementsInstanced(
      mode,
      Math.min(count - done, MOST_VERTICES),
      gl.UNSIGNED_INT,
      4 * (first + done),
      instances,
    );
}

export function drawPoints(gl: WebGL2RenderingContext, count: number): void {
  for (let done = 0; done < count; done += MOST_VERTICES)
    gl.drawArrays(gl.POINTS, done, Math.min(count - done, MOST_VERTICES));
}
