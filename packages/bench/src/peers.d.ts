// The two peers that have no types of their own.

declare module 'icomesh' {
  export default function icomesh(order: number): {
    vertices: Float32Array;
    triangles: Uint16Array | Uint32Array;
  };
}

declare module 'glmw' {
  /** Values are addresses in the library's own memory. */
  export interface Storage {
    create(): number;
    view(address: number): Float32Array;
  }
  export function init(): Promise<boolean>;
  export const vec3: Storage & { transformMat4(out: number, v: number, m: number): void };
  export const vec4: Storage;
  export const mat4: Storage & {
    multiply(out: number, a: number, b: number): void;
    invert(out: number, m: number): void;
    fromRotationTranslationScale(
      out: number,
      rotation: number,
      translation: number,
      scale: number,
    ): void;
  };
}
