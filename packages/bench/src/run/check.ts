/** Says how an output differs from the reference, by more than `tolerance` of its largest number. */
export function findError(
  output: ArrayLike<number>,
  reference: ArrayLike<number>,
  tolerance: number,
): string | undefined {
  if (output.length !== reference.length)
    return `it gave ${output.length} numbers, not ${reference.length}`;
  let largest = 0;
  for (let i = 0; i < reference.length; i++) largest = Math.max(largest, Math.abs(reference[i]));
  for (let i = 0; i < reference.length; i++) {
    if (!(Math.abs(output[i] - reference[i]) <= tolerance * largest))
      return `number ${i} is ${output[i]}, not ${reference[i]}`;
  }
  return undefined;
}
