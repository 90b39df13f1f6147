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

/**
 * The classic OpenGL materials. Their shininess is meant for Blinn's model.
 *
 * @example core.lightVertices(positions, normals, { material: { ...materials.jade, opacity: 0.9 }, lights })
 */
// prettier-ignore
export const materials: Readonly<Record<MaterialName, MaterialPreset>> = {
  emerald: { ambient: [0.0215, 0.1745, 0.0215], diffuse: [0.07568, 0.61424, 0.07568], specular: [0.633, 0.727811, 0.633], shininess: 76.8 },
  jade: { ambient: [0.135, 0.2225, 0.1575], diffuse: [0.54, 0.89, 0.63], specular: [0.316228, 0.316228, 0.316228], shininess: 12.8 },
  obsidian: { ambient: [0.05375, 0.05, 0.06625], diffuse: [0.18275, 0.17, 0.22525], specular: [0.332741, 0.328634, 0.346435], shininess: 38.4 },
  pearl: { ambient: [0.25, 0.20725, 0.20725], diffuse: [1, 0.829, 0.829], specular: [0.296648, 0.296648, 0.296648], shininess: 11.264 },
  ruby: { ambient: [0.1745, 0.01175, 0.01175], diffuse: [0.61424, 0.04136, 0.04136], specular: [0.727811, 0.626959, 0.626959], shininess: 76.8 },
  turquoise: { ambient: [0.1, 0.18725, 0.1745], diffuse: [0.396, 0.74151, 0.69102], specular: [0.297254, 0.30829, 0.306678], shininess: 12.8 },

  brass: { ambient: [0.329412, 0.223529, 0.027451], diffuse: [0.780392, 0.568627, 0.113725], specular: [0.992157, 0.941176, 0.807843], shininess: 27.8974 },
  bronze: { ambient: [0.2125, 0.1275, 0.054], diffuse: [0.714, 0.4284, 0.18144], specular: [0.393548, 0.271906, 0.166721], shininess: 25.6 },
  chrome: { ambient: [0.25, 0.25, 0.25], diffuse: [0.4, 0.4, 0.4], specular: [0.774597, 0.774597, 0.774597], shininess: 76.8 },
  copper: { ambient: [0.19125, 0.0735, 0.0225], diffuse: [0.7038, 0.27048, 0.0828], specular: [0.256777, 0.137622, 0.086014], shininess: 12.8 },
  gold: { ambient: [0.24725, 0.1995, 0.0745], diffuse: [0.75164, 0.60648, 0.22648], specular: [0.628281, 0.555802, 0.366065], shininess: 51.2 },
  silver: { ambient: [0.19225, 0.19225, 0.19225], diffuse: [0.50754, 0.50754, 0.50754], specular: [0.508273, 0.508273, 0.508273], shininess: 51.2 },

  blackPlastic: { ambient: [0, 0, 0], diffuse: [0.01, 0.01, 0.01], specular: [0.5, 0.5, 0.5], shininess: 32 },
  cyanPlastic: { ambient: [0, 0.1, 0.06], diffuse: [0, 0.50980392, 0.50980392], specular: [0.50196078, 0.50196078, 0.50196078], shininess: 32 },
  greenPlastic: { ambient: [0, 0, 0], diffuse: [0.1, 0.35, 0.1], specular: [0.45, 0.55, 0.45], shininess: 32 },
  redPlastic: { ambient: [0, 0, 0], diffuse: [0.5, 0, 0], specular: [0.7, 0.6, 0.6], shininess: 32 },
  whitePlastic: { ambient: [0, 0, 0], diffuse: [0.55, 0.55, 0.55], specular: [0.7, 0.7, 0.7], shininess: 32 },
  yellowPlastic: { ambient: [0, 0, 0], diffuse: [0.5, 0.5, 0], specular: [0.6, 0.6, 0.5], shininess: 32 },

  blackRubber: { ambient: [0.02, 0.02, 0.02], diffuse: [0.01, 0.01, 0.01], specular: [0.4, 0.4, 0.4], shininess: 10 },
  cyanRubber: { ambient: [0, 0.05, 0.05], diffuse: [0.4, 0.5, 0.5], specular: [0.04, 0.7, 0.7], shininess: 10 },
  greenRubber: { ambient: [0, 0.05, 0], diffuse: [0.4, 0.5, 0.4], specular: [0.04, 0.7, 0.04], shininess: 10 },
  redRubber: { ambient: [0.05, 0, 0], diffuse: [0.5, 0.4, 0.4], specular: [0.7, 0.04, 0.04], shininess: 10 },
  whiteRubber: { ambient: [0.05, 0.05, 0.05], diffuse: [0.5, 0.5, 0.5], specular: [0.7, 0.7, 0.7], shininess: 10 },
  yellowRubber: { ambient: [0.05, 0.05, 0], diffuse: [0.5, 0.5, 0.4], specular: [0.7, 0.7, 0.04], shininess: 10 },
};
