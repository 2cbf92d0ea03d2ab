// The fields of a list of nodes or links, each with the type that its values share.

import { describe, invalidData, messageOf } from '../errors.js';
import { fitNames, type Losses } from './losses.js';
import type { Item } from './model.js';
import { spellsText } from './times.js';

export type ValueType = 'boolean' | 'integer' | 'number' | 'text' | 'object';

export interface Column {
  field: string;
  /** As the format allows it. */
  name: string;
  index: number;
  type: ValueType | 'mixed';
}

export interface ColumnRules {
  /** The fields that the format states in a way of its own. */
  stated?: RegExp;
  /** The names that mean something else there. They get an underscore. */
  reserved?: RegExp;
  fit?(name: string): string;
}

function typeOf(value: unknown): ValueType {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'number';
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'boolean' : 'object';
}

function commonType(a: Column['type'], b: Column['type']): Column['type'] {
  return a === b ? a : /integer|number/.test(a) && /integer|number/.test(b) ? 'number' : 'mixed';
}

/** With an exponent where its digits would pass for an id that is too long to be a number. */
function numberText(number: number): string {
  return Number.isInteger(number) && !Number.isSafeInteger(number) ? number.toExponential() : String(number);
}

export function toJson(value: unknown, field: string): string {
  if (Number.isFinite(value)) return numberText(value as number);
  try {
    return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part));
  } catch (error) {
    throw invalidData(`The field ${describe(field)} cannot be written: ${messageOf(error).split('\n')[0]}.`);
  }
}

/** A list or an object becomes JSON, and spells get the form that Gephi and the element read. */
export function toText(value: unknown, field: string): string {
  if (typeof value !== 'object') return typeof value === 'number' ? numberText(value) : String(value);
  return (field === 'spells' && spellsText(value)) || toJson(value, field);
}

export class Columns {
  readonly list: Column[];
  readonly #byField = new Map<string, Column>();

  constructor(items: readonly Item[], losses: Losses, { stated, reserved, fit = (name) => name || '_' }: ColumnRules) {
    for (const { fields } of items) {
      for (const field in fields) {
        const [column, type] = [this.#byField.get(field), typeOf(fields[field])];
        if (column) column.type = commonType(column.type, type);
        else if (!stated?.test(field))
          this.#byField.set(field, { field, name: field, index: this.#byField.size, type });
      }
    }
    this.list = [...this.#byField.values()];
    const fields = [...this.#byField.keys()];
    const allowed = (name: string): string => (reserved?.test(fit(name)) ? `${fit(name)}_` : fit(name));
    fitNames(fields, allowed, (i) => losses.add('names', fields[i])).forEach((name, i) => (this.list[i].name = name));
  }

  cellsOf({ fields }: Item): [column: Column, value: unknown][] {
    const cells: [Column, unknown][] = [];
    for (const field in fields) if (this.#byField.has(field)) cells.push([this.#byField.get(field)!, fields[field]]);
    return cells;
  }
}
