/** A file that cannot be read. The message names the file, the place if there is one, and the cause. */
export class ModelError extends Error {
  override readonly name: string = 'ModelError';
  /** In a text file, from 1. */
  readonly line: number | undefined;
  /** In a binary file, from 0. */
  readonly byte: number | undefined;
  /** If the cause is a file that was not given: its path, as the model names it. */
  readonly missingFile: string | undefined;

  constructor(
    /** The name of the file at fault. */
    readonly file: string,
    /** The message, less the file and the place. */
    readonly reason: string,
    { line, byte, missingFile }: { line?: number; byte?: number; missingFile?: string } = {},
  ) {
    const place = line ? `, line ${line}` : byte === undefined ? '' : `, byte ${byte}`;
    super(`${file}${place}: ${reason}`);
    this.line = line;
    this.byte = byte;
    this.missingFile = missingFile;
  }
}
