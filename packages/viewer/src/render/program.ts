import { createProgramInfo, type ProgramInfo } from 'twgl.js';

/** `undefined` if the context was lost meanwhile. @throws `Error` with the compiler's log otherwise. */
export function compile(
  gl: WebGL2RenderingContext,
  sources: [vertex: string, fragment: string],
): ProgramInfo | undefined {
  let log = '';
  const program: ProgramInfo | null = createProgramInfo(
    gl,
    sources,
    (message: string) => (log = message),
  );
  if (program || gl.isContextLost()) return program ?? undefined;
  throw new Error(`a shader did not compile: ${log}`);
}
