import { emptyBox, extendBox } from '../graph/geometry.js';
import type { Box } from '../graph/types.js';

/** A 2D transform as plain numbers, which are far quicker to read than a `DOMMatrix`. */
export type Matrix = Readonly<Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>>;

export function plainMatrix({ a, b, c, d, e, f }: Matrix): Matrix {
  return { a, b, c, d, e, f };
}

export const IDENTITY: Matrix = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 };

/** The transform that applies `n` first, and then `m`. */
export function multiply(m: Matrix, n: Matrix): Matrix {
  return {
    a: m.a * n.a + m.c * n.b,
    b: m.b * n.a + m.d * n.b,
    c: m.a * n.c + m.c * n.d,
    d: m.b * n.c + m.d * n.d,
    e: m.a * n.e + m.c * n.f + m.e,
    f: m.b * n.e + m.d * n.f + m.f,
  };
}

export function inverse({ a, b, c, d, e, f }: Matrix): Matrix {
  const det = a * d - b * c;
  return { a: d / det, b: -b / det, c: -c / det, d: a / det, e: (c * f - d * e) / det, f: (b * e - a * f) / det };
}

export function rotation(angle: number): Matrix {
  return { ...IDENTITY, a: Math.cos(angle), b: Math.sin(angle), c: -Math.sin(angle), d: Math.cos(angle) };
}

export function scaleOf({ a, b, c, d }: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

/** Whether circles stay circles, and nothing is mirrored. */
export function keepsShape({ a, b, c, d }: Matrix): boolean {
  return Math.abs(a - d) + Math.abs(b + c) <= 1e-6 * (Math.abs(a) + Math.abs(b));
}

export function matrixText({ a, b, c, d, e, f }: Matrix): string {
  return `matrix(${[a, b, c, d, e, f].map((value) => +value.toPrecision(7)).join(' ')})`;
}

/** The box around a transformed rectangle. */
export function transformedBox(m: Matrix, x: number, y: number, width: number, height: number): Box {
  const box = emptyBox();
  for (const u of [x, x + width]) {
    for (const v of [y, y + height]) extendBox(box, m.a * u + m.c * v + m.e, m.b * u + m.d * v + m.f);
  }
  return box;
}
