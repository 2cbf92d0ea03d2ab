// How many links run between regions.

import { cachedFor, memberFinder, type Scene } from '../../plugin.js';
import { outermostOf } from './colors.js';

/** The view from afar has at most this many bands, and none for less than this share of the widest one's links. */
const [MAX_BANDS, MIN_SHARE] = [16, 0.04];

type Linked = Pick<Scene, 'graph' | 'groupTree' | 'links'>;

export interface Band {
  /** The indices of the two groups. */
  ends: [number, number];
  links: number;
}

/** Visits each visible link with the innermost groups of its ends, and the number of links that it stands for. */
function forLinks(scene: Linked, visit: (from: number, to: number, count: number) => void): void {
  const { source, target, links } = scene.graph;
  const { groups, groupOf } = scene.groupTree;
  const { visible } = scene.links;
  const membersOf = groups.some(({ hidden }) => hidden) ? memberFinder(scene) : undefined;
  for (let i = 0; i < source.length; i++) {
    const [from, to] = [groupOf[source[i]], groupOf[target[i]]];
    if (from !== to && visible[i] && from >= 0 && to >= 0) visit(from, to, membersOf?.(links[i])?.length ?? 1);
  }
}

/** The few bands between the outermost regions, the widest first. Each large region has its own widest among them. */
export const bandsOf = cachedFor((scene: Linked): Band[] => {
  const { groups } = scene.groupTree;
  const outermost = outermostOf(scene.groupTree);
  const counts = new Map<number, number>();
  forLinks(scene, (from, to, count) => {
    const [a, b] = [outermost[from], outermost[to]];
    const key = Math.min(a, b) * groups.length + Math.max(a, b);
    if (a !== b) counts.set(key, (counts.get(key) ?? 0) + count);
  });
  const all = [...counts]
    .map(([key, links]): Band => ({ ends: [Math.floor(key / groups.length), key % groups.length], links }))
    .sort((a, b) => b.links - a.links)
    .filter(({ links }, _, [widest]) => links >= MIN_SHARE * widest.links);
  const served = new Set<number>();
  const isFirstOfEither = ({ ends }: Band): boolean => served.size < served.add(ends[0]).add(ends[1]).size;
  const first = all.filter(isFirstOfEither).slice(0, 0.75 * MAX_BANDS);
  return [...new Set([...first, ...all])].slice(0, MAX_BANDS).sort((a, b) => b.links - a.links);
});

/** The bands from one region, the widest first: to its siblings, and to the siblings of each region around it. */
export function bandsFrom(scene: Scene, group: number): Band[] {
  const { groups } = scene.groupTree;
  const around = new Set<number>();
  for (let at = groups[group].parent; at >= 0; at = groups[at].parent) around.add(at);
  const seenAs: number[] = [];
  groups.forEach(({ parent }, i) => (seenAs[i] = parent < 0 || around.has(parent) ? i : seenAs[parent]));
  const counts = new Map<number, number>();
  forLinks(scene, (from, to, count) => {
    const other = seenAs[from] === group ? seenAs[to] : seenAs[to] === group ? seenAs[from] : group;
    if (other !== group && !around.has(other)) counts.set(other, (counts.get(other) ?? 0) + count);
  });
  return [...counts].map(([other, links]): Band => ({ ends: [group, other], links })).sort((a, b) => b.links - a.links);
}
