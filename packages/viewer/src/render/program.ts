import { createProgramInfoFromProgram, type ProgramInfo } from 'twgl.js';

type Sources = [vertex: string, fragment: string];

/** With no program, `log` is what the compiler said. */
export function tryToCompile(
  gl: WebGL2RenderingContext,
  sources: Sources,
): { program?: ProgramInfo; log: string } {
  try {
    return link(gl, sources);
  } catch (error) {
    // A lost context answers null to everything, which WebGL and twgl both trip over.
    if (gl.isContextLost()) return { log: 'the graphics context was lost' };
    throw error;
  }
}

/** `undefined` if the context was lost meanwhile. @throws `Error` with the compiler's log otherwise. */
export function compile(gl: WebGL2RenderingContext, sources: Sources): ProgramInfo | undefined {
  const { program, log } = tryToCompile(gl, sources);
  if (program || gl.isContextLost()) return program;
  throw new Error(`a shader did not compile: ${log}`);
}

function link(
  gl: WebGL2RenderingContext,
  sources: Sources,
): { program?: ProgramInfo; log: string } {
  const program = gl.createProgram(),
    shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((type, i) => {
      const shader = gl.createShader(type) as WebGLShader;
      gl.shaderSource(shader, sources[i]);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return shader;
    });
  gl.linkProgram(program);
  const isLinked: boolean = gl.getProgramParameter(program, gl.LINK_STATUS),
    log = isLinked
      ? ''
      : shaders.map((shader) => gl.getShaderInfoLog(shader)).join('') ||
        gl.getProgramInfoLog(program);
  for (const shader of shaders) gl.deleteShader(shader);
  if (isLinked) return { program: createProgramInfoFromProgram(gl, program), log: '' };
  gl.deleteProgram(program);
  return { log: log ?? '' };
}
