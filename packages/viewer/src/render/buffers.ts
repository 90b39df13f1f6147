type Data = Float32Array | Uint32Array;

interface Upload {
  buffer: WebGLBuffer;
  version: number;
  isUsed: boolean;
}

/** The GPU's copy of each array that is drawn. Heap arrays are uploaded straight from the heap. */
export class Buffers {
  /** Rises with each copy that is made. */
  allocations: number = 0;
  private readonly uploads: Map<Data, Upload> = new Map();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Binds the copy of `data`, after uploading its first `length` numbers if `version` is a new one. */
  bind(target: number, data: Data, version: number, length: number): void {
    const { gl } = this;
    let upload = this.uploads.get(data);
    if (!upload) {
      this.uploads.set(data, (upload = { buffer: gl.createBuffer(), version: -1, isUsed: true }));
      gl.bindBuffer(target, upload.buffer);
      gl.bufferData(target, data.byteLength, gl.DYNAMIC_DRAW);
      this.allocations++;
    }
    gl.bindBuffer(target, upload.buffer);
    // WebGL reads a length of 0 as "all of it".
    if (upload.version !== version && length > 0) gl.bufferSubData(target, 0, data, 0, length);
    upload.version = version;
    upload.isUsed = true;
  }

  /** Deletes the copies that were not bound since the last sweep. */
  sweep(): void {
    this.uploads.forEach(this.sweepOne);
  }

  private readonly sweepOne = (upload: Upload, data: Data): void => {
    if (!upload.isUsed) {
      this.gl.deleteBuffer(upload.buffer);
      this.uploads.delete(data);
    }
    upload.isUsed = false;
  };
}
