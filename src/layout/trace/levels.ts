// Decides which hops share a node, and in which level each node stands.

import type { ReadHop, ReadTrace } from './input.js';

/** One trace's passage through one level. */
export interface Lane {
  trace: number;
  width: number;
  slot: Slot;
  /** Undefined where the trace only passes the level. */
  hop?: ReadHop;
  before?: Lane;
  after?: Lane;
  /** Its place among the lanes of its level. */
  rank: number;
  /** How far its middle lies from that of its slot. */
  offset: number;
}

/** A place in a level: a node, or a bundle of ribbons that passes between the nodes. */
export interface Slot {
  level: number;
  lanes: Lane[];
  /** Where its middle lies, across the level. */
  centre: number;
}

export interface Levels {
  /** The slots of each level that has any. */
  rows: Slot[][];
  /** The lanes of each trace. */
  routes: Lane[][];
}

interface NodeSlot extends Slot {
  /** The nodes that follow, each with the slots on the way there. */
  next: Map<NodeSlot, Slot[]>;
}

/** Levels rise along every path, so the search need not go past that of `to`. */
function leadsTo(from: NodeSlot, to: NodeSlot): boolean {
  const reached = new Set([from]);
  for (const node of reached) {
    if (node === to) return true;
    if (node.level < to.level) for (const next of node.next.keys()) reached.add(next);
  }
  return false;
}

/** Moves a node down to `level`, and those after it as far as they must go. */
function lower(start: NodeSlot, level: number): void {
  if (start.level >= level) return;
  start.level = level;
  const moved = new Set([start]);
  for (const node of moved) {
    moved.delete(node);
    for (const next of node.next.keys()) {
      if (next.level >= node.level + 1) continue;
      next.level = node.level + 1;
      moved.add(next);
    }
  }
}

/** The node of each hop. An id gets a further node wherever sharing one would make a ribbon run backwards. */
function assignNodes(traces: ReadTrace[]): NodeSlot[][] {
  const nodesById = new Map<string, NodeSlot[]>();
  return traces.map(({ hops }) => {
    let previous: NodeSlot | undefined;
    return hops.map(({ id, level }) => {
      const known = (id !== undefined && nodesById.get(id)) || [];
      let node = known.find((candidate) => !previous || !leadsTo(candidate, previous));
      if (!node) known.push((node = { level, lanes: [], centre: 0, next: new Map() }));
      if (id !== undefined) nodesById.set(id, known);
      previous?.next.set(node, []);
      lower(node, Math.max(level, (previous?.level ?? -Infinity) + 1));
      return (previous = node);
    });
  });
}

export function buildLevels(traces: ReadTrace[]): Levels {
  const paths = assignNodes(traces);
  const nodes = [...new Set(paths.flat())];
  const levels = [...new Set(nodes.map(({ level }) => level))].sort((a, b) => a - b);
  const rowOf = new Map(levels.map((level, row) => [level, row]));
  const rows = levels.map((): Slot[] => []);
  for (const node of nodes) {
    const first = rowOf.get(node.level)!;
    rows[first].push(node);
    for (const [next, passages] of node.next) {
      for (let row = first + 1; levels[row] < next.level; row++) {
        passages.push({ level: levels[row], lanes: [], centre: 0 });
        rows[row].push(passages.at(-1)!);
      }
    }
  }

  const routes = paths.map((path, trace) => {
    const { width, hops } = traces[trace];
    const route: Lane[] = [];
    const enter = (slot: Slot, hop?: ReadHop): void => {
      const lane: Lane = { trace, width, slot, hop, before: route.at(-1), after: undefined, rank: 0, offset: 0 };
      if (lane.before) lane.before.after = lane;
      slot.lanes.push(lane);
      route.push(lane);
    };
    path.forEach((node, i) => {
      for (const passage of path[i - 1]?.next.get(node) ?? []) enter(passage);
      enter(node, hops[i]);
    });
    return route;
  });
  return { rows, routes };
}
