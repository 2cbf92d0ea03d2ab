/** The rows of a table or the records of a JSON array. */
export interface RecordList {
  names: string[];
  length: number;
  /** As written, since a column of ids must not be read as numbers. */
  idAt(row: number, name: string): unknown;
  fieldsAt(row: number): [string, unknown][];
  placeOf(row: number): string;
}

/** The number 1 and the text "1" are one id. Empty for what cannot be an id. */
export function keyOf(id: unknown): string {
  return typeof id === 'string' || typeof id === 'number' ? String(id) : '';
}
