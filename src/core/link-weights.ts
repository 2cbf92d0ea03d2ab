import { ColumnReader } from '../graph/accessor.js';
import type { LiveLink } from '../graph/types.js';
import type { PluginHost } from './contract.js';

/** The option `linkWeight` for each of these links. Null where it is not set. */
export function weightsOf({ options, problems }: PluginHost, links: readonly LiveLink[]): Float32Array | null {
  if (options.linkWeight == null) return null;
  return new ColumnReader(links, 'links', problems).numbers('linkWeight', options.linkWeight, 1, 0);
}
