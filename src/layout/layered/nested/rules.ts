// The page's rules for ranks, among groups. They hold between the units of one level, so the groups that a rule reaches
// across become lanes, whose members are ranked on the level around them.

import type { Progress } from '../../../steps.js';
import { solveRanks, tiesOf, type RuledLink } from '../ranked/solve.js';
import { findBackward, type Hints } from './cycles.js';
import { BORDER, type NestedDiagram } from './types.js';

export interface RuledLevel {
  /** By unit, its rank in the level's direction. */
  ranks: Map<number, number>;
  /** Pairs of units that must share a sheet. */
  ties: number[][];
}

/** The groups that hold some but not all of the nodes that a rule is about. */
export function groupsAcrossRules({ nodes, groups, rules, source, target }: NestedDiagram): Set<number> {
  const sets = new Map<string | number, number[]>();
  const add = (key: string | number, group: number): unknown => sets.get(key)?.push(group) ?? sets.set(key, [group]);
  nodes.forEach(({ rank, group }) => {
    if (rank) add(rank, group);
    if (rank === 'min' || rank === 'max') add(rank, -1);
  });
  rules?.forEach(({ minLength }, link) => {
    const ends = [nodes[source[link]], nodes[target[link]]];
    if (!minLength && !ends.some(({ isAnchor }) => isAnchor)) for (const { group } of ends) add(link, group);
  });
  const crossed = new Set<number>();
  for (const members of sets.values()) {
    // A parent comes before its children, so the later of two groups never holds the other.
    members.reduce((common, own) => {
      let ends = [common, own];
      while (ends[0] !== ends[1]) {
        const inner = Math.max(...ends);
        crossed.add(inner);
        ends = [Math.min(...ends), groups[inner].parent];
      }
      return ends[0];
    });
  }
  return crossed;
}

/** Undefined for a level that no rule concerns. `links` are those whose ends both lie in it. */
export function* rankLevel(
  { nodes, rules, source, target }: NestedDiagram,
  units: number[],
  links: { link: number; from: number; to: number }[],
  entries: number[],
  hints: Hints,
): Progress<RuledLevel | undefined> {
  const ranks = units.map((unit) => nodes[unit]?.rank);
  const lengthOf = (link: number): number | null => (rules ? rules[link].minLength : 1);
  if (!ranks.some(Boolean) && links.every(({ link }) => lengthOf(link) === 1)) return undefined;
  const local = new Map(units.map((unit, i) => [unit, i]));
  const ruled = links.map(({ link, from, to }): RuledLink => {
    const mustSpan = from !== source[link] || to !== target[link];
    return { from: local.get(from)!, to: local.get(to)!, minLength: lengthOf(link), mustSpan };
  });
  const solved = yield* solveRanks(ranks, ruled, (graph, leaders) => {
    const edges = Array.from(graph.source, (from, i) => ({ from, to: graph.target[i] }));
    const starts = entries.filter((unit) => unit !== BORDER).map((unit) => leaders[local.get(unit)!]);
    const isBackward = findBackward([...units.keys()], edges, starts, {
      ...hints,
      previous: (i) => hints.previous(units[i]),
      ordinal: (i) => hints.ordinal(units[i]),
    });
    return (link) => isBackward[link];
  });
  const linked = new Set(ruled.flatMap(({ from, to }) => [from, to]));
  const ties = tiesOf(ranks, (i) => linked.has(i));
  return {
    ranks: new Map(units.map((unit, i) => [unit, solved[i]])),
    ties: ties.map((pair) => pair.map((i) => units[i])),
  };
}
