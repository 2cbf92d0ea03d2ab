import type { Fields } from '../graph/types.js';

const INDEX_BITS = 18;

/**
 * Writes `__indexColor`, the colour by which `force-graph` picks an item. Nothing here needs it, but painters test for
 * it and draw with it.
 */
export class IndexColors {
  #count = 0;

  write(data: Fields | null): void {
    const lists = [data?.nodes, data?.links].filter(Array.isArray);
    if (!lists.some((items) => items.some((item) => item?.__indexColor))) this.#count = 0;
    for (const items of lists) {
      for (const item of items) {
        if (!Object.isExtensible(item) || item.__indexColor) continue;
        const index = ++this.#count;
        const color = (((index * 123) % 64) << INDEX_BITS) + index;
        item.__indexColor = index >> INDEX_BITS ? null : `#${color.toString(16).padStart(6, '0')}`;
      }
    }
  }
}
