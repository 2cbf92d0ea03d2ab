// The kinds of value that annotations take. Only what passes one of these reaches the DOM.

import { DEFAULT_THEME, isRecord, parseCssColor, toCss, toNumber, type Fields } from '../../plugin.js';
import type { Presentation } from './types.js';

export interface Kind {
  /** For messages. */
  expects: string;
  /** Undefined for a value that is not valid. */
  convert(value: NonNullable<unknown>): unknown;
}

const SAFE_PROTOCOLS = ['http:', 'https:', 'mailto:', 'tel:'];
/** CSS that could fetch something. A backslash could spell any of these. */
const FETCHES = /\\|(url|src|image|image-set)\(/i;
const TRANSFORM_STEP = /(matrix|translate|scale|rotate|skewX|skewY)\s*\([\d\s,.eE+-]+\)/g;

function kind(expects: string, convert: Kind['convert']): Kind {
  return { expects, convert };
}

function textWhere(expects: string, accepts: (text: string) => boolean): Kind {
  return kind(expects, (value) => (typeof value === 'string' && accepts(value) ? value : undefined));
}

function toPair(point: Fields | null): number[] {
  return (Array.isArray(point) ? [point[0], point[1]] : [point?.x, point?.y]).map(toNumber);
}

export const ANY = kind('any value', (value) => value);
export const LIST = kind('an array', (value) => (Array.isArray(value) ? value : undefined));
export const NUMBER = kind('a number', (value) => (Number.isNaN(toNumber(value)) ? undefined : toNumber(value)));
export const LENGTH = kind('a number from 0', (value) => (toNumber(value) >= 0 ? toNumber(value) : undefined));
export const TEXT = kind('text or a number', (value) => (/string|number/.test(typeof value) ? value : undefined));
export const NODE = kind('a node or its id', (value) => (isRecord(value) ? value : TEXT.convert(value)));
export const PATH = textWhere('SVG path data', (text) => /^\s*(m[\d\s,.e+\-mlhvcsqtaz]*)?$/i.test(text));
export const TRANSFORM = textWhere('an SVG transform', (text) => /^[\s,]*$/.test(text.replace(TRANSFORM_STEP, '')));

export const POINTS = kind('an array of [x, y] or { x, y }', (value) => {
  const pairs = Array.isArray(value) ? Array.from(value, toPair) : undefined;
  return pairs?.flat().some(Number.isNaN) ? undefined : pairs;
});

/** The browser's own parser tells the scheme, however it is spelled. On a page the result is absolute, for an export's sake. */
export const ADDRESS = kind('an http, https, mailto or tel URL', (value) => {
  try {
    const base = globalThis.document?.baseURI;
    const { protocol, href } = new URL(value as string, base ?? 'https://page.invalid');
    const isText = typeof value === 'string' || value instanceof URL;
    if (!base) return isText && SAFE_PROTOCOLS.includes(protocol) ? String(value) : undefined;
    // A page from a file, or in an app, links to its neighbours by its own scheme.
    const isNeighbor = protocol === location.protocol && !/^(blob|data|about|javascript):/.test(protocol);
    return isText && (SAFE_PROTOCOLS.includes(protocol) || isNeighbor) ? href : undefined;
  } catch {
    return undefined;
  }
});

const CSS_VALUE = kind('a CSS value without url()', (value) => {
  const parts: unknown[] = [value].flat();
  const valid = parts.every((part) => Number.isFinite(part) || (typeof part === 'string' && !FETCHES.test(part)));
  return valid ? parts.join(' ') : undefined;
});

const PAINT = kind('a colour', (value) => {
  const css = typeof value === 'string' ? value : toCss(value, DEFAULT_THEME);
  if (!css || FETCHES.test(css)) return undefined;
  const isPaint =
    globalThis.CSS?.supports('fill', css) ?? (/^(none|currentcolor|var\(.*\))$/i.test(css) || parseCssColor(css));
  return isPaint ? css : undefined;
});

export const PRESENTATION: Record<keyof Presentation, Kind> = {
  fill: PAINT,
  fillOpacity: LENGTH,
  fillRule: CSS_VALUE,
  stroke: PAINT,
  strokeWidth: CSS_VALUE,
  strokeOpacity: LENGTH,
  strokeDasharray: CSS_VALUE,
  strokeDashoffset: CSS_VALUE,
  strokeLinecap: CSS_VALUE,
  strokeLinejoin: CSS_VALUE,
  strokeMiterlimit: LENGTH,
  color: PAINT,
  opacity: LENGTH,
  paintOrder: CSS_VALUE,
  shapeRendering: CSS_VALUE,
  vectorEffect: CSS_VALUE,
  filter: CSS_VALUE,
  visibility: CSS_VALUE,
  display: CSS_VALUE,
  fontFamily: CSS_VALUE,
  fontSize: CSS_VALUE,
  fontStyle: CSS_VALUE,
  fontVariant: CSS_VALUE,
  fontWeight: CSS_VALUE,
  letterSpacing: CSS_VALUE,
  wordSpacing: CSS_VALUE,
  textAnchor: CSS_VALUE,
  textDecoration: CSS_VALUE,
  dominantBaseline: CSS_VALUE,
  direction: CSS_VALUE,
  cursor: CSS_VALUE,
  pointerEvents: CSS_VALUE,
};

/** The attribute of each presentation field. */
export const ATTRIBUTE_OF = new Map(
  Object.keys(PRESENTATION).map((name) => [name, name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)]),
);
