import { createRequire } from 'node:module';
import path from 'node:path';
import type * as resvg from '@resvg/resvg-js';
import type { Terminal } from './terminal.js';

const PACKAGE = '@resvg/resvg-js';
/** A picture with more would take gigabytes. */
const MAX_PIXELS = 100_000_000;

/** Looks beside this package, and then from the present folder, as a global command must. */
function findResvg(): typeof resvg {
  for (const base of [import.meta.url, path.resolve('package.json')]) {
    try {
      return createRequire(base)(PACKAGE);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  throw new Error(`PNG needs the package ${PACKAGE}. Run "npm install ${PACKAGE}", or write SVG.`);
}

/** Throws unless the package for it is installed. */
export function pngWriter(terminal: Terminal): (svg: string, scale: number) => Uint8Array {
  const { Resvg } = findResvg();
  return (svg, scale) => {
    const [width, height] = / width="([\d.]+)" height="([\d.]+)"/.exec(svg)!.slice(1).map(Number);
    const value = Math.min(scale, Math.sqrt(MAX_PIXELS / (width * height)));
    if (value < scale) terminal.warn(`The scale is ${value.toFixed(2)}, since a PNG has at most 100 million pixels.`);
    if (svg.includes('<image')) terminal.warn('Images on nodes are not fetched, so the PNG lacks those from the web.');
    return new Resvg(svg, { fitTo: { mode: 'zoom', value }, logLevel: 'off' }).render().asPng();
  };
}
