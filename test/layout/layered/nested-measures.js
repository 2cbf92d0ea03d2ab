// Checks a drawing of a diagram with groups, as `drawNested` takes and gives them.

import { planWithLanes } from '../../../src/layout/layered/nested/lanes/choose.ts';
import { runAtOnce } from '../../../src/steps.ts';
import { boundsOf, boxAround, enters, overlap } from './measures.js';

const EPSILON = 1e-4;
const PADDING = 6;

export const grown = ({ x0, y0, x1, y1 }, by) => ({ x0: x0 - by, y0: y0 - by, x1: x1 + by, y1: y1 + by });
export const holds = (outer, inner) =>
  outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && inner.x1 <= outer.x1 && inner.y1 <= outer.y1;
const holdsPoint = (box, [x, y]) => holds(box, boxAround(x, y, 0, 0));

/** A polyline from the control points of a spline, which are x and y in turn. */
export function flatten(values, steps = 12) {
  const points = [values.slice(0, 2)];
  for (let i = 0; i + 7 < values.length; i += 6) {
    for (let step = 1; step <= steps; step++) {
      const [t, u] = [step / steps, 1 - step / steps];
      const weights = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t];
      points.push([0, 1].map((axis) => weights.reduce((sum, weight, n) => sum + weight * values[i + 2 * n + axis], 0)));
    }
  }
  return points;
}

/** The group and those around it. */
export const chainOf = (groups, group) => (group < 0 ? [] : [group, ...chainOf(groups, groups[group].parent)]);

/** The groups that are drawn as lanes. */
export const lanesOf = (diagram) =>
  runAtOnce(planWithLanes(diagram, Infinity)).lanes.map(({ box }) => box - diagram.nodeCount);

/** A sentence for each broken rule. Links may run through the groups `passable`. */
export function faultsOf(diagram, drawing, passable = lanesOf(diagram)) {
  const { nodes, groups, source, target, labels } = diagram;
  const { x, y, outlines } = drawing;
  const faults = [];
  const rule = (isKept, text) => isKept || faults.push(text);
  const things = [
    ...nodes.flatMap(({ isAnchor, left, right, top, bottom, group }, i) => {
      const box = isAnchor
        ? boxAround(x[i], y[i], 0, 0)
        : { x0: x[i] - left, y0: y[i] - top, x1: x[i] + right, y1: y[i] + bottom };
      return { name: `node ${i}`, node: i, box, group, isAnchor };
    }),
    ...groups.map(({ title }, group) => {
      const box = boxAround(...drawing.titles[group], title.width / 2, title.height / 2);
      rule(box.y0 - outlines[group].y0 < 12, `title ${group} is not at the top`);
      return { name: `title ${group}`, box, group };
    }),
  ];
  /** The groups that a link's end lies within. A link from outside does not enter the group on whose outline it ends. */
  const around = (node, other) => {
    const chain = chainOf(groups, nodes[node].group);
    const isInner =
      chainOf(groups, nodes[other].group).includes(chain[0]) &&
      !(nodes[other].isAnchor && nodes[other].group === chain[0]);
    return nodes[node].isAnchor && !isInner ? chain.slice(1) : chain;
  };
  const sides = Array.from(source, (from, link) => [around(from, target[link]), around(target[link], from)]);
  labels.forEach((size, link) => {
    if (!size) return;
    const box = boxAround(...drawing.labels[link], size.width / 2, size.height / 2);
    const group = sides[link][0].find((group) => sides[link][1].includes(group)) ?? -1;
    // Between lanes, it may stand in one that holds an end.
    const lanes = sides[link].flat().filter((lane) => passable.includes(lane) && overlap(outlines[lane], box));
    things.push({ name: `label ${link}`, label: link, box, group: Math.max(group, ...lanes) });
  });

  things.forEach(({ name, box, group, isAnchor }, i) => {
    const chain = chainOf(groups, group);
    outlines.forEach((outline, other) => {
      if (chain.includes(other)) rule(holds(outline, grown(box, PADDING)), `${name} is not in group ${other}`);
      else rule(!overlap(outline, box), `${name} is in group ${other}`);
    });
    for (const other of things.slice(0, i)) {
      rule(isAnchor || other.isAnchor || !overlap(grown(box, -EPSILON), other.box), `${name} overlaps ${other.name}`);
    }
  });
  groups.forEach(({ parent }, i) => {
    rule(parent < 0 || holds(outlines[parent], grown(outlines[i], PADDING)), `group ${i} is not in its parent`);
    groups.slice(0, i).forEach((other, j) => {
      rule(other.parent !== parent || !overlap(grown(outlines[i], PADDING), outlines[j]), `group ${i} meets ${j}`);
    });
  });

  drawing.routes.forEach((values, link) => {
    rule(values.length % 6 === 2 && values.length > 2 && values.every(Number.isFinite), `link ${link} is no spline`);
    const points = flatten(values);
    const bounds = grown(boundsOf(points), 1);
    const ends = [source[link], target[link]];
    ends.forEach((node, end) => {
      const [point, outline] = [points.at(-end), outlines[nodes[node].group]];
      const isThere = nodes[node].isAnchor
        ? holdsPoint(grown(outline, EPSILON), point) && !holdsPoint(grown(outline, -EPSILON), point)
        : Math.hypot(point[0] - x[node], point[1] - y[node]) < EPSILON;
      rule(isThere, `link ${link} misses node ${node}`);
    });
    const isLoop =
      ends[0] === ends[1] || ends.every((end) => nodes[end].isAnchor && nodes[end].group === nodes[ends[0]].group);
    for (const { name, node, label, box, isAnchor } of things) {
      if (isAnchor || ends.includes(node) || (isLoop && label !== undefined) || !overlap(bounds, box)) continue;
      rule(!enters(points, grown(box, -EPSILON)), `link ${link} hits ${name}`);
    }
    outlines.forEach((outline, group) => {
      const [hasSource, hasTarget] = sides[link].map((chain) => chain.includes(group));
      if (hasSource && hasTarget)
        rule(holds(grown(outline, 1 + EPSILON), bounds), `link ${link} leaves group ${group}`);
      else if (hasSource || hasTarget) {
        const inside = points.map((point) => holdsPoint(grown(outline, -EPSILON), point));
        const changes = inside.filter((is, i) => i && is !== inside[i - 1]).length;
        rule(changes === 1, `link ${link} crosses the border of group ${group} ${changes} times`);
      } else if (!passable.includes(group) && overlap(bounds, outline)) {
        rule(!enters(points, grown(outline, -EPSILON)), `link ${link} runs through group ${group}`);
      }
    });
  });
  return faults;
}
