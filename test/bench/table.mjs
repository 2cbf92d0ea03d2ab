// The rows that the cases report, as one table.

import { times } from './statistics.js';

/** Of the rows that each round gave for the same thing, the one whose `value` is the median. */
function medianRow(rows) {
  const sorted = rows.toSorted((a, b) => (a.value ?? 0) - (b.value ?? 0));
  return sorted[rows.length >> 1];
}

/** `rounds` holds the rows of one case for each round. A case may report the same `what` several times. */
function joinRounds(rounds) {
  const rowsByKey = new Map();
  for (const rows of rounds) {
    const seen = {};
    for (const row of rows) {
      const key = `${(seen[row.what] = (seen[row.what] ?? 0) + 1)} ${row.what}`;
      rowsByKey.set(key, [...(rowsByKey.get(key) ?? []), row]);
    }
  }
  return new Map([...rowsByKey].map(([key, rows]) => [key, medianRow(rows)]));
}

const lineOf = (cells) => `| ${cells.join(' | ')} |`;

/** `gain` is the other build's value over ours, so above 1 is better. */
export function linesOf(rounds, otherRounds) {
  const others = otherRounds && joinRounds(otherRounds);
  return [...joinRounds(rounds)].map(([key, { what, ours, value, peer = '', result = '', goal = '', met }]) => {
    const other = others?.get(key);
    const gain = value && other?.value ? times(other.value / value) : '';
    const compared = others ? [other?.ours ?? 'not measured', gain] : [];
    return lineOf([what, ours, ...compared, peer, result, goal, met === undefined ? '' : met ? 'yes' : 'NO']);
  });
}

export function headOf(otherName) {
  const titles = ['what', 'this element', ...(otherName ? [otherName, 'gain'] : []), 'peer', 'result', 'goal', 'met'];
  return [lineOf(titles), lineOf(titles.map(() => '---'))];
}
