import { setField, type Fields } from '../formats/records.js';

const inheritedNames = new WeakMap<object, string[]>();

/** The getters and enumerable values that a prototype and its ancestors offer. */
function namesOn(prototype: object | null): string[] {
  if (!prototype) return [];
  if (!inheritedNames.has(prototype)) {
    const own = Object.entries(Object.getOwnPropertyDescriptors(prototype))
      .filter(([name, { get, enumerable }]) => (get || enumerable) && name !== '__proto__')
      .map(([name]) => name);
    inheritedNames.set(prototype, [...own, ...namesOn(Object.getPrototypeOf(prototype))]);
  }
  return inheritedNames.get(prototype)!;
}

/** A record as a plain object. For an instance of a class, that is a copy which includes what its getters give. */
export function fieldsOf(record: Fields): Fields {
  const prototype = Object.getPrototypeOf(record);
  if (prototype === Object.prototype || !namesOn(prototype).length) return record;
  const fields = { ...record };
  for (const name of namesOn(prototype)) {
    try {
      setField(fields, name, record[name]);
    } catch {
      // A getter that the graph has no use for may well throw, as for a relation that is not loaded.
    }
  }
  return fields;
}
