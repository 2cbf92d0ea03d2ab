// Tells a later state of the same data from other data, by a sample.

import type { Diff } from './diff.js';
import type { LiveLink, LiveNode } from './types.js';

const SAMPLE_SIZE = 64;
const NAME_FIELD = /^(name|label|title)$/i;

interface Data {
  nodes: readonly LiveNode[];
  links: readonly LiveLink[];
}

/** The ids at the ends of some links. It keeps no record alive. */
export type Sample = [source: unknown, target: unknown][];

/** Unrelated files often share ids such as 0, 1, 2, but seldom links. Without links, a node stands for both ends. */
export function sampleOf({ nodes, links }: Data, idField: string): Sample {
  const count = links.length || nodes.length;
  const sample: Sample = [];
  for (let i = 0; i < count; i += Math.ceil(count / SAMPLE_SIZE)) {
    const { source, target } = links[i] ?? { source: nodes[i], target: nodes[i] };
    sample.push([source[idField], target[idField]]);
  }
  return sample;
}

/** Whether the data has more than half of a sample. */
export function hasMostOf({ nodes, links }: Data, sample: Sample, idField: string): boolean {
  const found = new Map(sample.map(([source]) => [source, new Set<unknown>()]));
  for (const node of nodes) found.get(node[idField])?.add(node[idField]);
  if ([...found.values()].some((ends) => ends.size)) {
    for (const { source, target } of links) found.get(source[idField])?.add(target[idField]);
  }
  return 2 * sample.filter(([source, target]) => found.get(source)!.has(target)).length > sample.length;
}

/** Whether a diff gives most of the nodes other names. */
export function renamesMost(diff: Diff, nodeCount: number): boolean {
  const renames = diff.filter(
    (edit) =>
      edit.kind === 'field' && NAME_FIELD.test(edit.field) && typeof edit.before === 'string' && 'x' in edit.item,
  );
  return 2 * renames.length > nodeCount;
}
