import { createProgramInfo, type ProgramInfo } from 'twgl.js';

/** `undefined` if the context was lost meanwhile. @throws `Error` with the compiler's log otherwise. */
export function compile(
  gl: WebGL2RenderingContext,
  sources: [vertex: string, fragment: string],
): ProgramInfo | undefined {
  let log = '',
    cause: unknown;
  try {
    const program: ProgramInfo | null = createProgramInfo(
      gl,
      sources,
      (message: string) => (log = message),
    );
    if (program) return program;
  } catch (error) {
    // A lost context answers null to everything, and twgl trips over that.
    cause = error;
  }
  if (gl.isContextLost()) return undefined;
  throw new Error(`a shader did not compile: ${log}`, { cause });
}
