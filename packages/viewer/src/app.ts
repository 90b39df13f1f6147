import { createViewer } from './index.js';

// On the global object too, for use from the console.
Object.assign(globalThis, { viewer: createViewer(document.body, { link: true }) });
