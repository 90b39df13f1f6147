/**
 * Flat shading lights a triangle's last corner, as OpenGL does. Metal and Direct3D can only pass on the first, and
 * imitate the other at a cost in every draw. Where WebGL offers their own way, it is taken, and the triangles are
 * turned once so that the picture is the same.
 */
export class ProvokingVertex {
  private readonly isFirst: boolean;
  private readonly turned: WeakMap<Uint32Array, { indices: Uint32Array; version: number }> =
    new WeakMap();

  constructor(gl: WebGL2RenderingContext) {
    const extension: {
      FIRST_VERTEX_CONVENTION_WEBGL: number;
      provokingVertexWEBGL(mode: number): void;
    } | null = gl.getExtension('WEBGL_provoking_vertex');
    extension?.provokingVertexWEBGL(extension.FIRST_VERTEX_CONVENTION_WEBGL);
    this.isFirst = extension !== null;
  }

  /** The indices to draw for flat shading, of which `count` are in use. */
  forFlatShading(indices: Uint32Array, version: number, count: number): Uint32Array {
    if (!this.isFirst) return indices;
    const copy = this.turned.get(indices) ?? {
      indices: new Uint32Array(indices.length),
      version: -1,
    };
    for (let i = 0; copy.version !== version && i < count; i += 3) {
      copy.indices[i] = indices[i + 2];
      copy.indices[i + 1] = indices[i];
      copy.indices[i + 2] = indices[i + 1];
    }
    copy.version = version;
    this.turned.set(indices, copy);
    return copy.indices;
  }
}
