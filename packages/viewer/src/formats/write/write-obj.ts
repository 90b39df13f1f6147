import { saturate } from '../../common/color.js';
import { imageHeaderOf } from '../image-header.js';
import type { ModelPart, ModelTexture } from '../model.js';
import { SIGNATURE } from '../obj/mtl.js';
import { concatenate } from '../text/encoding.js';
import { materialToSave, type Output, type Scene } from './scene.js';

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
    images = new Map<Uint8Array, string>();
  const hasMaterials = parts.some((part) => part.material ?? isTextured(part));
  const position = (value: number, k: number): number =>
    origin[k] ? Number((origin[k] + float(value)).toPrecision(15)) : float(value);
  // Many readers take a blank for the end of an image's name.
  const fileOf = ({ bytes, mimeType }: ModelTexture): string => {
    const kind = (imageHeaderOf(bytes)?.mimeType ?? String(mimeType)).replace(/.*\W/, '');
    const stem = oneLine(name).replace(/^-|[\s#]/g, '_');
    if (!images.has(bytes))
      images.set(bytes, `${stem}-${images.size + 1}.${kind.replace('jpeg', 'jpg')}`);
    return images.get(bytes) as string;
  };
  for (const file of [obj, mtl]) file.add(SIGNATURE);
  if (hasMaterials) obj.add(`mtllib ${oneLine(name)}.mtl`);
  let first = 1,
    firstUv = 1;
  parts.forEach((part, index) => {
    const { colors, mesh } = part,
      { positions, normals, indices } = mesh;
    const uvs = (isTextured(part) && (mesh.uvs ?? part.emissiveTexture?.uvs)) || [];
    obj.add(`o ${oneLine(part.name)}`);
    if (hasMaterials) obj.add(`usemtl material_${index + 1}`);
    if (hasMaterials) mtl.add(describe(`material_${index + 1}`, part, fileOf));
    for (let i = 0; i < positions.length; i += 3) {
      const color = colors
        ? [0, 1, 2].map((k) => ` ${Number(saturate(colors[i + k]).toFixed(6))}`).join('')
        : '';
      obj.add(
        `v ${position(positions[i], 0)} ${position(positions[i + 1], 1)} ${position(positions[i + 2], 2)}${color}`,
      );
    }
    // OBJ's v runs up the image.
    for (let i = 0; i < uvs.length; i += 2) obj.add(`vt ${float(uvs[i])} ${float(1 - uvs[i + 1])}`);
    for (let i = 0; i < normals.length; i += 3)
      obj.add(`vn ${float(normals[i])} ${float(normals[i + 1])} ${float(normals[i + 2])}`);
    const corner = (vertex: number): string =>
      `${first + vertex}/${uvs.length > 0 ? firstUv + vertex : ''}/${first + vertex}`;
    for (let i = 0; i < indices.length; i += 3)
      obj.add(`f ${corner(indices[i])} ${corner(indices[i + 1])} ${corner(indices[i + 2])}`);
    for (let i = 0; indices.length === 0 && 3 * i < positions.length; i++)
      obj.add(`p ${first + i}`);
    first += positions.length / 3;
    firstUv += uvs.length / 2;
  });
  return [
    { name: `${name}.obj`, bytes: obj.bytes() },
    ...(hasMaterials ? [{ name: `${name}.mtl`, bytes: mtl.bytes() }] : []),
    ...[...images].map(([bytes, file]) => ({ name: file, bytes: new Uint8Array(bytes) })),
  ];
}

function isTextured({ texture, emissiveTexture, alphaTexture }: ModelPart): boolean {
  return Boolean(texture ?? emissiveTexture ?? alphaTexture);
}

function describe(
  name: string,
  part: ModelPart,
  fileOf: (texture: ModelTexture) => string,
): string {
  const { texture, emissiveTexture, alphaTexture } = part;
  const { ambient, diffuse, specular, emissive, shininess, opacity } = materialToSave(part);
  const colors = Object.entries({ Ka: ambient, Kd: diffuse, Ks: specular, Ke: emissive }).map(
    ([key, color]) => `${key} ${color.map(float).join(' ')}`,
  );
  const maps = Object.entries({
    map_Kd: texture,
    // Beside a black Ke, it would be read as glowing in full.
    map_Ke: emissive.some(Boolean) ? emissiveTexture : undefined,
    map_d: alphaTexture ?? (texture?.transparent ? texture : undefined),
  }).flatMap(([key, map]) =>
    map ? `${key} ${map.wrapS === 'clamp' ? '-clamp on ' : ''}${fileOf(map)}` : [],
  );
  return [`newmtl ${name}`, ...colors, `Ns ${shininess}`, `d ${opacity}`, ...maps, ''].join('\n');
}
