/** Whether each list of `a` has the items of its counterpart in `b`. */
export function sameLists(a: readonly ArrayLike<unknown>[], b: readonly ArrayLike<unknown>[]): boolean {
  return a.every((list, n) => {
    const other = b[n];
    for (let i = 0; i < list.length; i++) if (list[i] !== other[i]) return false;
    return list.length === other.length;
  });
}
