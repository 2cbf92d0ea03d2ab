import { describe, type Reporter } from '../errors.js';
import { OPTION_NAMES, OPTIONS, type ForceGraphOptions, type OptionName } from './options/index.js';
import type { Topic } from './options/option.js';

/** The options that changed, in the order in which they were last set, and their topics. */
export type Changes = ReadonlySet<OptionName | `topic:${Topic}`>;

/** One element's option values, and which of them have changed. */
export class OptionStore {
  readonly values = Object.fromEntries(
    OPTION_NAMES.map((name) => [name, OPTIONS[name].default]),
  ) as unknown as Readonly<ForceGraphOptions>;
  readonly #given = new Set<string>();
  #changes = new Set<OptionName | `topic:${Topic}`>();
  #rejected = new Map<OptionName, unknown>();

  /** The options that are set, in the order in which they were last set. */
  get given(): Changes {
    return new Set(this.#given) as Changes;
  }

  isSet(name: string): boolean {
    return this.#given.has(name);
  }

  /** Returns whether there is anything to act on. */
  set(name: OptionName, given: unknown): boolean {
    const option = OPTIONS[name];
    const converted = given == null ? undefined : option.convert(given);
    const rejected = given != null && given !== '' && converted === undefined;
    const value = converted ?? option.default;
    // An object may have been changed in place, so assigning it again counts.
    const same = typeof value !== 'object' && value === this.values[name] && !(option.renews && value);
    if (rejected) this.#rejected.set(name, given);
    else this.#rejected.delete(name);
    if (same && !rejected && this.isSet(name) === (converted !== undefined)) return false;

    this.#given.delete(name);
    if (converted !== undefined) this.#given.add(name);
    (this.values as Record<OptionName, unknown>)[name] = value;
    this.#changes.delete(name);
    this.#changes.add(name).add(`topic:${option.topic}`);
    return true;
  }

  /** Hands over the changes since the last call. Null when there are none. */
  takeChanges(reporter: Reporter): Changes | null {
    const [changes, rejected] = [this.#changes, this.#rejected];
    if (!changes.size) return null;
    [this.#changes, this.#rejected] = [new Set(), new Map()];
    for (const [name, value] of rejected) {
      reporter.warn(
        'invalid-option',
        `${name} takes ${OPTIONS[name].expects}, not ${describe(value)}. The default applies.`,
      );
    }
    return changes;
  }
}
