// What the plots share. Each is one SVG element, so that it can be saved as a file.

import * as Plot from '@observablehq/plot';

export interface Canvas {
  width: number;
  /** Where there is no browser. */
  document?: Document;
}

export const PURPLE: string = '#6b5bd6';
export const TEAL: string = '#2f9e8f';
export const GOLD: string = '#c08a12';
export const PINK: string = '#c8508c';
export const GREY: string = '#8a919e';

const LEGEND_HEIGHT: number = 26;

export function draw(
  description: string,
  colors: Record<string, string>,
  canvas: Canvas,
  options: Plot.PlotOptions,
): Element {
  const names = Object.keys(colors);
  const plot = Plot.plot({
    ...canvas,
    ...options,
    marginTop: (options.marginTop ?? 0) + (names.length > 0 ? LEGEND_HEIGHT : 0),
    ariaLabel: description,
    color: names.length > 0 ? { type: 'ordinal', domain: names, range: Object.values(colors) } : {},
  });
  plot.setAttribute('role', 'img');
  plot.setAttribute('font-size', '12');
  addLegend(plot, colors);
  return plot;
}

/** Plot's own legend is HTML, which an SVG file cannot show. */
function addLegend(plot: Element, colors: Record<string, string>): void {
  const create = (tag: string, attributes: Record<string, string>): Element => {
    const node = plot.ownerDocument.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    return node;
  };
  const line = create('text', { y: '16', 'text-anchor': 'start', 'font-weight': '600' });
  for (const [name, fill] of Object.entries(colors))
    line.append(Object.assign(create('tspan', { dx: '14', fill }), { textContent: `● ${name}` }));
  plot.append(line);
}

/** A logarithmic axis that holds these values, with a labelled tick at each step of every decade. */
export function logScale(
  values: number[],
  steps: number[],
  suffix: string = '',
): Plot.ScaleOptions {
  const [least, most] = [Math.min(...values) / 1.1, Math.max(...values) * 1.1];
  const decades = Array.from({ length: 12 }, (_, i) => 10 ** (i - 4));
  const ticks = decades
    .flatMap((decade) => steps.map((step) => step * decade))
    .filter((tick) => tick >= least && tick <= most);
  // Plot leaves some ticks of a 'log' scale unlabelled, so the logarithm is taken here.
  return {
    type: 'linear',
    transform: Math.log10,
    domain: [least, most].map(Math.log10),
    ticks: ticks.map(Math.log10),
    tickFormat: (log: number) =>
      (10 ** log).toLocaleString('en', { maximumSignificantDigits: 2 }) + suffix,
    grid: true,
    labelAnchor: 'center',
    labelArrow: 'none',
  };
}
