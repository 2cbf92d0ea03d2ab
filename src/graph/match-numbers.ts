import type { Column } from './metrics/compute.js';

/** Gives each set the number that most of its members had `before`, so that colours stay while the data changes. A new member had −1. */
export function matchNumbers(before: ArrayLike<number>, sets: Column): Column {
  const overlaps = new Map<number, number>();
  sets.forEach((set, i) => {
    const key = before[i] * sets.length + set;
    if (key >= 0) overlaps.set(key, (overlaps.get(key) ?? 0) + 1);
  });
  const numbers = new Map<number, number>();
  const taken = new Set<number>();
  for (const [key] of [...overlaps].sort((a, b) => b[1] - a[1])) {
    const [old, set] = [Math.floor(key / sets.length), key % sets.length];
    if (numbers.has(set) || taken.has(old)) continue;
    numbers.set(set, old);
    taken.add(old);
  }
  let free = 0;
  return sets.map((set) => {
    if (!numbers.has(set)) {
      while (taken.has(free)) free++;
      numbers.set(set, free++);
    }
    return numbers.get(set)!;
  });
}
