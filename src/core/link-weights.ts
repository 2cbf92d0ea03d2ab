import { Tally } from '../errors.js';
import { toNumber, toReader } from '../graph/accessor.js';
import type { LiveLink } from '../graph/types.js';
import type { PluginHost } from './contract.js';

/** The option `linkWeight` for each of these links, in double precision, as sums of money need. Null where it is not set. */
export function weightsOf({ options, problems }: PluginHost, links: readonly LiveLink[]): Float64Array | null {
  if (options.linkWeight == null) return null;
  const read = toReader(options.linkWeight, 'linkWeight', problems);
  const invalid = new Tally();
  const weights = new Float64Array(links.length).map((_, i) => {
    const value = read(links[i]);
    const weight = toNumber(value);
    if (weight >= 0 && weight < Infinity) return weight;
    if (value != null && value !== '') invalid.add(`links[${i}]`, value);
    return 1;
  });
  invalid.report(problems, 'invalid-number', 'Values of linkWeight that are no number from 0 count as 1');
  return weights;
}
