import { emptyBox, extendBox } from '../graph/geometry.js';
import type { Box } from '../graph/types.js';

/** A 2D transform as plain numbers, which are far quicker to read than a `DOMMatrix`. */
export type Matrix = Readonly<Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>>;

export function plainMatrix({ a, b, c, d, e, f }: Matrix): Matrix {
  return { a, b, c, d, e, f };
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
