/** The engine's name for an object's type. Unlike `instanceof`, it holds across frames and realms. */
export function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A value as an error message shows it: short, and never a whole batch. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `'${value.length > 40 ? `${value.slice(0, 40)}…` : value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return value.name ? `the function ${value.name}` : 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value) && value.length <= 4) {
    return `[${value.map((item: unknown) => (Array.isArray(item) ? '[…]' : describe(item))).join(', ')}]`;
  }
  return 'length' in value && typeof value.length !== 'function'
    ? `${typeName(value)}(${String(value.length)})`
    : `an ${objectKind(value)}`;
}

function objectKind(value: object): string {
  // A class's instances are all 'Object' to the engine.
  const name = typeName(value) === 'Object' ? (value.constructor?.name ?? '') : typeName(value);
  return name === 'Object' || name === '' ? 'object' : `instance of ${name}`;
}
