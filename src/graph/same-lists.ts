import { sameItems } from './same-items.js';

/** Whether each list of `a` has the items of its counterpart in `b`. */
export function sameLists(a: readonly ArrayLike<unknown>[], b: readonly ArrayLike<unknown>[]): boolean {
  return a.every((list, n) => sameItems(list, b[n]));
}
