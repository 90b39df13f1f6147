import type { ProgramInfo } from 'twgl.js';
import type { LearnerShader, ShaderFault } from '../scene/learner-shader.js';
import type { Stage } from '../scene/stage.js';
import { STARTING_POINTS } from '../state/shader-sources.js';
import { faultsIn } from './learner-glsl.js';
import { compile, tryToCompile } from './program.js';
import { MAP_NAMES, type SurfaceMode, surfaceShaders } from './surface-glsl.js';

interface Entry {
  program?: ProgramInfo;
  /** In a custom mode: the last source that was tried, and what was wrong with it. */
  source?: string;
  faults?: ShaderFault[];
}

/** A program for each mode and set of features, compiled when it is first drawn with. */
export class SurfacePrograms {
  private readonly entries: Partial<Record<SurfaceMode, Entry[]>> = {};

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Undefined if the context is lost. */
  get(mode: SurfaceMode, features: number, { state, shader }: Stage): ProgramInfo | undefined {
    const entry = ((this.entries[mode] ??= [])[features] ??= {});
    if (mode !== 'custom-vertex' && mode !== 'custom-fragment')
      return (entry.program ??= this.withMaps(compile(this.gl, surfaceShaders(mode, features))));
    const source = shader.isHeld(state.shader.source) ? shader.lastGood : state.shader.source;
    if (entry.source !== source) this.recompile(entry, mode, features, source, shader);
    if (entry.faults?.length) shader.faults = entry.faults;
    return entry.program;
  }

  /** What is at fault leaves the last good program in place. */
  private recompile(
    entry: Entry,
    mode: SurfaceMode,
    features: number,
    source: string,
    shader: LearnerShader,
  ): void {
    const { gl } = this,
      attempt = (text: string): string | undefined => {
        const { program, log } = tryToCompile(gl, surfaceShaders(mode, features, text));
        if (!program) return log;
        gl.deleteProgram(entry.program?.program ?? null);
        entry.program = this.withMaps(program);
        return undefined;
      };
    const log = attempt(source);
    entry.source = source;
    entry.faults = log === undefined ? [] : faultsIn(log);
    if (log === undefined) shader.lastGood = source;
    for (const standIn of [shader.lastGood, STARTING_POINTS.Blinn])
      if (!entry.program) attempt(standIn);
  }

  private withMaps(info: ProgramInfo | undefined): ProgramInfo | undefined {
    const { gl } = this;
    if (!info) return undefined;
    gl.useProgram(info.program);
    MAP_NAMES.forEach((name, i) =>
      gl.uniform1i(gl.getUniformLocation(info.program, `${name}Map`), i + 1),
    );
    return info;
  }
}
