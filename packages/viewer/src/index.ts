/**
 * The viewer, for a program to embed.
 *
 * @module viewer
 */

export type * from './state/state.js';
export { createViewer, type Viewer, type ViewerOptions } from './shell/viewer.js';
export type { Controls } from './ui/layout.js';
export type { Openable } from './files/opener.js';
