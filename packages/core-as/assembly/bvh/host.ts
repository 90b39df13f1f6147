// What a module imports from JavaScript. The compiler names the group of imports after this file.

/** `ListWindow.flush`, of the workspace that the module runs in. */
export declare function flushList(words: u32): void;
