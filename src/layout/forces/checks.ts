import { describe, GraphError } from '../../errors.js';
import { toNumber } from '../../graph/accessor.js';
import type { NodeValue } from './parameter.js';

/** Throws where a value is no finite number from `min` to `max`. */
export function checkNumber(
  value: unknown,
  place: string,
  min = -Infinity,
  max = Infinity,
  code = 'invalid-number',
): number {
  const number = toNumber(value);
  if (number >= min && number <= max) return number;
  const range = (min > -Infinity ? ` from ${min}` : '') + (max < Infinity ? ` to ${max}` : '');
  throw new GraphError(code, `${place} must be a number${range}, but is ${describe(value)}.`);
}

export function readRadii<Node>(nodes: Node[], radius: NodeValue<Node>): Float64Array {
  return Float64Array.from(nodes, (node, i) => checkNumber(radius(node, i, nodes), `The radius of nodes[${i}]`, 0));
}
