// Rows that sum up a table, and are no part of its graph.

import { describe } from '../../errors.js';
import { inSteps, type Steps } from '../../steps.js';
import type { Reading } from '../types.js';
import { Cases } from '../wording.js';
import { fitsNumbers, readNumeral } from './numerals.js';
import type { Row } from './rows.js';
import type { Mark } from './thousands.js';

const WORDS =
  '(grand |sub-?)?(total[es]?|totaal|sum|summe|suma|gesamt|(gesamt)?ergebnis|average|mean|итого|всего|合計|合计|总计|합계)';
export const TOTAL = new RegExp(`^${WORDS} ?:?$`, 'i');
/** Also `Total cost` and `Sales total`. */
const LABEL = new RegExp(`^${WORDS}( |:|$)| (total|ergebnis)$`, 'i');
/** How many rows at the end may be a footer. */
const FOOTER_ROWS = 3;

/** The decimal marks with which the last cell is the sum of the others, which may have been rounded. */
export function marksThatSum(cells: string[]): Mark[] {
  const parts = cells.map((cell) => readNumeral(cell || '0', true, true));
  const total = parts.pop();
  return (['point', 'comma'] as const).filter((mark) => {
    const sum = parts.reduce((sum, part) => sum + (part?.[mark] || 0), 0);
    return total && Math.abs(sum - total[mark]) <= Math.abs(total[mark]) / 200;
  });
}

function endsInSum(cells: string[]): boolean {
  return marksThatSum(cells).length > 0;
}

/** Whether the last line holds the sum of every column. */
export function holdsSums(lines: string[][]): boolean {
  return lines.at(-1)!.every((cell, column) => !cell || endsInSum(lines.map((cells) => cells[column])));
}

/** Whether the row holds the sum of the others in some column. Elsewhere it may have an average. */
function holdsSum(row: Row, label: string, others: Row[]): boolean {
  const isSum = (cell: string, column: number): boolean =>
    /[1-9]/.test(cell) && endsInSum([...others.map(({ cells }) => cells[column]), cell]);
  // One row may equal another by chance, so the label must say whose subtotal it is, as `North Total` does.
  const isOfGroup = (cell: string): boolean => /^sub/i.test(label) || ` ${label} `.includes(` ${cell} `);
  return (others.length > 1 || others[0]?.cells.some(isOfGroup)) && row.cells.some(isSum);
}

/** The label of a row that looks like a total. */
export function totalLabelOf(cells: string[]): string | false {
  const label = cells[0] || cells.find(Boolean)!;
  return LABEL.test(label) && cells.every((cell) => !cell || cell === label || fitsNumbers(cell)) && label;
}

/**
 * The rows without those of totals, and the last of those. Such a row has a label and otherwise only numbers. Total is
 * also a company, and the root of many a budget, so nothing else may name it, and it must hold a sum or be a last row
 * with gaps.
 */
export function* withoutTotals(
  rows: Row[],
  { reporter, isLinked }: Reading,
  problem = 'Rows of totals are left out',
): Steps<[rows: Row[], total?: Row]> {
  const labels = new Map<Row, string>();
  yield* inSteps(rows.length, (i) => {
    const label = totalLabelOf(rows[i].cells);
    if (label) labels.set(rows[i], label);
  });
  if (!labels.size) return [rows];
  const data = rows.filter((row) => !labels.has(row));
  const unnamed = new Set(labels.values());
  yield* inSteps(data.length, (i) => data[i].cells.forEach((cell) => unnamed.delete(cell)));

  const totals = new Cases();
  const kept: Row[] = [];
  let total: Row | undefined;
  let sectionStart = 0;
  yield* inSteps(rows.length, (i) => {
    const row = rows[i];
    const label = labels.get(row);
    if (!label) return kept.push(row);
    const section = rows.slice(sectionStart, i);
    sectionStart = i + 1;
    const isAtEnd = i >= rows.length - FOOTER_ROWS;
    const hasGaps = data[0]?.cells.some((cell, column) => cell && !row.cells[column]);
    const sumsUp = (): boolean => holdsSum(row, label, section) || ((isAtEnd || !i) && holdsSum(row, label, data));
    const isTotal = unnamed.has(label) && ((isAtEnd && hasGaps && TOTAL.test(label)) || sumsUp()) && !isLinked?.(label);
    if (!isTotal) return kept.push(row);
    totals.add(`${describe(label)} on line ${row.line}`);
    total = row;
  });
  totals.report(reporter, 'left-out', problem);
  return [kept, total];
}
