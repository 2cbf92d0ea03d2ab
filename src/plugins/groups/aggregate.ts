import { sum } from '../../algorithms.js';
import { describe, isRecord, toNumber, type Fields, type ProblemsApi } from '../../plugin.js';

const RULES = new Map<unknown, (numbers: number[]) => number>([
  ['sum', sum],
  ['mean', (numbers) => sum(numbers) / numbers.length],
  ['min', (numbers) => numbers.reduce((a, b) => Math.min(a, b))],
  ['max', (numbers) => numbers.reduce((a, b) => Math.max(a, b))],
]);
/** A sum of 0.1 and 0.2 is to read 0.3. */
const SIGNIFICANT_DIGITS = 15;

function apply(field: string, rule: unknown, members: readonly Fields[], problems: ProblemsApi): unknown {
  const values = members.map((member) => member[field]).filter((value) => value != null && value !== '');
  if (rule === 'count') return values.length || members.length;
  if (typeof rule === 'function') {
    return values.length ? problems.guard(`aggregate.${field}`, () => rule(values, members)) : undefined;
  }
  const combine = RULES.get(rule);
  if (!combine) {
    const expected = 'sum, mean, min, max, count or a function';
    return problems.warn('invalid-option', `aggregate.${field} takes ${expected}, not ${describe(rule)}.`);
  }
  const numbers = values.map(toNumber).filter(Number.isFinite);
  if (numbers.length) {
    const result = combine(numbers);
    return Number.isInteger(result) ? result : +result.toPrecision(SIGNIFICANT_DIGITS);
  }
  // Dates in ISO form sort as text.
  return rule === 'min' || rule === 'max' ? values.sort().at(rule === 'min' ? 0 : -1) : undefined;
}

/** The fields that the option `aggregate` gives a collapsed group or a merged link. */
export function aggregated(rules: unknown, members: readonly Fields[], problems: ProblemsApi): Fields {
  const fields = Object.entries(isRecord(rules) ? rules : {}).map(([field, rule]) => [
    field,
    apply(field, rule, members, problems),
  ]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}
