/** The fewest letters to add, drop, change or swap with the next. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = rows[i - 1][j - 1] + +(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, changed, isSwap ? rows[i - 2][j - 2] + 1 : Infinity);
    }
  }
  return rows[a.length][b.length];
}

/** The name that was likely meant: one that is spelled nearly so, or else the shortest that has all its words. */
export function suggest(typed: string, names: readonly string[]): string | undefined {
  const lettersOf = (name: string): string => name.slice(0, 60).toLowerCase().replace(/[-_]/g, '');
  const distances = names.map((name) => editDistance(lettersOf(typed), lettersOf(name)));
  const least = Math.min(...distances);
  if (least <= Math.min(2, Math.ceil(typed.length / 4))) return names[distances.indexOf(least)];
  const words = typed.split(/[-_]|(?=[A-Z])/).map(lettersOf);
  return names
    .filter((name) => words.every((word) => lettersOf(name).includes(word)))
    .sort((a, b) => a.length - b.length)[0];
}
