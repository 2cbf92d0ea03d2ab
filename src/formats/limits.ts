import { GraphError } from '../errors.js';

/** Of a file, before and after decompression. V8's longest string is a little longer. */
export const MAX_BYTES = 500_000_000;
export const MAX_NODES = 1_000_000;
export const MAX_LINKS = 2_000_000;
/** Of brackets, elements and subgraphs. */
export const MAX_DEPTH = 256;
/** Of groups inside groups. */
export const MAX_GROUP_DEPTH = 100;
export const MAX_COLUMNS = 20_000;
/** Table cells, or copies of default attributes. */
export const MAX_VALUES = 50_000_000;
/** What one DOT statement, such as `{a b} -> {c d}`, may expand to. */
export const MAX_STATEMENT_LINKS = 1_000_000;
/** The text that all references to a document's own XML entities stand for, in characters. */
export const MAX_ENTITY_TEXT = 50_000_000;

export function checkLimit(count: number, limit: number, what: string): void {
  if (count > limit) throw new GraphError('too-large', `There are more than ${limit.toLocaleString('en')} ${what}.`);
}
