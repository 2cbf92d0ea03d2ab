import { TURN } from '../../graph/math.js';
import type { Bodies } from '../bodies.js';
import { keepInCorridors, roomForCorridors } from './corridors.js';
import type { Hierarchy } from './hierarchy.js';
import { lines, nearestTurn, rings, type DagMode, type Levels } from './levels.js';
import type { Digraph } from '../node-order.js';
import { confine, createRow, seamOf, spread, unwind, type Row } from './row.js';

const PINNED_WEIGHT = 1e9;
/** Of a ring, the share that its nodes may fill. */
const RING_FILL = 0.98;
const START_SWEEPS = 6;

/** The distance between levels that `force-graph` derives from a graph's size. */
export function defaultLevelDistance(mode: DagMode, nodeCount: number, maxDepth: number): number {
  return (nodeCount / (maxDepth || 1)) * (mode.startsWith('radial') ? 1.4 : 2);
}

function widthOf(nodes: Iterable<number>, room: Float32Array): number {
  let width = 0;
  for (const node of nodes) width += 2 * room[node];
  return width;
}

/** Holds nodes on their levels, apart, and in an order in which a tree's branches do not cross. The forces do the rest. */
export class DagLayout {
  readonly #levels: Levels;
  readonly #rows: Row[];
  readonly #along: Float64Array;

  /** `room` is the space that each node needs on either side. */
  constructor(
    private readonly graph: Digraph,
    private readonly hierarchy: Hierarchy,
    mode: DagMode,
    distance: number,
    private readonly room: Float32Array,
  ) {
    const { depth, maxDepth, preorder, shape } = hierarchy;
    const { start } = graph.adjacency;
    // Nodes without links get a ring of their own, or they would push a lone root out of the centre.
    const setsLonersAside = mode === 'radialout' && shape !== 'in-tree';
    const members = Array.from({ length: maxDepth + 2 }, (): number[] => []);
    for (const node of preorder) {
      members[setsLonersAside && maxDepth && start[node] === start[node + 1] ? maxDepth + 1 : depth[node]].push(node);
    }
    const radiusOf = (nodes: number[], level: number): number => {
      if (level > maxDepth) return 0.7 * distance;
      const ring = mode === 'radialout' ? level : maxDepth - level;
      if (ring || nodes.length < 2) return ring * distance;
      const needed = widthOf(nodes, room) / 4;
      return maxDepth ? Math.min(needed, distance / 2) : needed;
    };
    this.#levels = mode.startsWith('radial') ? rings(members.map(radiusOf)) : lines(mode, maxDepth, distance);
    this.#rows = members.map((nodes, level) => createRow(level, nodes)).filter(({ nodes }) => nodes.length);
    this.#along = new Float64Array(graph.nodeCount);
  }

