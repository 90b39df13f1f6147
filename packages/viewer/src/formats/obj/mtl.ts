// MTL files, whose Ka, Kd, Ks, Ke, Ns and d are exactly the core's material.

import type { Material } from '@eyespace/core-as';
import { quote } from '../../common/words.js';
import { ModelError } from '../model-error.js';
import { type Source, TEXTURES_LEFT_OUT } from '../source.js';
import { toAsciiCompatible } from '../text/encoding.js';
import { Scanner } from '../text/scanner.js';
import { withoutComment } from '../text/comments.js';

const COLORS: ReadonlyMap<string, 'ambient' | 'diffuse' | 'specular' | 'emissive'> = new Map([
  ['ka', 'ambient'],
  ['kd', 'diffuse'],
  ['ks', 'specular'],
  ['ke', 'emissive'],
] as const);

/** Finding each one's line takes a pass over the file. */
const MAX_FAULTS: number = 1000;

export class Materials {
  private readonly byName: Map<string, Material> = new Map();
  private isComplete: boolean = true;
  private hasLibrary: boolean = false;

  constructor(private readonly obj: Source) {}

  /** Reads the files that one `mtllib` statement names. */
  async load(names: string): Promise<void> {
    const { obj } = this;
    if (names === '') return;
    // One name with blanks in it, or several names, each ending in .mtl or set off by blanks.
    const paths = names
      .split(/\.mtl"?\s/i.test(names) ? /(?<=\.mtl"?)\s+/i : /$^/)
      .map((path) => path.replaceAll('\\ ', ' ').replace(/^"|"$/g, ''));
    for (const path of paths) {
      const file = await obj.reading.find(path, obj);
      if (file) this.read(file);
      else
        obj.warn(
          `its materials are in ${quote(path)}, which is missing; add that file to see them`,
        );
      this.isComplete &&= file !== undefined;
      this.hasLibrary = true;
    }
  }

  get(name: string): Material | undefined {
    const bare = withoutComment(name),
      material = this.byName.get(name) ?? this.byName.get(bare);
    if (!material && bare !== '' && this.hasLibrary && this.isComplete)
      this.obj.warn(`the material ${quote(bare)} is not defined`);
    return material;
  }

  /** A statement that is wrong spoils only itself, as a missing file spoils only the colours. */
  private read(file: Source): void {
    const scanner = new Scanner(file, toAsciiCompatible(file.bytes));
    let material: Material = {},
      hasDissolve = false,
      faults = 0;
    for (; scanner.findWord(); scanner.skipWords()) {
      const keyword = scanner.word(),
        { at } = scanner;
      if (keyword === 'newmtl') {
        const name = scanner.rest(),
          bare = withoutComment(name);
        this.byName.set(name, (material = {}));
        if (!this.byName.has(bare)) this.byName.set(bare, material);
        hasDissolve = false;
        continue;
      }
      // Tr is the opposite of d, and gives way to it.
      if (keyword === 'tr' && hasDissolve) continue;
      hasDissolve ||= keyword === 'd';
      try {
        readStatement(scanner, keyword, material);
      } catch (error) {
        if (!(error instanceof ModelError) || ++faults > MAX_FAULTS) throw error;
        file.warn(`line ${error.line} was skipped: ${error.reason}`);
        scanner.at = at;
      }
    }
  }
}

function readStatement(scanner: Scanner, keyword: string, material: Material): void {
  const finite = (what: string): number => {
    const value = scanner.number(what);
    if (Number.isFinite(Math.fround(value))) return value;
    throw scanner.error(`${what} is not a finite number`);
  };
  const color = COLORS.get(keyword);
  scanner.skipBlanks();
  if (color && (scanner.takes('spectral') || scanner.takes('xyz'))) {
    scanner.source.warn('colours that are not given as red, green and blue were left out');
  } else if (color) {
    const red = finite('a colour');
    material[color] = scanner.hasWord()
      ? [red, finite('a colour'), finite('a colour')]
      : [red, red, red];
  } else if (keyword === 'ns') {
    material.shininess = Math.max(finite('a shininess'), 0);
  } else if (keyword === 'd' || keyword === 'tr') {
    scanner.takes('-halo');
    const value = Math.min(Math.max(finite('an opacity'), 0), 1);
    material.opacity = keyword === 'd' ? value : 1 - value;
  } else if (/^(map_|bump$|disp$|decal$|refl$|norm$)/.test(keyword)) {
    scanner.source.warn(TEXTURES_LEFT_OUT);
  }
}
