// Which field says when a node or a link exists, by its name and by a sample of its values.

import type { Fields } from '../types.js';

const OF_SPELLS = /^(spells|timeset|time.?interval)$/i;
const [START, END] = [/start|begin|from|since/i, /end|stop|to|until/i];
const OF_TIME =
  /(^|[^a-z])(t|ts|when|day|week|month|step|round|period)$|time(stamp)?$|date|year$|created|published|_at$|[a-z]At$/i;
/** `time` is also how long a journey takes, so it counts only where links repeat. */
const OF_STEPS = /^(time(stamp|.?step)?|t|day|week|month|step|round|period)$/i;

/**
 * The name of a field, or those of a start and an end. With `takesSteps`, small numbers count as times too, and not only
 * dates, years and Unix times.
 */
export function findTimeField(sample: readonly Fields[], takesSteps: boolean): string | string[] | undefined {
  const names = [...new Set(sample.flatMap(Object.keys))].filter((name) => !/^(id|source|target)$/.test(name));
  const holdsTimes = (name: string, share: number, isNamed = OF_TIME.test(name)): boolean => {
    const isTime = (value: Fields[string]): boolean =>
      value instanceof Date ||
      /^\d{4}-\d\d/.test(value) ||
      (isNamed && (value >= 1e8 || /^(1[89]|20)\d\d([01]\d[0-3]\d)?$|^\d\d?[./]\d\d?[./]\d{4}/.test(value))) ||
      ((takesSteps || name === 'timestamp') &&
        (share < 0.5 || OF_STEPS.test(name)) &&
        Number.isFinite(parseFloat(value)));
    const times = sample
      .map((item) => item[name])
      .filter((value) => typeof value !== 'symbol' && value != null && isTime(value));
    return times.length > share * sample.length && (share < 0.5 || new Set(times.map(String)).size > 2);
  };
  const spells = names.find((name) => OF_SPELLS.test(name));
  if (spells) return spells;
  for (const start of names.filter((name) => START.test(name) && holdsTimes(name, 0.4, true))) {
    const end = names.find((name) => name !== start && name.replace(END, '') === start.replace(START, ''));
    if (end && holdsTimes(end, 0, true)) return [start, end];
  }
  const fitting = names.filter((name) => !/birth|born|dob/i.test(name) && holdsTimes(name, 0.6));
  return fitting.find((name) => OF_TIME.test(name)) ?? fitting[0];
}
