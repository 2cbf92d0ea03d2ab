import { describe, type Reporter } from '../errors.js';
import { listed } from '../formats/wording.js';

/** Each follows the name of the format. */
const SENTENCES = {
  fields: 'has no place for these fields, which are left out',
  types: 'cannot keep the type of these fields, whose values are written as text',
  switches: 'has no true and false, so these fields are written as 1 and 0',
  numbers: 'cannot hold NaN or Infinity in these fields, so those values are left out',
  names: 'does not allow these names of fields, so they are changed',
  ids: 'does not allow these ids, so they are changed',
  characters: 'does not allow some characters in these fields, so they are replaced',
  graph: 'has no place for these parts of the graph, which are left out',
  nodeTable: 'has one table for the links and one for the nodes. Only that of the nodes has',
};

export type Loss = keyof typeof SENTENCES;

/** What a file could not hold. Each kind of loss makes one warning. */
export class Losses {
  readonly #cases = new Map<Loss, Set<string>>();

  /** `name` is that of a field, or an id. */
  add(loss: Loss, name: string): void {
    this.addPart(loss, describe(name));
  }

  /** `words` say what is lost, as in `the positions`. */
  addPart(loss: Loss, words: string): void {
    this.#cases.set(loss, (this.#cases.get(loss) ?? new Set<string>()).add(words));
  }

  report(reporter: Reporter, format: string): void {
    for (const [loss, cases] of this.#cases) {
      // Whoever looks for a field must find it named.
      const all = loss === 'ids' || cases.size > 40 ? listed([...cases]) : [...cases].join(', ');
      reporter.warn('left-out', `${format} ${SENTENCES[loss]}: ${all}.`);
    }
  }
}

/** Gives each name a form that `fit` allows, and that no other has. Those that fit as they are keep theirs. */
export function fitNames(
  names: readonly string[],
  fit: (name: string) => string,
  changed: (i: number) => void,
): string[] {
  const taken = new Set<string>();
  const stays = names.map((name) => fit(name) === name && taken.size < taken.add(name).size);
  const counts = new Map<string, number>();
  return names.map((name, i) => {
    if (stays[i]) return name;
    const stem = fit(name);
    let [free, count] = [stem, counts.get(stem) ?? 1];
    while (taken.has(free)) free = `${stem}_${++count}`;
    counts.set(stem, count);
    taken.add(free);
    changed(i);
    return free;
  });
}
