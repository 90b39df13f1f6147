// MTL files, whose Ka, Kd, Ks, Ke, Ns and d are exactly the core's material.

import type { Material } from '@eyespace/core-as';
import { quote } from '../../common/words.js';
import { ModelError } from '../model-error.js';
import { type Source } from '../source.js';
import { toAsciiCompatible } from '../text/encoding.js';
import { Scanner } from '../text/scanner.js';
import { withoutComment } from '../text/comments.js';
import { type MapStatement, parseMap } from './maps.js';

const COLORS: ReadonlyMap<string, 'ambient' | 'diffuse' | 'specular' | 'emissive'> = new Map([
  ['ka', 'ambient'],
  ['kd', 'diffuse'],
  ['ks', 'specular'],
  ['ke', 'emissive'],
] as const);

/** Finding each one's line takes a pass over the file. */
const MAX_FAULTS: number = 1000;

/** The first line of what `writeModel` writes. */
export const SIGNATURE: string = '# From Eyespace';

const MAPS = ['map_kd', 'map_ke', 'map_d', 'map_ka'] as const;

/** One `newmtl`, as it is written. */
export interface Definition {
  material: Material;
  maps: Partial<Record<(typeof MAPS)[number], MapStatement>>;
  /** Which statement gave the opacity. */
  opacityFrom?: 'd' | 'tr';
  /** Illumination models 0 and 1. */
  hasNoHighlight?: boolean;
  /** Whether Eyespace wrote it, so that it means just what it says. */
  isLiteral?: boolean;
}

export class Libraries {
  /** Whether a material has a texture that is drawn. */
  hasMaps: boolean = false;
  private readonly byName: Map<string, Definition> = new Map();
  private readonly loaded: Set<string> = new Set();
  private isComplete: boolean = true;

  constructor(private readonly obj: Source) {}

  /** Reads the files that one `mtllib` statement names. */
  async load(names: string): Promise<void> {
    const { obj } = this;
    if (names === '' || this.loaded.has(names)) return;
    this.loaded.add(names);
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
    }
  }

  get(name: string): Definition | undefined {
    const bare = withoutComment(name),
      definition = this.byName.get(name) ?? this.byName.get(bare);
    if (!definition && bare !== '' && this.loaded.size > 0 && this.isComplete)
      this.obj.warn(`the material ${quote(bare)} is not defined`);
    return definition;
  }

  /** A statement that is wrong spoils only itself, as a missing file spoils only the colours. */
  private read(file: Source): void {
    const scanner = new Scanner(file, toAsciiCompatible(file.bytes)),
      own = new Map<string, Definition>(),
      isLiteral = String.fromCharCode(...file.bytes.subarray(0, SIGNATURE.length)) === SIGNATURE;
    let definition: Definition = { material: {}, maps: {} },
      faults = 0;
    for (; scanner.findWord(); scanner.skipWords()) {
      const keyword = scanner.word(),
        { at } = scanner;
      if (keyword === 'newmtl') {
        const name = scanner.rest(),
          bare = withoutComment(name);
        own.set(name, (definition = { material: {}, maps: {}, isLiteral }));
        if (!own.has(bare)) own.set(bare, definition);
        continue;
      }
      try {
        readStatement(scanner, keyword, definition);
      } catch (error) {
        if (!(error instanceof ModelError) || ++faults > MAX_FAULTS) throw error;
        file.warn(`line ${error.line} was skipped: ${error.reason}`);
        scanner.at = at;
      }
    }
    // Of several libraries, the first that has a name is the one that counts.
    for (const [name, each] of own) {
      if (!this.byName.has(name)) this.byName.set(name, each);
      this.hasMaps ||= Object.values(each.maps).some(Boolean);
    }
  }
}

function readStatement(scanner: Scanner, keyword: string, definition: Definition): void {
  const { material, maps } = definition,
    map = MAPS.find((name) => name === keyword);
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
    // Tr is the opposite of d, and gives way to it.
    if (keyword === 'tr' && definition.opacityFrom === 'd') return;
    scanner.takes('-halo');
    const value = Math.min(Math.max(finite('an opacity'), 0), 1);
    material.opacity = keyword === 'd' ? value : 1 - value;
    definition.opacityFrom = keyword;
  } else if (keyword === 'illum') {
    definition.hasNoHighlight = /^[01]$/.test(scanner.word());
  } else if (map) {
    maps[map] = parseMap(scanner.source, scanner.rest());
  } else if (keyword === 'tf') {
    // Exporters write white or black for none.
    if (!/^(([01])([.,]0*)?\s*)*$/.test(withoutComment(scanner.rest())))
      scanner.source.warn('the colour of transmitted light, Tf, was left out');
  } else if (/^(map_|bump$|disp$|decal$|refl$|norm$)/.test(keyword)) {
    scanner.source.warn(`textures of the kind ${quote(keyword)} were left out`);
  } else if (/^(pr|pm|ps|pc)$/.test(keyword) && finite('a factor') > 0) {
    scanner.source.warn('physically based shading was left out');
  }
}
