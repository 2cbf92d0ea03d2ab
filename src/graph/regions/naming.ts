// What sets a region apart from its siblings: the value of a field that most of its members have, and few others.

import type { GroupTree } from '../group-tree.js';
import type { Fields } from '../types.js';

const SAMPLES = 200;
/** So many of a region's members have the value, and it is so many times as common there as beside it. */
const [MIN_SHARE, MIN_LIFT] = [0.4, 2.5];
const MIN_COUNT = 3;
const MAX_LENGTH = 60;

export interface Trait {
  field: string;
  value: string | number | boolean;
}

const isCategory = (value: unknown): value is Trait['value'] =>
  typeof value === 'string'
    ? value.trim() !== '' && value.length <= MAX_LENGTH && !/^(#[\da-f]{3,8}$|rgba?\(|\w+:\/\/|data:)/i.test(value)
    : typeof value === 'boolean' || Number.isInteger(value);

/** A list counts for each of its items, as tags do. */
function tally(nodes: readonly Fields[], members: readonly number[], field: string): Map<Trait['value'], number> {
  const counts = new Map<Trait['value'], number>();
  const add = (value: unknown): unknown => isCategory(value) && counts.set(value, (counts.get(value) ?? 0) + 1);
  for (const node of members) {
    const value = nodes[node][field];
    if (Array.isArray(value)) new Set(value).forEach(add);
    else add(value);
  }
  return counts;
}

/** The fields whose values repeat in a sample. */
function categoryFields(nodes: readonly Fields[], isLeftOut: (field: string) => boolean): string[] {
  const count = Math.min(SAMPLES, nodes.length);
  const sample = Array.from({ length: count }, (_, i) => Math.floor((i * nodes.length) / count));
  const fields = new Set(sample.flatMap((node) => Object.keys(nodes[node])));
  return [...fields].filter(
    (field) => !isLeftOut(field) && [...tally(nodes, sample, field).values()].some((own) => own > 1),
  );
}

/** For each of the siblings, its most telling value of a field, and how many members have that. */
function bestValues(nodes: readonly Fields[], siblings: number[][], field: string): [Trait | undefined, number][] {
  const counts = siblings.map((members) => tally(nodes, members, field));
  const totals = new Map<Trait['value'], number>();
  for (const own of counts) for (const [value, count] of own) totals.set(value, (totals.get(value) ?? 0) + count);
  const whole = siblings.reduce((sum, { length }) => sum + length, 0);
  return siblings.map(({ length }, i) => {
    let best: [Trait | undefined, number] = [undefined, 0];
    for (const [value, count] of counts[i]) {
      const [inside, outside] = [count / length, (totals.get(value)! - count) / (whole - length)];
      // Ties go to the value that is rarer elsewhere.
      const score = count * (1 - outside);
      if (count >= MIN_COUNT && inside >= MIN_SHARE && inside >= MIN_LIFT * outside && score > best[1])
        best = [{ field, value }, score];
    }
    return best;
  });
}

/** By group. Siblings are all described by one field: that which tells most of their nodes apart. Words count for more than codes. */
export function findTraits(
  nodes: readonly Fields[],
  { groups }: GroupTree,
  isLeftOut: (field: string) => boolean,
): (Trait | undefined)[] {
  const fields = categoryFields(nodes, isLeftOut);
  const families = new Map<number, number[]>();
  groups.forEach(({ parent }, i) => families.get(parent)?.push(i) ?? families.set(parent, [i]));
  const traits: (Trait | undefined)[] = [];
  for (const family of families.values()) {
    let most = 0;
    for (const field of fields) {
      const values = bestValues(
        nodes,
        family.map((group) => groups[group].members),
        field,
      );
      const score = values.reduce((sum, [trait, own]) => sum + (typeof trait?.value === 'string' ? own : own / 2), 0);
      if (score <= most) continue;
      most = score;
      family.forEach((group, i) => (traits[group] = values[i][0]));
    }
  }
  return traits;
}
