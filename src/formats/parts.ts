// A file may hold several diagrams, of which a fragment such as `#2` chooses one.

import { GraphError } from '../errors.js';
import type { Reading } from './types.js';

/** The number that the file's name asks for, from 1. */
export function wantedPart({ name = '' }: Reading): number | undefined {
  const digits = /(?<!\s)#(\d+)$/.exec(name)?.[1];
  return digits === undefined ? undefined : +digits;
}

export function noSuchPart(wanted: number, count: number, noun: string): GraphError {
  const held = count === 1 ? `only one ${noun}` : `${count} ${noun}s, #1 to #${count}`;
  return new GraphError('invalid-data', `There is no ${noun} #${wanted}. The file holds ${held}.`);
}

export function howToChoose(example: number): string {
  return `To choose another, add its number to the file's address, such as #${example}.`;
}
