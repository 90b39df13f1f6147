// A module as ASCII that gzips a quarter smaller than base64, because repeats stay repeats. A byte is
// one letter if it is a common one, and otherwise has a space or `!` before its letter.

const enum Text {
  /** It brings SIMD's prefix, 0xfd, among the common bytes. */
  Shift = 3,
  /** From `(` to `}`. */
  FirstLetter = 40,
  Letters = 86,
  Space = 32,
}

export function encode(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => {
    const value = (byte + Text.Shift) & 255;
    return (
      ['', ' ', '!'][Math.floor(value / Text.Letters)] +
      String.fromCharCode(Text.FirstLetter + (value % Text.Letters))
    );
  }).join('');
}

export function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const value =
      code < Text.FirstLetter
        ? Text.Letters * (code - Text.Space + 1) + text.charCodeAt(++i)
        : code;
    bytes[length++] = value - Text.FirstLetter - Text.Shift;
  }
  return bytes.subarray(0, length);
}
