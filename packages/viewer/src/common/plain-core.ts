import { type Core, createCore } from '@eyespace/core-as';

let core: Core | undefined;

/** One TypeScript core for odd jobs on ordinary arrays. Each core has working memory of its own, and a model can have thousands of parts. */
export function plainCore(): Core {
  return (core ??= createCore({ backend: 'ts' }));
}
