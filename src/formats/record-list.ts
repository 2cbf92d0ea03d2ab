import type { Steps } from '../steps.js';

/** The rows of a table or the records of a JSON array. */
export interface RecordList {
  names: string[];
  length: number;
  /** The column of ids and their ID space, where a database's header declares them. */
  declared?: { name: string; space?: string };
  /** As written, since a column of ids must not be read as numbers. */
  idAt(row: number, name: string): unknown;
  /** A function that gives a row's fields, apart from the columns of ids. */
  fieldsBesides(idColumns: string[]): Steps<(row: number) => [string, unknown][]>;
  placeOf(row: number): string;
}

/** The number 1 and the text "1" are one id. Empty for what cannot be an id. */
export function keyOf(id: unknown): string {
  return typeof id === 'string' || typeof id === 'number' ? String(id) : '';
}
