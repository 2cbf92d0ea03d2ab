// Cheap tests for whether the data may be a tree, or have groups inside groups. Only then do the rules for those load.

import type { Fields } from '../../plugin.js';
import type { FieldSummary } from './field-summary.js';
import type { Summary } from './summary.js';

const PARENT_FIELD = /^parent[ _-]?(id|node)?$/i;
const PATH_FIELD = /(path|file|dir|directory|folder|package|module|namespace|fqn|name|label)$/i;

/** In a file that is a tree, the parents are the links. */
export function parentFields({ nodeFields, file }: Summary): FieldSummary[] {
  return nodeFields.filter(({ name }) => file.kind !== 'tree' && PARENT_FIELD.test(name));
}

/** Groups would cut across the places that the data gives. */
export function pathFields({ id, nodeFields, places }: Summary): FieldSummary[] {
  const fields = [...(id ? [id] : []), ...nodeFields.filter(({ name }) => PATH_FIELD.test(name))];
  return fields.filter(({ pathLike, coverage }) => !places && pathLike >= 0.5 && coverage >= 0.6);
}

/** Whether the links may form a tree, or nearly one, for which no layout and no groups are asked. */
export function hintsAtTree({ nodeCount, linkCount, places, file }: Summary, given: Fields): boolean {
  const { layout, ...asked } = { ...file.defaultOptions, ...given } as Fields;
  const isTaken = 'dagMode positions nodeGroup nodeParent groupSeparator traces'.split(' ').some((name) => asked[name]);
  const isFree = !(isTaken || places || file.groupParents || file.kind === 'diagram');
  return isFree && /^(undefined|layered|radial)$/.test(layout) && linkCount > 3 && linkCount < 1.12 * nodeCount;
}

export function hintsAtNesting(summary: Summary, given: Fields): boolean {
  const { nodeGroup, nodeParent, groupSeparator, traces } = { ...summary.file.defaultOptions, ...given } as Fields;
  if (traces) return false;
  if (summary.file.groupParents || nodeParent || groupSeparator) return true;
  return nodeGroup ? typeof nodeGroup !== 'string' : parentFields(summary).length + pathFields(summary).length > 0;
}
