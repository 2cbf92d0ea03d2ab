import { isRecord } from './validate.js';

/** Finds things by node id. */
export class NodeIndex<Value> extends Map<unknown, Value> {
  constructor(readonly idField: string) {
    super();
  }

  /** Takes an id or a node. The number 1 and the text "1" match each other, unless both are ids. */
  find(reference: unknown): Value | undefined {
    const id = this.idIn(reference);
    const exact = this.get(id);
    if (exact !== undefined) return exact;
    if (typeof id === 'number') return this.get(String(id));
    return typeof id === 'string' && String(+id) === id ? this.get(+id) : undefined;
  }

  /** A node without an id stands for itself. */
  idIn(reference: unknown): unknown {
    return isRecord(reference) ? (reference[this.idField] ?? reference) : reference;
  }
}
