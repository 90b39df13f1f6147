import { invalid } from '@eyespace/math-ts/internal';
import { REVISION } from 'three';

/** The error for an object of the right type that a helper cannot serve. */
export function refusal(call: string, what: string, reason: string): TypeError {
  return new TypeError(`${call}: cannot serve ${what}: ${reason}`);
}

/** Goes by three's own flags, such as `isMesh`, which hold across copies of three. */
export function isA(value: unknown, type: string): boolean {
  return (value as Record<string, unknown> | undefined)?.[`is${type}`] === true;
}

type MeshFlag = 'isMesh' | 'isSkinnedMesh' | 'isInstancedMesh' | 'isBatchedMesh';

/** The same flags for code that runs for every object in every frame, where putting a name together is too slow. */
export function flagsOf(object: object): Partial<Record<MeshFlag, boolean>> {
  return object;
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

/** The oldest revision of three that every helper works with. */
const OLDEST_REVISION: number = 169;

/** @param oldest - For a helper that happens to work with an older one. */
export function checkRevision(call: string, oldest: number = OLDEST_REVISION): void {
  if (parseInt(REVISION) < oldest)
    throw new Error(
      `${call}: the helpers need three 0.${OLDEST_REVISION} (r${OLDEST_REVISION}) or later, and this is r${REVISION}`,
    );
}
