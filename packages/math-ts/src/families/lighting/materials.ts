// The figures are those of the `teapots` demo of the OpenGL Programming Guide (Mark Kilgard, Silicon
// Graphics, 1994), with its shininess multiplied out by 128.

/** A preset: a `Material` whose three colours are red, green and blue. */
export interface MaterialPreset {
  readonly ambient: readonly [number, number, number];
  readonly diffuse: readonly [number, number, number];
  readonly specular: readonly [number, number, number];
  readonly shininess: number;
}

type Hue = 'black' | 'cyan' | 'green' | 'red' | 'white' | 'yellow';
type Gem = 'emerald' | 'jade' | 'obsidian' | 'pearl' | 'ruby' | 'turquoise';
type Metal = 'brass' | 'bronze' | 'chrome' | 'copper' | 'gold' | 'silver';

/** The name of one of the {@link materials}. */
export type MaterialName = Gem | Metal | `${Hue}Plastic` | `${Hue}Rubber`;

type Rgb = MaterialPreset['diffuse'];

function preset(ambient: Rgb, diffuse: Rgb, specular: Rgb, shininess: number): MaterialPreset {
  return { ambient, diffuse, specular, shininess };
}

/**
 * The classic OpenGL materials. Their shininess is meant for Blinn's model.
 *
 * @example core.lightVertices(positions, normals, { material: { ...materials.jade, opacity: 0.9 }, lights })
 */
export const materials: Readonly<Record<MaterialName, MaterialPreset>> = /* @__PURE__ */ (() => ({
  emerald: preset(
    [0.0215, 0.1745, 0.0215],
    [0.07568, 0.61424, 0.07568],
    [0.633, 0.727811, 0.633],
    76.8,
  ),
  jade: preset([0.135, 0.2225, 0.1575], [0.54, 0.89, 0.63], [0.316228, 0.316228, 0.316228], 12.8),
  obsidian: preset(
    [0.05375, 0.05, 0.06625],
    [0.18275, 0.17, 0.22525],
    [0.332741, 0.328634, 0.346435],
    38.4,
  ),
  pearl: preset(
    [0.25, 0.20725, 0.20725],
    [1, 0.829, 0.829],
    [0.296648, 0.296648, 0.296648],
    11.264,
  ),
  ruby: preset(
    [0.1745, 0.01175, 0.01175],
    [0.61424, 0.04136, 0.04136],
    [0.727811, 0.626959, 0.626959],
    76.8,
  ),
  turquoise: preset(
    [0.1, 0.18725, 0.1745],
    [0.396, 0.74151, 0.69102],
    [0.297254, 0.30829, 0.306678],
    12.8,
  ),

  brass: preset(
    [0.329412, 0.223529, 0.027451],
    [0.780392, 0.568627, 0.113725],
    [0.992157, 0.941176, 0.807843],
    27.8974,
  ),
  bronze: preset(
    [0.2125, 0.1275, 0.054],
    [0.714, 0.4284, 0.18144],
    [0.393548, 0.271906, 0.166721],
    25.6,
  ),
  chrome: preset([0.25, 0.25, 0.25], [0.4, 0.4, 0.4], [0.774597, 0.774597, 0.774597], 76.8),
  copper: preset(
    [0.19125, 0.0735, 0.0225],
    [0.7038, 0.27048, 0.0828],
    [0.256777, 0.137622, 0.086014],
    12.8,
  ),
  gold: preset(
    [0.24725, 0.1995, 0.0745],
    [0.75164, 0.60648, 0.22648],
    [0.628281, 0.555802, 0.366065],
    51.2,
  ),
  silver: preset(
    [0.19225, 0.19225, 0.19225],
    [0.50754, 0.50754, 0.50754],
    [0.508273, 0.508273, 0.508273],
    51.2,
  ),

  blackPlastic: preset([0, 0, 0], [0.01, 0.01, 0.01], [0.5, 0.5, 0.5], 32),
  cyanPlastic: preset(
    [0, 0.1, 0.06],
    [0, 0.50980392, 0.50980392],
    [0.50196078, 0.50196078, 0.50196078],
    32,
  ),
  greenPlastic: preset([0, 0, 0], [0.1, 0.35, 0.1], [0.45, 0.55, 0.45], 32),
  redPlastic: preset([0, 0, 0], [0.5, 0, 0], [0.7, 0.6, 0.6], 32),
  whitePlastic: preset([0, 0, 0], [0.55, 0.55, 0.55], [0.7, 0.7, 0.7], 32),
  yellowPlastic: preset([0, 0, 0], [0.5, 0.5, 0], [0.6, 0.6, 0.5], 32),

  blackRubber: preset([0.02, 0.02, 0.02], [0.01, 0.01, 0.01], [0.4, 0.4, 0.4], 10),
  cyanRubber: preset([0, 0.05, 0.05], [0.4, 0.5, 0.5], [0.04, 0.7, 0.7], 10),
  greenRubber: preset([0, 0.05, 0], [0.4, 0.5, 0.4], [0.04, 0.7, 0.04], 10),
  redRubber: preset([0.05, 0, 0], [0.5, 0.4, 0.4], [0.7, 0.04, 0.04], 10),
  whiteRubber: preset([0.05, 0.05, 0.05], [0.5, 0.5, 0.5], [0.7, 0.7, 0.7], 10),
  yellowRubber: preset([0.05, 0.05, 0], [0.5, 0.5, 0.4], [0.7, 0.7, 0.04], 10),
}))();
