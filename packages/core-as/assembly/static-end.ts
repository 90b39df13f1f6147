/** Where a module's constants and scratch end. The build starts the next module's there. */
export function staticEnd(): usize {
  return __heap_base;
}
