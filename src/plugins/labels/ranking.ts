import { sameLists } from '../../plugin.js';

/** Orders ids by columns of numbers: the highest of the first column leads, and the next column breaks ties. */
export class Ranking {
  /** The ids, from the most important to the least. */
  readonly order: Uint32Array;
  /** Each id's place in `order`. */
  readonly place: Uint32Array;

  constructor(private readonly columns: readonly Float32Array[]) {
    const { length } = columns[0];
    const varying = columns.filter((column) => column.some((value) => value !== column[0]));
    const ids = Array.from({ length }, (_, id) => id).sort((a, b) => {
      for (const column of varying) if (column[a] !== column[b]) return column[b] - column[a];
      return a - b;
    });
    this.order = new Uint32Array(ids);
    this.place = new Uint32Array(length);
    for (let place = 0; place < length; place++) this.place[ids[place]] = place;
  }

  /** Comparing is far cheaper than sorting, and most changes of style leave the ranks alone. */
  isOf(columns: readonly Float32Array[]): boolean {
    return sameLists(columns, this.columns);
  }

  /** The places, from the first to that after the last, of the ids that are as important as this one. */
  tiesOf(id: number): [from: number, to: number] {
    const ties = (place: number): boolean => this.columns.every((column) => column[this.order[place]] === column[id]);
    const edge = (inside: number, outside: number): number => {
      while (Math.abs(outside - inside) > 1) {
        const middle = (inside + outside) >> 1;
        if (ties(middle)) inside = middle;
        else outside = middle;
      }
      return inside;
    };
    return [edge(this.place[id], -1), edge(this.place[id], this.order.length) + 1];
  }

  sort(ids: ArrayLike<number>): Uint32Array {
    return new Uint32Array(ids)
      .map((id) => this.place[id])
      .sort()
      .map((place) => this.order[place]);
  }
}
