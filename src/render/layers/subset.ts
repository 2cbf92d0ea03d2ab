/** The indices of some nodes or links. Where one is optional, its absence means all. */
export type Subset = ArrayLike<number>;

export function forEachVisible(visible: Uint8Array, subset: Subset | undefined, visit: (index: number) => void): void {
  const count = (subset ?? visible).length;
  for (let i = 0; i < count; i++) {
    const index = subset ? subset[i] : i;
    if (visible[index]) visit(index);
  }
}
