/** A record whose fields the user has not typed. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- untyped data should not need a cast at each use
export type Fields = Record<string, any>;

/** The names of the fields that tie records together. */
export interface KeyFields {
  nodeId: string;
  linkSource: string;
  linkTarget: string;
}

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** As an assignment, but `__proto__` is a field like any other. */
export function setField(record: Fields, name: string, value: unknown): void {
  if (name !== '__proto__') record[name] = value;
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}
