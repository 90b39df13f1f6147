import { MAX_LIGHTS } from '../state/schema.js';

/** The core's `lightVertices`, for one point in eye space. Every shading mode on the GPU calls it. */
export const LIGHTING_GLSL: string = /* glsl */ `
const float DIRECTIONAL = 0.0, SPOT = 2.0;

uniform int lightCount;
uniform vec4 lightPosition[${MAX_LIGHTS}];    // w: the type
uniform vec4 lightDirection[${MAX_LIGHTS}];   // w: the cosine of the cutoff
uniform vec4 lightAttenuation[${MAX_LIGHTS}]; // w: the spot's exponent
uniform vec3 lightDiffuse[${MAX_LIGHTS}];
uniform vec3 lightSpecular[${MAX_LIGHTS}];
uniform vec3 ambientLight;                    // the global one, plus every light's
uniform bool isPhong, isLocalViewer;

// Index 0 is the front, and 1 the back.
uniform vec4 materialAmbient[2];  // w: 1 if vertex colours stand in for ambient and diffuse
uniform vec4 materialDiffuse[2];  // w: the opacity
uniform vec4 materialSpecular[2]; // w: the shininess
uniform vec4 materialEmissive[2];

// normalize(0) and pow(0, 0) are undefined in GLSL.
vec3 unit(vec3 v) {
  float largest = max(max(abs(v.x), abs(v.y)), abs(v.z));
  return largest > 0.0 ? normalize(v / largest) : v;
}

float power(float cosine, float exponent) {
  return exponent == 0.0 ? 1.0 : cosine > 0.0 ? pow(min(cosine, 1.0), exponent) : 0.0;
}

// A texture multiplies the matte terms, ambient and diffuse, and the highlight is added after.
struct Lit { vec3 matte, highlight; };

#if defined(CUSTOM)
// The light's colours are already dimmed by its distance and its cone.
struct Light { vec3 diffuse, specular; };
struct Material { vec3 diffuse, specular; float shininess; };
vec3 shade(vec3 n, vec3 l, vec3 v, Light light, Material material);
#endif

// With bands above 0, each term is rounded to that many steps: toon shading.
Lit light(vec3 p, vec3 normal, vec3 tint, int side, float bands) {
  vec3 n = unit(normal), v = isLocalViewer ? unit(-p) : vec3(0, 0, 1);
  bool isTinted = materialAmbient[side].w > 0.0;
  vec3 ka = isTinted ? tint : materialAmbient[side].rgb;
  vec3 kd = isTinted ? tint : materialDiffuse[side].rgb;
  Lit lit = Lit(ka * ambientLight, vec3(0));

  for (int i = 0; i < lightCount; i++) {
    float type = lightPosition[i].w;
    vec3 toLight = type == DIRECTIONAL ? -lightDirection[i].xyz : lightPosition[i].xyz - p;
    vec3 l = unit(toLight);
    float nl = dot(n, l);
#if !defined(CUSTOM)
    if (nl <= 0.0) continue;
#endif

    float d = length(toLight);
    float f = type == DIRECTIONAL ? 1.0 : 1.0 / dot(lightAttenuation[i].xyz, vec3(1, d, d * d));
    if (type == SPOT) {
      float cosine = -dot(l, lightDirection[i].xyz);
      f *= cosine < lightDirection[i].w ? 0.0 : power(cosine, lightAttenuation[i].w);
    }
#if defined(CUSTOM)
    Light arriving = Light(f * lightDiffuse[i], f * lightSpecular[i]);
    // pow(0, 0) is undefined, and this is as good as 0 for any other cosine.
    float shininess = max(materialSpecular[side].w, 1e-6);
    vec3 whole = shade(n, l, v, arriving, Material(kd, materialSpecular[side].rgb, shininess)), matte = whole;
#if defined(BASE_MAP)
    matte = shade(n, l, v, arriving, Material(kd, vec3(0), shininess));
#endif
    lit.matte += matte;
    lit.highlight += whole - matte;
#else
    float s = power(isPhong ? dot(reflect(-l, n), v) : dot(n, unit(l + v)), materialSpecular[side].w);
    if (bands > 0.0) {
      nl = round(nl * bands) / bands;
      s = step(0.5, s);
    }
    lit.matte += f * kd * lightDiffuse[i] * nl;
    lit.highlight += f * materialSpecular[side].rgb * lightSpecular[i] * s;
#endif
  }
  return lit;
}
`;
