import { invalid } from '@eyespace/math-ts/internal';

/** The error for an object of the right type that a helper cannot serve. */
export function refusal(call: string, what: string, reason: string): TypeError {
  return new TypeError(`${call}: cannot serve ${what}: ${reason}`);
}

/** Goes by three's own flags, such as `isMesh`, which hold across copies of three. */
export function isA(value: unknown, type: string): boolean {
  return (value as Record<string, unknown> | undefined)?.[`is${type}`] === true;
}

export function checkType(call: string, name: string, value: unknown, type: string): void {
  if (!isA(value, type)) throw invalid(call, name, `a three.js ${type}`, value, false);
}

export function checkCore<Calls>(
  call: string,
  core: Partial<Calls>,
  needed: keyof Calls,
  family: string,
): asserts core is Calls {
  if (typeof core?.[needed] !== 'function')
    throw invalid(call, 'core', `a core that has ${family}`, core, false);
}
