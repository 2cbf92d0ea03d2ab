// Makes and draws diagrams as `drawNested` takes them.

import fc from 'fast-check';
import drawNested from '../../../src/layout/layered/nested/draw.ts';
import { runAtOnce } from '../../../src/steps.ts';
import { crossings } from './measures.js';
import { flatten } from './nested-measures.js';

export const DIRECTIONS = ['td', 'bu', 'lr', 'rl'];
export const check = (arbitrary, numRuns, test) =>
  fc.assert(fc.property(arbitrary, test), { seed: 1, numRuns, includeErrorInReport: true });
export const between = (min, max) => fc.integer({ min, max });
export const listOf = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
export const range = (length, item = (i) => i) => Array.from({ length }, (_, i) => item(i));
export const draw = (diagram) => runAtOnce(drawNested(diagram));

/** A link is `[source, target, label]`. A node's `below` is the room for a label under it. */
export function diagramOf({ groups, nodes, links = [], direction = 'td', previous = [] }) {
  return {
    ...{ nodeCount: nodes.length, direction, previous, seed: 1 },
    groups: groups.map((group, ordinal) => ({ parent: -1, title: { width: 60, height: 16 }, ordinal, ...group })),
    nodes: nodes.map(({ across = 20, down = 10, below = 0, isBox = true, isAnchor = false, group = -1 }) => ({
      ...{ left: across, right: across, top: down, bottom: down + below, halfWidth: across, halfHeight: down },
      ...{ isBox, isAnchor, group },
    })),
    source: Uint32Array.from(links, ([source]) => source),
    target: Uint32Array.from(links, ([, target]) => target),
    labels: links.map(([, , label]) => label),
  };
}

const sizeOf = (width, height) => fc.record({ width: between(8, width), height: between(8, height) });
export const maybe = (arbitrary, freq) => fc.oneof({ arbitrary: fc.constant(undefined), weight: freq }, arbitrary);
export const anyDirection = fc.constantFrom(...DIRECTIONS);
const anyNode = fc.record({
  ...{ across: between(3, 60), down: between(3, 30), below: maybe(between(1, 20), 3), isBox: fc.boolean() },
  ...{ group: fc.nat(99), isAnchor: maybe(fc.constant(true), 5) },
});
const anyPlace = fc.record({ x: between(0, 300), y: between(0, 300), shift: between(-2, 2) });
export const anyDiagram = fc
  .record({
    groups: listOf(fc.record({ parent: fc.nat(99), title: sizeOf(200, 50), direction: maybe(anyDirection, 2) }), 1, 7),
    nodes: listOf(anyNode, 1, 20),
    links: listOf(fc.tuple(fc.nat(99), fc.nat(99), maybe(sizeOf(70, 40), 3)), 0, 28),
    previous: maybe(listOf(maybe(anyPlace, 1), 27, 27), 2),
    direction: anyDirection,
  })
  .map(({ groups, nodes, links, ...rest }) =>
    diagramOf({
      ...rest,
      groups: groups.map((group, i) => ({ ...group, parent: (group.parent % (i + 1)) - 1 })),
      nodes: nodes.map((node) => {
        const group = (node.group % (groups.length + 1)) - 1;
        return { ...node, group, isAnchor: node.isAnchor && group >= 0 };
      }),
      links: links.map(([source, target, label]) => [source % nodes.length, target % nodes.length, label]),
    }),
  );

/** How far a point lies along a direction. */
export const along = (direction, x, y) => ({ td: y, bu: -y, lr: x, rl: -x })[direction];

export const crossingsIn = ({ source, target }, { routes }) =>
  crossings(routes.map((values, i) => ({ ends: [source[i], target[i]], points: flatten(values) })));
