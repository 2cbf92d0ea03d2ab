// Reads each of the forms in which a colour may be given.

import { describe } from '../../errors.js';
import { readRgba, SPACES, type ColorSpace } from './spaces.js';

export interface Reading {
  space: ColorSpace;
  /** Three, and alpha. */
  components: readonly number[];
}

const NUMBER = String.raw`([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)`;
const GAP = String.raw`(?:\s*,\s*|\s+)`;
/** What colord would turn into rgb, and so lose the hue of a grey, or a colour beyond sRGB; and what is no CSS. */
const PLAIN_FUNCTION = new RegExp(
  String.raw`^(hsl|hsv|lab|lch)a?\(\s*${NUMBER}(deg|%)?${GAP}${NUMBER}(%)?${GAP}${NUMBER}(deg|%)?\s*(?:[,/]\s*${NUMBER}(%)?\s*)?\)$`,
);

export function checkSpace(space: unknown): ColorSpace {
  if (typeof space === 'string' && Object.hasOwn(SPACES, space)) return space as ColorSpace;
  throw new TypeError(`${describe(space)} is no colour space. There are ${Object.keys(SPACES).join(', ')}.`);
}

export function readText(text: string): Reading | null {
  const css = text.trim().toLowerCase();
  const [, space, a, unitA, b, unitB, c, unitC, alpha = '1', alphaUnit] = PLAIN_FUNCTION.exec(css) ?? [];
  const units = [unitA, unitB, unitC];
  // Other units, such as a chroma in percent, are left to colord.
  const takes = (name: string, i: number): boolean => !units[i] || (units[i] === '%' ? 'slv' : 'h').includes(name);
  if (space && SPACES[space as ColorSpace].every(takes)) {
    const components = [+a, +b, +c, +alpha / (alphaUnit ? 100 : 1)];
    return components.every(Number.isFinite) ? { space: space as ColorSpace, components } : null;
  }
  const components = readRgba(css);
  return components?.every(Number.isFinite) ? { space: 'rgb', components } : null;
}

export function readComponents(values: readonly unknown[], space: unknown = 'rgb'): Reading {
  const names = [...SPACES[checkSpace(space)], 'alpha'];
  if (values.length < 3 || values.length > 4) {
    throw new TypeError(`A colour in ${space} has 3 components, or 4 with alpha, not ${values.length}.`);
  }
  const components = names.map((name, i) => {
    const value = i === 3 ? (values[i] ?? 1) : values[i];
    if (Number.isFinite(value)) return value as number;
    throw new TypeError(
      `The component ${name} of a colour in ${space} must be a finite number, not ${describe(value)}.`,
    );
  });
  return { space: space as ColorSpace, components };
}

function readObject(record: Record<string, unknown>): Reading {
  const spaces = Object.keys(SPACES) as ColorSpace[];
  const space = spaces.find((candidate) => SPACES[candidate].every((name) => name in record));
  if (!space) {
    const forms = spaces.map((candidate) => `{ ${SPACES[candidate].join(', ')} }`).join(', ');
    throw new TypeError(`{ ${Object.keys(record).join(', ')} } is no colour. An object must be one of ${forms}.`);
  }
  const alpha = record.alpha ?? (space === 'lab' ? undefined : record.a);
  return readComponents([...SPACES[space].map((name) => record[name]), alpha], space);
}

/** Reads the arguments of `Color.from`, or throws. */
export function readArguments(values: unknown[]): Reading {
  const [first, second] = values;
  if (Array.isArray(first)) return readComponents(first, typeof second === 'string' ? second : undefined);
  if (typeof first === 'object' && first) return readObject(first as Record<string, unknown>);
  // `list.map(Color.from)` also passes an index and the list.
  if (typeof first === 'number' && values.length > 1 && !Array.isArray(values[2])) {
    const hasSpace = values.length > 3 && typeof values.at(-1) === 'string';
    return hasSpace ? readComponents(values.slice(0, -1), values.at(-1)) : readComponents(values);
  }
  if (typeof first === 'number' && Number.isInteger(first) && first >= 0 && first <= 0xffffff) {
    return readComponents([first >> 16, (first >> 8) & 255, first & 255]);
  }
  const reading = typeof first === 'string' && readText(first);
  if (reading) return reading;
  throw new TypeError(
    `${describe(first)} is no colour${typeof first === 'number' ? ': a number runs from 0 to 0xffffff' : ''}.`,
  );
}
