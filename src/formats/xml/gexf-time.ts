// When the parts of a GEXF graph exist, and the values that their attributes take in turn.

import { setField, type Fields } from '../records.js';
import { Misfit, toDecimal } from '../values.js';
import type { XmlElement } from './walk.js';

/** Numbers, or dates as text. Null is an open end. */
export type Spell = [from: unknown, to: unknown];

function timeIn(text: string | undefined): unknown {
  const number = toDecimal(text);
  return Number.isFinite(number) ? number : !text?.trim() || /inf/i.test(text) ? null : text.trim();
}

/** Those that a tag's attributes give. GEXF 1.3 also lists them, as in `timestamps="<[1, 2]>"` and `intervals="<[1, 2]; [4, 5]>"`. */
export function spellsOf({ attributes }: XmlElement): Spell[] {
  const {
    timestamp,
    timestamps = timestamp,
    intervals = '',
    startopen,
    endopen,
    start = startopen,
    end = endopen,
  } = attributes;
  const instants = timestamps?.match(/[^<>[\],\s]+( [\d:]+)?/g) ?? [];
  const pairs = Array.from(intervals.matchAll(/[[(]([^,]*),([^\])]*)/g), ([, from, to]) => [from, to]);
  return [...instants.map((time) => [time, time]), ...pairs, ...((start ?? end) ? [[start, end]] : [])].map(
    (ends) => ends.map(timeIn) as Spell,
  );
}

/** Notes in `valuesOverTime` that a field has a value during a spell. */
export function addValue(record: Fields, field: string, spell: Spell, value: unknown): void {
  if (value instanceof Misfit || !Object.is(record[field], value)) return;
  const courses = (record.valuesOverTime ??= {});
  if (!Object.hasOwn(courses, field)) setField(courses, field, []);
  courses[field].push([...spell, value]);
}

/** A file may list a field's values in any order. The field itself gets the latest. */
export function putValuesInOrder(record: Fields): void {
  for (const [field, course] of Object.entries<Fields[]>(record.valuesOverTime ?? {})) {
    course.sort(({ 0: a }, { 0: b }) => (a === b ? 0 : a === null || (b !== null && a < b) ? -1 : 1));
    setField(record, field, course.at(-1)![2]);
  }
}
