// Gives each region a cell inside that of its parent, from the outermost regions inwards.

import { seededRandom } from '../../graph/random.js';
import type { Point } from '../../graph/types.js';
import type { Progress } from '../../steps.js';
import { contract, type Level } from '../start/coarsen.js';
import { arrange, type Siblings } from './arrange.js';
import { ellipse, momentsOf, type Cell } from './cell.js';
import { meander } from './meander.js';
import { tessellate } from './tessellate.js';

/** The room between sibling cells is this share of their parent's width, so that a border can be seen and traced. */
const GAP_SHARE = 0.011;

/** Regions as a tree in which nodes lie only in the leaves. A parent comes before its children, and 0 is the whole map. */
export interface RegionTree {
  parent: number[];
  /** By node. */
  leafOf: Int32Array;
}

export interface PlanInput {
  tree: RegionTree;
  /** `mass` is the area that a node needs. */
  graph: Level;
  /** The least room between two cells. */
  minGap: number;
  aspect: number;
  seed: number;
  /** By region, its centre in the last picture. */
  homes: (Point | undefined)[];
}

const radiusOf = (area: number): number => Math.sqrt(area / Math.PI);

/** The room between the cells that share an area. */
export const gapAround = (area: number, least: number): number => Math.max(least, 2 * GAP_SHARE * radiusOf(area));

/** By region. */
export function* planCells(input: PlanInput, random: () => number): Progress<Cell[]> {
  const { tree, graph, minGap, aspect, homes } = input;
  const { parent } = tree;
  const children = parent.map((): number[] => []);
  const depth = parent.map(() => 0);
  parent.forEach((above, region) => {
    if (!region) return;
    children[above].push(region);
    depth[region] = depth[above] + 1;
  });
  const leaves = contract(graph, tree.leafOf, parent.length);
  const area = [...leaves.mass];
  const gap = area.map(() => 0);
  const radius = area.map(() => 0);
  for (let region = parent.length - 1; region >= 0; region--) {
    const inner = children[region];
    if (!inner.length) continue;
    gap[region] = gapAround(
      inner.reduce((sum, child) => sum + area[child], 0),
      minGap,
    );
    for (const child of inner) radius[child] = radiusOf(area[child]) + gap[region] / 2;
    area[region] = Math.PI * inner.reduce((sum, child) => sum + radius[child] * radius[child], 0);
  }

  const cells: Cell[] = [{ ...ellipse(area[0], aspect), ...homes[0] }];
  for (let level = 1; depth.includes(level); level++) {
    const ancestorOf = (leaf: number): number => (depth[leaf] > level ? ancestorOf(parent[leaf]) : leaf);
    const families = new Map<number, Siblings>();
    const place: number[] = [];
    children.forEach((inner, region) => {
      if (depth[region] !== level - 1 || !inner.length) return;
      inner.forEach((child, i) => (place[child] = i));
      const { x, y } = cells[region];
      // The parent's cell has seldom just the area that it asked for.
      const scale = Math.sqrt(momentsOf(cells[region]).area / area[region]);
      families.set(region, {
        radius: inner.map((child) => radius[child] * scale),
        links: [],
        pulls: inner.map(() => ({ x, y, weight: 0 })),
        homes: inner.map((child) => homeIn(cells[region], homes[child], homes[region])),
      });
    });
    const pull = (from: number, to: number, weight: number): void => {
      if (depth[from] < level) return;
      const own = families.get(parent[from])!.pulls[place[from]];
      const goal = cells[depth[to] < level ? to : parent[to]];
      own.weight += weight;
      own.x += ((goal.x - own.x) * weight) / own.weight;
      own.y += ((goal.y - own.y) * weight) / own.weight;
    };
    const between = contract(leaves, Int32Array.from(parent.keys(), ancestorOf), parent.length);
    between.weight.forEach((weight, i) => {
      const [a, b] = [between.source[i], between.target[i]];
      if (!weight) return;
      if (depth[a] === level && parent[a] === parent[b])
        families.get(parent[a])!.links.push([place[a], place[b], weight]);
      else for (const ends of [[a, b] as const, [b, a] as const]) pull(...ends, weight);
    });
    for (const [region, siblings] of families) {
      const cell = cells[region];
      const inner =
        siblings.radius.length > 1 ? tessellate(arrange(siblings, cell, random), cell, gap[region]) : [cell];
      children[region].forEach((child, i) => (cells[child] = inner[i]));
      yield 0;
    }
  }
  return meander(cells, radiusOf(area[0]), seededRandom(input.seed));
}

/** A region's home moves along with its parent. */
function homeIn(cell: Cell, home?: Point, parentHome?: Point): Point | undefined {
  return home && parentHome && { x: cell.x + home.x - parentHome.x, y: cell.y + home.y - parentHome.y };
}
