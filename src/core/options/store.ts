import { describe, type Reporter } from '../../errors.js';
import type { Fields } from '../../graph/types.js';
import type { CoreOptions } from './index.js';
import { property, type Option } from './option.js';

/** The names of the options that changed, in the order in which they were last set, and `topic:…` for their topics. */
export type Changes = ReadonlySet<string>;

export type OptionTable = Readonly<Record<string, Option<unknown>>>;

/** Where defaults conflict, those of the higher rank win, whichever were given first. */
export interface Ranked {
  rank: number;
}

/** One element's option values, and which of them have changed. */
export class OptionStore {
  /** For each option, the page's value, or else a plug-in's default, or else its own. */
  readonly values: Readonly<CoreOptions & Fields>;
  readonly #given = new Map<string, unknown>();
  #defaults = new Map<string, unknown>();
  readonly #defaultsByOwner = new Map<Ranked, Fields>();
  #changes = new Set<string>();
  #rejected = new Map<string, unknown>();

  constructor(
    private table: OptionTable,
    private readonly onChange: (name: string) => void,
  ) {
    this.values = Object.fromEntries(
      Object.keys(table).map((name) => [name, table[name].default]),
    ) as unknown as CoreOptions;
  }

  /** The options that are set, in the order in which they were last set. */
  get allSet(): Changes {
    return new Set([...this.#defaults.keys(), ...this.#given.keys()]);
  }

  get hasChanges(): boolean {
    return this.#changes.size > 0;
  }

  /** Whether the page has set the option. */
  isGiven(name: string): boolean {
    return this.#given.has(name);
  }

  /** Whether the page or a plug-in has set the option. */
  isSet(name: string): boolean {
    return this.#given.has(name) || this.#defaults.has(name);
  }

  /** Of these options, the last that supplies a graph and has a value. */
  latestSource(names: Iterable<string>): string | undefined {
    return [...names].findLast((name) => this.table[name]?.suppliesGraph && this.values[name]);
  }

  declarationOf(name: string): Option<unknown> | undefined {
    return Object.hasOwn(this.table, name) ? this.table[name] : undefined;
  }

  /** Adds an option to this store alone, or declares one anew. A value that was given stays. */
  declare(name: string, option: Option<unknown>): void {
    const given = this.#given.get(name);
    this.#given.delete(name);
    this.table = { ...this.table, [name]: option };
    (this.values as Fields)[name] = option.default;
    if (given !== undefined) this.set(name, given);
  }

  /** A name that nobody has declared becomes an option that takes any value. */
  set(name: string, given: unknown): void {
    if (!this.declarationOf(name)) this.declare(name, property('paint'));
    const option = this.table[name];
    const converted = given == null ? undefined : option.convert(given);
    const rejected = given != null && given !== '' && converted === undefined;
    const value = converted ?? this.#defaults.get(name) ?? option.default;
    // An object may have been changed in place, so assigning it again counts.
    const same = typeof value !== 'object' && value === this.values[name] && !(option.renews && value);
    if (rejected) this.#rejected.set(name, given);
    else this.#rejected.delete(name);
    if (same && !rejected && this.isGiven(name) === (converted !== undefined)) return;

    this.#given.delete(name);
    if (converted !== undefined) this.#given.set(name, converted);
    this.#change(name, value);
  }

  /** Replaces the defaults that `owner` gave before. Names that are no option are ignored. */
  setDefaults(owner: Ranked, values: Fields | null): void {
    if (values) this.#defaultsByOwner.set(owner, values);
    else this.#defaultsByOwner.delete(owner);
    const before = this.#defaults;
    this.#defaults = new Map();
    const byRank = [...this.#defaultsByOwner].sort(([a], [b]) => a.rank - b.rank);
    for (const [name, value] of byRank.flatMap(([, values]) => Object.entries(values))) {
      const converted = value == null ? undefined : this.declarationOf(name)?.convert(value);
      if (converted !== undefined) this.#defaults.set(name, converted);
    }
    for (const name of new Set([...before.keys(), ...this.#defaults.keys()])) {
      const value = this.#defaults.get(name);
      if (!this.isGiven(name) && value !== before.get(name)) this.#change(name, value ?? this.table[name].default);
    }
  }

  /** The changes since the last call. Null when there are none. */
  takeChanges(reporter: Reporter): Changes | null {
    const changes = this.#changes;
    const rejected = this.#rejected;
    if (!changes.size) return null;
    this.#changes = new Set();
    this.#rejected = new Map();
    for (const [name, value] of rejected) {
      const { expects } = this.table[name];
      reporter.warn('invalid-option', `${name} takes ${expects}, not ${describe(value)}. The default applies.`);
    }
    return changes;
  }

  #change(name: string, value: unknown): void {
    (this.values as Fields)[name] = value;
    this.#changes.delete(name);
    this.#changes.add(name).add(`topic:${this.table[name].topic}`);
    this.onChange(name);
  }
}
