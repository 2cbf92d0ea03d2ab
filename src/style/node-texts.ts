import type { StyleInput } from './styles.js';

/** Where the texts are the paths that make the groups, the groups show all but the last part. */
export function withoutPaths(texts: string[], accessor: unknown, { options, groupTree }: StyleInput): string[] {
  const { groupSeparator, nodeGroup } = options;
  if (!groupSeparator || accessor !== nodeGroup) return texts;
  const { groups, groupOf } = groupTree;
  return texts.map((text, i) => (groups[groupOf[i]]?.hidden === 0 && text.split(groupSeparator).at(-1)) || text);
}
