export function sameItems(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; a !== b && i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Whether each list of `a` has the items of its counterpart in `b`. */
export function sameLists(a: readonly ArrayLike<unknown>[], b: readonly ArrayLike<unknown>[]): boolean {
  return a.every((list, n) => sameItems(list, b[n]));
}
