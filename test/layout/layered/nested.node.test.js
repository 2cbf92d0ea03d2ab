import { expect } from 'chai';
import fc from 'fast-check';
import drawNested from '../../../src/layout/layered/nested/draw.ts';
import { runAtOnce } from '../../../src/steps.ts';
import { chainOf, faultsOf } from './nested-measures.js';

const DIRECTIONS = ['td', 'bu', 'lr', 'rl'];
const check = (arbitrary, numRuns, test) =>
  fc.assert(fc.property(arbitrary, test), { seed: 1, numRuns, includeErrorInReport: true });
const between = (min, max) => fc.integer({ min, max });
const listOf = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const draw = (diagram) => runAtOnce(drawNested(diagram));

/** A link is `[source, target, label]`. A node's `below` is the room for a label under it. */
function diagramOf({ groups, nodes, links = [], direction = 'td', previous = [] }) {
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
const maybe = (arbitrary, freq) => fc.oneof({ arbitrary: fc.constant(undefined), weight: freq }, arbitrary);
const anyDirection = fc.constantFrom(...DIRECTIONS);
const anyNode = fc.record({
  ...{ across: between(3, 60), down: between(3, 30), below: maybe(between(1, 20), 3), isBox: fc.boolean() },
  ...{ group: fc.nat(99), isAnchor: maybe(fc.constant(true), 5) },
});
const anyPlace = fc.record({ x: between(0, 300), y: between(0, 300), shift: between(-2, 2) });
const anyDiagram = fc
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
const along = (direction, x, y) => ({ td: y, bu: -y, lr: x, rl: -x })[direction];

describe('the layered layout of groups', () => {
  it('nests truly, and keeps links off titles, nodes and foreign boxes, in any graph', () => {
    check(anyDiagram, 250, (diagram) => void expect(faultsOf(diagram, draw(diagram)).join('; ')).to.equal(''));
  });

  it('leads each link along the flow of the group that holds both its ends, where no cycle is in the way', () => {
    check(anyDiagram, 100, (diagram) => {
      const { nodes, groups } = diagram;
      // Links that follow the order of the paths make no cycle on any level.
      const pathOf = (node) => [
        ...chainOf(groups, nodes[node].group).reverse(),
        ...(nodes[node].isAnchor ? [] : [groups.length + node]),
      ];
      const forks = Array.from(diagram.source, (from, link) => {
        const [a, b] = [from, diagram.target[link]].map(pathOf);
        const depth = a.findIndex((step, i) => step !== b[i]);
        if (depth < 0 || depth === b.length) return [];
        if (a[depth] > b[depth]) [diagram.source[link], diagram.target[link]] = [diagram.target[link], from];
        return [{ group: a[depth - 1] ?? -1, steps: [a[depth], b[depth]].sort((p, q) => p - q) }];
      });
      const { x, y, outlines } = draw(diagram);
      for (const { group, steps } of forks.flat()) {
        const flow =
          chainOf(groups, group)
            .map((i) => groups[i].direction)
            .find(Boolean) ?? diagram.direction;
        const [from, to] = steps.map((step) => {
          const [node, box] = [step - groups.length, outlines[step]];
          return box ? [along(flow, box.x0, box.y0), along(flow, box.x1, box.y1)] : [along(flow, x[node], y[node])];
        });
        expect(Math.max(...from)).to.be.below(Math.min(...to));
      }
    });
  });
});
