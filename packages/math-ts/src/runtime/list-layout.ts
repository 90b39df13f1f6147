// AssemblyScript compiles this file too, so it holds nothing but enums.

export const enum ListSize {
  /** Of a `ListWindow`, in words. */
  Window = 4096,
}
