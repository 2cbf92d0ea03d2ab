// When the items of a list exist. A spell is an interval with both its ends; an instant is one of no length.

import { isRecord } from '../validate.js';
import type { TimeScale } from './scale.js';

/** Gephi writes `<[2001, 2003]; [2005, Infinity]>`. */
const BRACKETED = /[[(]([^[\]()]*)[\])]/g;
/** ISO 8601 writes `2024-01-01/2024-03-31`, with `..` or nothing for an open end. */
const SLASHED = /^(\d{4}-[^/]*|\.\.|)\/(\d{4}-[^/]*|\.\.|)$/;
const OPEN = /^\s*(-?inf(inity)?|\.\.|)\s*$/i;

const isOpen = (end: unknown): boolean =>
  end == null || (typeof end === 'string' ? OPEN.test(end) : end === Infinity || end === -Infinity);
const isCompound = (value: unknown): boolean => (isRecord(value) ? !('getTime' in value) : Array.isArray(value));

/** The spells as the data writes them, before their scale is known. */
export class WrittenSpells {
  /** For each spell, its start and its end. Null is an open end. */
  readonly ends: unknown[] = [];
  /** For each spell, the place of its item. */
  readonly owners: number[] = [];

  /** Each value is an instant, an interval (`[from, to]` or `{ start, end }`), or a list of those. */
  constructor(readonly values: readonly unknown[]) {
    for (let i = 0; i < values.length; i++) this.#add(values[i], i, true);
  }

  #add(value: unknown, owner: number, mayBeList: boolean): void {
    if (value == null || value === '') return;
    if (typeof value === 'string') {
      const slashed = value.includes('/') && SLASHED.exec(value);
      if (slashed) return this.#addSpell(slashed[1], slashed[2], owner);
      if (!/^[<[(]/.test(value)) return this.#addSpell(value, value, owner);
      const parts = Array.from(value.matchAll(BRACKETED), ([, inside]) => inside.split(',').map((end) => end.trim()));
      for (const part of parts.length ? parts : [[value]])
        this.#add(part.length > 1 ? part : [part[0], part[0]], owner, true);
    } else if (!isCompound(value)) this.#addSpell(value, value, owner);
    else if (!Array.isArray(value)) {
      const { start, end, from = start, to = end } = value as Record<string, unknown>;
      if (from === undefined && to === undefined) this.#addSpell(value, value, owner);
      else this.#addSpell(from, to, owner);
    } else if (value.length === 2 && !value.some(isCompound)) this.#addSpell(value[0], value[1], owner);
    else if (mayBeList) for (const part of value) this.#add(part, owner, false);
    else this.#addSpell(value, value, owner);
  }

  #addSpell(from: unknown, to: unknown, owner: number): void {
    const [start, end] = [isOpen(from) ? null : from, from !== to && isOpen(to) ? null : to];
    if (start === null && (end === null || from === to)) return;
    this.ends.push(start, end);
    this.owners.push(owner);
  }
}

export class Spells {
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly owner: Uint32Array;
  readonly #always: Uint8Array;

  /** `failed` hears of each item whose time cannot be read. That exists at all times, as does one with none. */
  constructor(
    { ends, owners, values }: WrittenSpells,
    scale: TimeScale,
    failed: (item: number, time: unknown) => void,
  ) {
    const [from, to] = [new Float64Array(owners.length), new Float64Array(owners.length)];
    const owner = new Uint32Array(owners.length);
    const always = (this.#always = new Uint8Array(values.length).fill(1));
    let [count, faulty] = [0, -1];
    for (let i = 0; i < owners.length; i++) {
      const [start, end, item] = [ends[2 * i], ends[2 * i + 1], owners[i]];
      if (item === faulty) continue;
      from[count] = start === null ? -Infinity : scale.read(start);
      to[count] = end === start ? from[count] : end === null ? Infinity : scale.read(end);
      always[item] = +!(from[count] <= to[count]);
      if (!always[item]) owner[count++] = item;
      else {
        failed((faulty = item), Number.isNaN(to[count]) ? end : start);
        while (count && owner[count - 1] === item) count--;
      }
    }
    [this.from, this.to, this.owner] = [from.subarray(0, count), to.subarray(0, count), owner.subarray(0, count)];
  }

  /** By item, 1 if it exists at any moment of this range. */
  during(start: number, end: number): Uint8Array {
    const { from, to, owner } = this;
    const exists = this.#always.slice();
    for (let i = 0; i < owner.length; i++) exists[owner[i]] |= +(from[i] <= end) & +(to[i] >= start);
    return exists;
  }
}
