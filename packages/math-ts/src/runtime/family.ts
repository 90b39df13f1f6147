// A family is a group of calls that is bundled, and compiled, as one. A core is some families over one memory.

import { invalid } from '../checks/options.js';
import { Backend } from './backend.js';
import type { CoreBase } from './core-base.js';
import type { Memory } from './memory.js';
import { memoryCalls } from './memory-calls.js';
import { createTsMemory } from './ts-memory.js';
import type { Workspace } from './workspace.js';

declare const calls: unique symbol;

/** A group of batch calls for `createCoreWith`, such as `matrixCalls`. */
export interface Family<Calls extends object = object> {
  readonly [calls]: Calls;
}

/**
 * The core that `createCoreWith` makes of these families: {@link CoreBase}, and all of their calls.
 *
 * @example let core: CoreWith<typeof matrixCalls | typeof rayCalls>;
 */
export type CoreWith<F extends Family> = CoreBase &
  // Inferring one argument for a union of functions turns the union into an intersection.
  ((F extends Family<infer Calls> ? (each: Calls) => void : never) extends (all: infer All) => void
    ? All
    : never);

/** What a {@link Family} really is. */
export interface FamilyDefinition<Kernels = unknown> {
  readonly tsKernels: Kernels;
  createCalls(backend: Backend<Kernels>): object;
}

export function defineFamily<Kernels, Calls extends object>(
  tsKernels: Kernels,
  createCalls: (backend: Backend<Kernels>) => Calls,
): Family<Calls> {
  const definition: FamilyDefinition<Kernels> = { tsKernels, createCalls };
  return definition as object as Family<Calls>;
}

export function checkFamilies(families: readonly Family[]): FamilyDefinition[] {
  const call = 'createCoreWith';
  if (!Array.isArray(families))
    throw invalid(call, 'families', 'an array, such as [matrixCalls]', families, false);
  return Array.from(families, (family: FamilyDefinition | undefined, i) => {
    if (typeof family?.createCalls === 'function') return family;
    throw invalid(call, `families[${i}]`, 'a family, such as matrixCalls', family, false);
  });
}

/** @param loadKernels - A family's kernels for one workspace. It is not called before they are needed. */
export function assembleCore<Definition extends FamilyDefinition>(
  identity: Pick<CoreBase, 'backend' | 'fallbackReason'>,
  memory: Memory,
  families: readonly Definition[],
  loadKernels: (family: Definition, workspace: Workspace) => unknown,
): CoreBase {
  const callsOfEach = families.map((family) =>
    family.createCalls(new Backend(memory, (workspace) => loadKernels(family, workspace))),
  );
  // Copied once more, since V8 turns an object that grows this much into a slower dictionary.
  return { ...identity, ...Object.assign(memoryCalls(memory), ...callsOfEach) };
}

export function assembleTsCore(
  families: readonly FamilyDefinition[],
  fallbackReason?: string,
): CoreBase {
  const identity = { backend: 'ts', fallbackReason } as const;
  return assembleCore(identity, createTsMemory(), families, (family) => family.tsKernels);
}
