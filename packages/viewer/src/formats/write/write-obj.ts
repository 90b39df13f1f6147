import { type FullMaterial, inFull } from '../../common/material.js';
import { saturate } from '../../common/color.js';
import { concatenate } from '../text/encoding.js';
import { type Output, type Scene } from './scene.js';

/** Lines, encoded as they come, since a string cannot hold a large model. */
class Lines {
  private readonly chunks: Uint8Array[] = [];
  private text: string = '';

  add(line: string): void {
    this.text += `${line}\n`;
    if (this.text.length > 1 << 16) this.flush();
  }

  bytes(): Uint8Array<ArrayBuffer> {
    this.flush();
    return concatenate(this.chunks);
  }

  private flush(): void {
    this.chunks.push(new TextEncoder().encode(this.text));
    this.text = '';
  }
}

/** So that a name can neither end its line nor continue it. */
const oneLine = (name: string): string => name.replace(/[\p{Cc}\\]/gu, ' ').trim();

/** Few digits if they give the same float back, or else the nine that always do. */
function float(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === Math.fround(value) ? short : Number(value.toPrecision(9));
}

export function writeObj({ name, parts, origin }: Scene): Output[] {
  const obj = new Lines(),
    mtl = new Lines(),
    hasMaterials = parts.some(({ material }) => material);
  const position = (value: number, k: number): number =>
    origin[k] ? Number((origin[k] + float(value)).toPrecision(15)) : float(value);
  obj.add('# From Eyespace');
  if (hasMaterials) obj.add(`mtllib ${oneLine(name)}.mtl`);
  let first = 1;
  parts.forEach(
    ({ name: partName, mesh: { positions, normals, indices }, colors, material }, index) => {
      obj.add(`o ${oneLine(partName)}`);
      if (hasMaterials) obj.add(`usemtl material_${index + 1}`);
      if (hasMaterials) mtl.add(describe(`material_${index + 1}`, inFull(material)));
      for (let i = 0; i < positions.length; i += 3) {
        const color = colors
          ? [0, 1, 2].map((k) => ` ${Number(saturate(colors[i + k]).toFixed(6))}`).join('')
          : '';
        obj.add(
          `v ${position(positions[i], 0)} ${position(positions[i + 1], 1)} ${position(positions[i + 2], 2)}${color}`,
        );
      }
      for (let i = 0; i < normals.length; i += 3)
        obj.add(`vn ${float(normals[i])} ${float(normals[i + 1])} ${float(normals[i + 2])}`);
      for (let i = 0; i < indices.length; i += 3) {
        const a = first + indices[i],
          b = first + indices[i + 1],
          c = first + indices[i + 2];
        obj.add(`f ${a}//${a} ${b}//${b} ${c}//${c}`);
      }
      first += positions.length / 3;
    },
  );
  return [
    { name: `${name}.obj`, bytes: obj.bytes() },
    ...(hasMaterials ? [{ name: `${name}.mtl`, bytes: mtl.bytes() }] : []),
  ];
}

function describe(
  name: string,
  { ambient, diffuse, specular, emissive, shininess, opacity }: FullMaterial,
): string {
  const colors = Object.entries({ Ka: ambient, Kd: diffuse, Ks: specular, Ke: emissive }).map(
    ([key, color]) => `${key} ${color.map(float).join(' ')}`,
  );
  return [`newmtl ${name}`, ...colors, `Ns ${shininess}`, `d ${opacity}`, ''].join('\n');
}
