/** Gives out its items by their `estimate`, the least first. */
export class Heap<Item extends { estimate: number }> {
  readonly #items: Item[] = [];

  push(item: Item): void {
    const items = this.#items;
    let i = items.length;
    for (; i && items[(i - 1) >> 1].estimate > item.estimate; i = (i - 1) >> 1) items[i] = items[(i - 1) >> 1];
    items[i] = item;
  }

  pop(): Item | undefined {
    const items = this.#items;
    const first = items[0];
    const last = items.pop()!;
    let i = 0;
    for (let child = 1; child < items.length; child = 2 * i + 1) {
      if (child + 1 < items.length && items[child + 1].estimate < items[child].estimate) child++;
      if (items[child].estimate >= last.estimate) break;
      items[i] = items[child];
      i = child;
    }
    if (items.length) items[i] = last;
    return first;
  }
}
