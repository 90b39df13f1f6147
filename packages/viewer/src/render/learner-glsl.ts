// How a learner's source joins our own, and what the compiler then says of it.

import type { ShaderFault } from '../scene/learner-shader.js';

const PREFIX: string = 'learners_';
const NO_SHADE: string = 'there must be a function vec3 shade(vec3, vec3, vec3, Light, Material)';
const SHARED: readonly string[] = ['shade', 'Light', 'Material'];

/** All that `host` declares outside its functions. */
function globalsIn(host: string): string[] {
  const variables = host.matchAll(
      /^(?:layout\(.*\) )?(?:uniform|in|out|PASSED|const) \w+ ([^;]+);/gm,
    ),
    others = host.matchAll(/^(?:struct (\w+)|#define (\w+)|\w+ (\w+)\(.*\{$)/gm);
  return [
    ...Array.from(variables, ([, list]) => list.match(/[a-z]\w*/gi) ?? []).flat(),
    ...Array.from(others, ([, ...names]) => names.join('')),
  ];
}

/** The compiler knows its lines as those of string 1. It may use any name, since those that we have taken are changed in it. */
export function withLearnersSource(host: string, source: string): string {
  const renamings = globalsIn(host)
    .filter((name) => !SHARED.includes(name) && new RegExp(`\\b${name}\\b`).test(source))
    .map((name) => `#undef ${name}\n#define ${name} ${PREFIX}${name}\n`);
  return `${host}\n${renamings.join('')}#line 1 1\n${source}\n`;
}

/** Every browser compiles with ANGLE, whose lines read `ERROR: string:line: message`. */
export function faultsIn(log: string): ShaderFault[] {
  const lines = log.replaceAll(PREFIX, '').matchAll(/^ERROR: (?:(-?\d+):(-?\d+|\? ?): )?(.+)/gm),
    faults = Array.from(lines, ([, string, line, message]) => ({
      line: string === '1' ? Number(line) || 0 : 0,
      message:
        string !== '1' && /shade/.test(message) && !/recursi/i.test(message)
          ? NO_SHADE
          : message.replace(/^'' : /, '').replace("' : ", "': "),
    }));
  return faults.length > 0 ? faults : [{ line: 0, message: log.trim() || 'it did not compile' }];
}
