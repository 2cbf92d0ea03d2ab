// Checks the nesting of a picture by plain geometry, apart from the code under test.

import { polygonContains } from 'd3-polygon';
import { crosses, depthIn } from './geometry.js';

/** In graph units. A shape may touch an outline, and pass it by this much. */
const ROUNDING = 0.01;

function shapeOf(group) {
  const points = group.outline.map(([x, y]) => ({ x, y }));
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return { ...group, points, x0: Math.min(...xs), x1: Math.max(...xs), y0: Math.min(...ys), y1: Math.max(...ys) };
}

function overlap(a, b) {
  if (a.y1 <= b.y0 || b.y1 <= a.y0) return false;
  const middleOf = ({ x0, y0, x1, y1 }) => [(x0 + x1) / 2, (y0 + y1) / 2];
  const enters = (one, other) =>
    one.points.some((point) => depthIn(other.outline, point) > ROUNDING) ||
    [one, other].every(({ outline }) => polygonContains(outline, middleOf(one)));
  const isCut = (p, i) => b.points.some((q, j) => crosses(p, a.points.at(i - 1), q, b.points.at(j - 1)));
  return enters(a, b) || enters(b, a) || a.points.some(isCut);
}

function groupBy(items, keyOf) {
  const lists = new Map(items.map((item) => [keyOf(item), []]));
  for (const item of items) lists.get(keyOf(item)).push(item);
  return lists;
}

function firstFrom(sorted, x) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].x < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Lists, as sentences, where a picture breaks the nesting: a node outside one of its groups or inside another, a group
 * that leaves its parent, and siblings that overlap. `groups` is the result of `getGroups()`, and `nodes` are the live nodes
 * that no filter hides. Those in collapsed groups are left out here.
 *
 * `extentOf(node)` gives a node's radius, or half its width and height. Without it, only centres count.
 */
export function nestingViolations(groups, nodes, extentOf = () => 0) {
  const found = [];
  const shapes = groups.map(shapeOf);
  const hidden = new Set(groups.flatMap((group) => (group.collapsed ? group.nodes : [])));
  const discs = nodes.flatMap((node) => {
    if (hidden.has(node)) return [];
    if (!Number.isFinite(node.x + node.y)) return (found.push(`node ${node.id} has no position`), []);
    const extent = extentOf(node);
    if (typeof extent === 'number') return { node, x: node.x, y: node.y, radius: extent };
    const corner = (i) => ({ x: node.x + (i & 1 ? 1 : -1) * extent[0], y: node.y + (i & 2 ? 1 : -1) * extent[1] });
    return [node, ...[0, 1, 2, 3].map(corner)].map(({ x, y }) => ({ node, x, y, radius: 0 }));
  });
  discs.sort((a, b) => a.x - b.x);
  const discsOf = groupBy(discs, ({ node }) => node);
  const reach = discs.reduce((most, { radius }) => Math.max(most, radius), 0);

  const byId = new Map(shapes.map((shape) => [shape.id, shape]));
  for (const { id, parent, outline, points, nodes: members, x0, x1, y0, y1 } of shapes) {
    const own = new Set(members);
    for (const node of own) {
      const leaves = discsOf.get(node)?.some((disc) => depthIn(outline, disc) < disc.radius - ROUNDING);
      if (leaves) found.push(`node ${node.id} is outside its group ${id}`);
    }
    for (let i = firstFrom(discs, x0 - reach); discs[i]?.x <= x1 + reach; i++) {
      const { node, y, radius } = discs[i];
      if (y + radius < y0 || y - radius > y1 || own.has(node)) continue;
      if (depthIn(outline, discs[i]) > ROUNDING - radius) found.push(`node ${node.id} is inside the other group ${id}`);
    }
    const outer = byId.get(parent);
    if (parent !== null && !outer) found.push(`group ${id} lacks its parent ${parent}`);
    else if (outer && points.some((point) => depthIn(outer.outline, point) < -ROUNDING)) {
      found.push(`group ${id} leaves its parent ${parent}`);
    }
  }

  for (const siblings of groupBy(shapes, ({ parent }) => parent).values()) {
    siblings.sort((a, b) => a.x0 - b.x0);
    siblings.forEach((a, i) => {
      for (let j = i + 1; siblings[j]?.x0 < a.x1; j++) {
        if (overlap(a, siblings[j])) found.push(`groups ${a.id} and ${siblings[j].id} overlap`);
      }
    });
  }
  return [...new Set(found)];
}
