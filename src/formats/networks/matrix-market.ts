import { GraphError } from '../../errors.js';
import { GraphBuilder } from '../builder.js';
import { checkLimit, MAX_NODES } from '../limits.js';
import { isPause, type Steps } from '../../steps.js';
import { expected } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';
import { declaredNumber, toDecimal } from '../values.js';
import { Cases } from '../wording.js';

const BANNER = /^\s*%%?MatrixMarket\s+matrix\s+(\w+)[ \t]*(\w*)[ \t]*([\w-]*)/i;

/**
 * Each entry off the diagonal is a link from its row to its column. A matrix that is not square joins two kinds of
 * node: rows `r1`, `r2`… and columns `c1`, `c2`….
 */
export function* readMatrixMarket(text: string, reading: Reading): Steps<ParsedGraph> {
  const [, storage = 'coordinate', field, symmetry = ''] = BANNER.exec(text.slice(0, 1000).toLowerCase()) ?? [];
  if (storage !== 'coordinate') {
    throw new GraphError('unknown-format', `Only coordinate matrices are read, and this one is "${storage}".`);
  }
  const lines = /^[ \t]*([^%\s].*)/gm;
  const size = lines.exec(text);
  const [rows, columns, entries] = size?.[1].trim().split(/\s+/).map(toDecimal) ?? [];
  if (![rows, columns, entries].every((count) => Number.isInteger(count) && count >= 0)) {
    throw expected(text, size?.index ?? Infinity, 'the numbers of rows, columns and entries', size?.[1]);
  }
  const square = rows === columns;
  checkLimit(square ? rows : rows + columns, MAX_NODES, 'nodes');

  const builder = new GraphBuilder(reading);
  builder.directed = square && (symmetry === 'general' || !symmetry);
  const idOf = (prefix: string, number: number): string | number => (square ? number : prefix + number);
  for (let i = 1; i <= Math.max(rows, columns); i++) {
    if (i <= rows) builder.node(idOf('r', i));
    if (i <= columns) builder.node(idOf('c', i));
    if (isPause(i)) yield;
  }
  const within = (number: number, count: number): boolean => Number.isInteger(number) && number >= 1 && number <= count;
  const diagonal = new Cases();
  for (let i = 0; i < entries; i++) {
    const line = lines.exec(text);
    const cells = line?.[1].trimEnd().split(/\s+/) ?? [];
    const [row, column] = [+cells[0], +cells[1]];
    // Fortran writes exponents with a D.
    const [real, imaginary] = cells.slice(2, 4).map((cell) => declaredNumber(cell.replace(/d/i, 'e')));
    if (!within(row, rows) || !within(column, columns) || typeof real === 'string' || typeof imaginary === 'string') {
      const wanted = `entry ${i + 1} of ${entries}, within ${rows} rows and ${columns} columns`;
      throw expected(text, line?.index ?? Infinity, wanted, line?.[1]);
    }
    if (row !== column || !square) {
      const link = builder.link(idOf('r', row), idOf('c', column));
      if (real !== undefined) link.weight = field === 'complex' ? Math.hypot(real, imaginary ?? 0) : real;
    } else if (real !== 0 || imaginary) diagonal.add(`row ${row}`);
    if (isPause(i)) yield lines.lastIndex / text.length;
  }
  const extra = lines.exec(text);
  if (extra) throw expected(text, extra.index, `the end, after ${entries} entries`, extra[1]);
  diagonal.report(reading.reporter, 'left-out', 'Entries on the diagonal are not drawn as loops');
  // The values are coefficients that span many powers of ten, and say little as widths.
  return yield* builder.finish({ weighs: false });
}
