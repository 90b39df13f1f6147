// Pieces of messages.

/** A piece of a file for a message: short, on one line, and in quotes. */
export function quote(text: string): string {
  const printable = text.slice(0, 80).replace(/\p{C}/gu, '?');
  return `'${printable}${text.length > 80 ? '…' : ''}'`;
}

export function counted(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? singular : plural}`;
}
