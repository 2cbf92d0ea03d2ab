// What the readers of stored JSON share: the version, and errors that name the place of the damage.

import { describe, GraphError, messageOf } from '../errors.js';
import type { Fields, NodeId } from './types.js';
import { isRecord } from './validate.js';

/** Call it inside `readStored`, which says what is damaged. */
export function check(isValid: boolean, place: string, expected: string, value: unknown): void {
  if (!isValid) throw new Error(`${place} must be ${expected}, but is ${describe(value)}.`);
}

export function readId(id: NodeId, place: string): NodeId {
  check(typeof id === 'string' || Number.isFinite(id), place, 'text or a number', id);
  return id;
}

/** Takes an object or JSON text. It throws on anything that `read` or the version rules out. */
export function readStored<Value>(kind: 'Layout' | 'State', input: unknown, read: (saved: Fields) => Value): Value {
  const name = kind.toLowerCase();
  const refusal = (problem: string): Error => new GraphError(`invalid-${name}`, `The saved ${name} ${problem}`);
  let saved = input as Fields;
  try {
    if (typeof input === 'string') saved = JSON.parse(input);
  } catch (error) {
    throw refusal(`is not valid JSON: ${messageOf(error)}`);
  }
  if (!isRecord(saved)) throw refusal(`must be what get${kind}() gave, but is ${describe(saved)}.`);
  const { version } = saved;
  if (typeof version === 'number' && version > 1) {
    throw refusal(`has version ${version}, and this release reads version 1. Update force-graph-element.`);
  }
  try {
    check(version === 1, 'version', '1', version);
    return read(saved);
  } catch (error) {
    throw refusal(`is damaged: ${messageOf(error)}`);
  }
}
