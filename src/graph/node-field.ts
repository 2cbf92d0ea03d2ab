import { matchNumbers } from './match-numbers.js';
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

  /** As `matchNumbers`, for the values that were written last. */
  keepNumbers(nodes: readonly LiveNode[], sets: Column): Column {
    const before = new Map(this.#nodes.map((node, i) => [node, this.#values[i]]));
    return matchNumbers(
      nodes.map((node) => before.get(node) ?? -1),
      sets,
    );
  }
}
