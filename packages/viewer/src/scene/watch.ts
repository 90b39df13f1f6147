/** Tells whether any of a computation's inputs has changed since it was last asked, by identity. */
export class Watch {
  private readonly seen: unknown[] = [Symbol('nothing yet')];

  // Named parameters, because a rest parameter would allocate in every frame.
  changed(
    a: unknown,
    b?: unknown,
    c?: unknown,
    d?: unknown,
    e?: unknown,
    f?: unknown,
    g?: unknown,
  ): boolean {
    const { seen } = this;
    if (
      seen[0] === a &&
      seen[1] === b &&
      seen[2] === c &&
      seen[3] === d &&
      seen[4] === e &&
      seen[5] === f &&
      seen[6] === g
    )
      return false;
    seen.splice(0, 7, a, b, c, d, e, f, g);
    return true;
  }
}