  /** Places the held nodes afresh, in a good order. */
  arrange(bodies: Bodies): void {
    const { preorder, firstLeaf, leafCount, leafTotal, shape } = this.hierarchy;
    const along = this.#along;
    for (const node of preorder) along[node] = (firstLeaf[node] + leafCount[node] / 2) / leafTotal;
    if (shape === 'other') this.#sortByNeighbors();
    const width = (1.5 * widthOf(preorder, this.room) * leafTotal) / preorder.length;
    // Branches that meet again must not start on opposite sides of the centre, unless they need the room.
    const angle = shape === 'other' ? Math.min(TURN, 2 * this.#fullestRing()) : TURN;
    for (const { nodes, level } of this.#rows) {
      for (const node of nodes) {
        const place = (this.#levels.radial ? angle : width) * (along[node] - 0.5);
        this.#levels.put(bodies, node, level, place);
      }
    }
    this.constrain(bodies);
  }

  constrain(bodies: Bodies): void {
    const [levels, rows, along] = [this.#levels, this.#rows, this.#along];
    const { shape, preorder } = this.hierarchy;
    for (const node of preorder) along[node] = levels.along(bodies, node);
    if (shape === 'in-tree' && rows.length) {
      this.#order(rows[0], bodies, levels.radial ? this.room : roomForCorridors(this.hierarchy, this.room));
      keepInCorridors(this.hierarchy, levels, rows[0], along, this.room);
    } else for (const row of rows) this.#order(row, bodies, this.room);
    for (const { nodes, level } of rows) for (const node of nodes) levels.put(bodies, node, level, along[node]);
  }

  /** The greatest angle that the nodes of one ring need. */
  #fullestRing(): number {
    return this.#rows.reduce((most, { nodes, level }) => {
      return Math.max(most, widthOf(nodes, this.room) / (this.#levels.scale(level) || Infinity));
    }, 0);
  }

  #order(row: Row, bodies: Bodies, roomOf: Float32Array): void {
    const [levels, along] = [this.#levels, this.#along];
    const { nodes, level, room } = row;
    const scale = levels.scale(level);
    if (!scale) return;
    // Only a tree has a right order. Elsewhere the forces and the user may change it.
    if (this.hierarchy.shape === 'other') nodes.sort((a, b) => along[a] - along[b]);
    for (let i = 0; i < nodes.length; i++) {
      row.along[i] = along[nodes[i]];
      row.weight[i] = levels.isPinned(bodies, nodes[i]) ? PINNED_WEIGHT : 1;
      room[i] = roomOf[nodes[i]] / scale;
    }
    if (levels.radial) this.#orderRing(row, Math.min(1, (RING_FILL * TURN * scale) / widthOf(nodes, roomOf)));
    else spread(row);
    for (let i = 0; i < nodes.length; i++) along[nodes[i]] = row.along[i];
  }

  #orderRing(row: Row, roomShare: number): void {
    const { nodes, level, along, room } = row;
    const { shape, parent, maxDepth } = this.hierarchy;
    const hasParents = shape === 'out-tree' && level > 0 && level <= maxDepth;
    const reach = hasParents ? this.#levels.reach(level - 1, level) : Infinity;
    const parentAngle = (i: number): number => (reach < Infinity ? this.#along[parent[nodes[i]]] : 0);
    for (let i = 0; i < nodes.length; i++) room[i] *= roomShare;
    if (reach < Infinity) along.forEach((angle, i) => (along[i] = nearestTurn(angle, parentAngle(i))));
    else if (shape !== 'other') unwind(row);
    spread(row);
    const last = nodes.length - 1;
    const seam = Math.max(parentAngle(last) - reach / 2, Math.min(parentAngle(0) + TURN + reach / 2, seamOf(row)));
    const margin = Math.min((room[0] + room[last]) / 2, reach / 4);
    confine(
      row,
      (i) => Math.max(seam - TURN + margin, parentAngle(i) - reach),
      (i) => Math.min(seam - margin, parentAngle(i) + reach),
    );
  }

  /** The barycentre method: down and up the levels, each is sorted by the mean place of its nodes' neighbours. */
  #sortByNeighbors(): void {
    const along = this.#along;
    const { depth } = this.hierarchy;
    const { start, neighbor } = this.graph.adjacency;
    for (let sweep = 0; sweep <= START_SWEEPS; sweep++) {
      const upward = sweep % 2 === 1;
      for (const { nodes, level } of upward ? this.#rows.toReversed() : this.#rows) {
        for (const node of nodes) {
          let [sum, count] = [0, 0];
          for (let at = start[node]; at < start[node + 1]; at++) {
            const other = depth[neighbor[at]];
            if (other < 0 || (upward ? other <= level : other >= level)) continue;
            sum += along[neighbor[at]];
            count++;
          }
          if (count) along[node] = sum / count;
        }
        nodes.sort((a, b) => along[a] - along[b]).forEach((node, i) => (along[node] = (i + 0.5) / nodes.length));
      }
    }
  }
}
