// When nodes and links exist, in the forms of GEXF and of Gephi's tables.

import { TimeScale } from '../graph/time/scale.js';
import { WrittenSpells } from '../graph/time/spells.js';
import type { Item, Model } from './model.js';

/** Null is an open end. */
export type Spell = readonly [from: unknown, to: unknown];

function spellsIn(value: unknown): Spell[] {
  const { ends, owners } = new WrittenSpells([value]);
  return owners.map((_, i) => [ends[2 * i], ends[2 * i + 1]]);
}

/** As `<[1, 2]; [5, Infinity]>`. Empty for what is no time. */
export function spellsText(value: unknown): string {
  const spells = spellsIn(value);
  if (!spells.length || spells.flat().some((end) => end && typeof end === 'object')) return '';
  return `<${spells.map(([from, to]) => `[${from ?? '-Infinity'}, ${to ?? 'Infinity'}]`).join('; ')}>`;
}

/** The values that each field of an item takes in turn. */
export function coursesOf({ fields }: Item): Map<string, [from: unknown, to: unknown, value: unknown][]> {
  const entries = Object.entries<never[]>(Object(fields.valuesOverTime));
  return new Map(
    entries.filter(([field, course]) => field in fields && Array.isArray(course) && course.every(Array.isArray)),
  );
}

/** Puts all the times of a graph into one of GEXF's forms. */
export class Times {
  /** Undefined for a graph without times. */
  readonly format?: 'double' | 'date' | 'dateTime';
  readonly #spells = new Map<Item, Spell[]>();
  readonly #scale?: TimeScale;

  constructor({ parts, links, options }: Model) {
    const ends: unknown[] = [];
    for (const [items, named] of [
      [parts, options.nodeTime],
      [links, options.linkTime],
    ] as const) {
      const [field, endField] = [named ?? 'spells'].flat();
      for (const item of items) {
        const spells = spellsIn(endField ? [item.fields[field], item.fields[endField]] : item.fields[field]);
        if (spells.length) this.#spells.set(item, spells);
        const changes = item.fields.valuesOverTime ? [...coursesOf(item).values()].flat() : [];
        for (const [from, to] of [...spells, ...changes]) ends.push(from, to);
      }
    }
    if (!ends.length) return;
    const times = ends.filter((end) => end != null);
    // Numbers stay as they are, be they years or Unix times.
    if (times.every((time) => typeof time === 'number')) this.format = 'double';
    else {
      this.#scale = new TimeScale(times);
      this.format = !this.#scale.isDate
        ? 'double'
        : times.every((time) => /^\d{4}-\d\d-\d\d$/.test(String(time)))
          ? 'date'
          : 'dateTime';
    }
  }

  of(item: Item): readonly Spell[] {
    return this.#spells.get(item) ?? [];
  }

  /** Undefined where an end is no time. */
  attributes(spell: Spell): { start?: string; end?: string } | undefined {
    const [start, end] = spell.map((time) => (time == null ? undefined : this.#text(time)));
    return start === '' || end === '' ? undefined : { start, end };
  }

  #text(value: unknown): string {
    const time = this.#scale?.read(value) ?? (value as number);
    if (!Number.isFinite(time)) return '';
    return this.format === 'double'
      ? String(time)
      : new Date(time).toISOString().slice(0, this.format === 'date' ? 10 : undefined);
  }
}
