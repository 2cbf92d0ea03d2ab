import type { Column } from './metrics/compute.js';
import type { LiveNode } from './types.js';

const isOwn = (node: LiveNode, name: string): boolean => Object.prototype.propertyIsEnumerable.call(node, name);

/** Keeps a computed field on live nodes. It is not enumerable, so it stays out of copies and of the join with new data. */
export class NodeField {
  #nodes: readonly LiveNode[] = [];
  #values: Column = new Uint32Array();

  constructor(private readonly name: string) {}

  /** A value other than the one written here came with a record, and from now on is the node's own. */
  #noticeOwnValues(): void {
    const { name } = this;
    this.#nodes.forEach((node, i) => {
      const value = node[name];
      if (value !== this.#values[i] && value !== undefined) Object.defineProperty(node, name, { enumerable: true });
    });
  }

  /** Leaves alone the nodes whose records have the field. */
  write(nodes: readonly LiveNode[], values: Column): void {
    const { name } = this;
    this.#noticeOwnValues();
    nodes.forEach((node, i) => {
      if (!(name in node)) Object.defineProperty(node, name, { value: values[i], writable: true, configurable: true });
      else if (!isOwn(node, name)) node[name] = values[i];
    });
    [this.#nodes, this.#values] = [nodes, values];
  }

  /** Writes the last values again, to the nodes whose records have lost the field. */
  refill(): void {
    this.write(this.#nodes, this.#values);
  }

  remove(): void {
    this.#noticeOwnValues();
    for (const node of this.#nodes) if (!isOwn(node, this.name)) delete node[this.name];
    this.#nodes = [];
  }

  /** Gives each set the number that most of its members had before, so that colours stay while the data changes. */
  keepNumbers(nodes: readonly LiveNode[], sets: Column): Column {
    const before = new Map(this.#nodes.map((node, i) => [node, this.#values[i]]));
    const overlaps = new Map<number, number>();
    nodes.forEach((node, i) => {
      const key = before.get(node)! * nodes.length + sets[i];
      if (key >= 0) overlaps.set(key, (overlaps.get(key) ?? 0) + 1);
    });
    const numbers = new Map<number, number>();
    const taken = new Set<number>();
    for (const [key] of [...overlaps].sort((a, b) => b[1] - a[1])) {
      const [old, set] = [Math.floor(key / nodes.length), key % nodes.length];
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
}
