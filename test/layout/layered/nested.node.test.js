import { expect } from 'chai';
import fc from 'fast-check';
import drawNested from '../../../src/layout/layered/nested/draw.ts';
import { boundsOf, enters } from './measures.js';
import {
  along,
  anyDiagram,
  anyDirection,
  check,
  crossingsIn,
  diagramOf,
  DIRECTIONS,
  draw,
  listOf,
  maybe,
  range,
} from './nested-diagrams.js';
import { chainOf, faultsOf, flatten, lanesOf } from './nested-measures.js';

const aspectOf = ({ x0, y0, x1, y1 }) => (x1 - x0) / (y1 - y0);

describe('the layered layout of groups', () => {
  it('nests truly, and keeps links off titles, nodes and foreign boxes, in any graph', () => {
    check(anyDiagram, 120, (diagram) => void expect(faultsOf(diagram, draw(diagram)).join('; ')).to.equal(''));
  });

  it('leads each link along the flow of the group that holds both its ends, where no cycle is in the way', () => {
    check(anyDiagram, 50, (diagram) => {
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
      const lanes = lanesOf(diagram);
      for (const { group, steps } of forks.flat()) {
        // A lane may stand beside what it links to.
        if (steps.some((step) => lanes.includes(step))) continue;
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

  it('draws a tree without crossings, where each group holds a branch, in any directions', () => {
    const branch = fc.record({ parent: fc.nat(999), startsGroup: fc.boolean(), direction: maybe(anyDirection, 1) });
    check(fc.tuple(listOf(branch, 2, 30), anyDirection), 40, ([records, direction]) => {
      const [groups, nodes, links] = [[{}], [{ group: 0 }], []];
      for (const { parent, startsGroup, direction } of records) {
        const { group } = nodes[parent % nodes.length];
        links.push([parent % nodes.length, nodes.length]);
        nodes.push({ group: startsGroup ? groups.push({ parent: group, direction }) - 1 : group });
      }
      const diagram = diagramOf({ groups, nodes, links, direction });
      expect(crossingsIn(diagram, draw(diagram))).to.equal(0);
    });
  });

  it('untangles links that pass several borders, whichever way the groups flow', () => {
    // Two nests of two levels, whose six members each are joined in a scrambled order.
    const nodes = range(12, (i) => ({ group: i < 6 ? 1 : 3 }));
    const links = range(6, (i) => [i, 6 + ((5 * i + 2) % 6)]).concat(range(5, (i) => [i, 6 + ((5 * i + 7) % 6)]));
    for (const outer of DIRECTIONS) {
      for (const inner of DIRECTIONS) {
        const groups = [{ direction: outer }, { parent: 0, direction: inner }, {}, { parent: 2, direction: outer }];
        const diagram = diagramOf({ groups, nodes, links });
        expect(crossingsIn(diagram, draw(diagram)), `${inner} in ${outer}`).to.equal(0);
      }
    }
  });

  it('turns the fewest links where a cycle of nodes joins two groups', () => {
    const links = [[6, 1], ...range(4, (i) => [i + 1, i + 6])];
    for (const [first, second] of [
      [0, 1],
      [1, 0],
    ]) {
      const { outlines } = draw(
        diagramOf({ groups: [{}, {}], nodes: range(10, (i) => ({ group: i < 5 ? first : second })), links }),
      );
      expect(outlines[first].y1).to.be.below(outlines[second].y0);
    }
  });

  it('ends a link on the side of an outline that faces its other end', () => {
    const nodes = [{}, { group: 0, isAnchor: true }, { group: 0 }, {}];
    for (const direction of DIRECTIONS) {
      const {
        routes,
        outlines: [box],
      } = draw(
        diagramOf({
          groups: [{}],
          nodes,
          links: [
            [0, 1],
            [1, 3],
          ],
          direction,
        }),
      );
      const sides = [along(direction, box.x0, box.y0), along(direction, box.x1, box.y1)].sort((a, b) => a - b);
      expect(along(direction, ...routes[0].slice(-2))).to.be.closeTo(sides[0], 1e-6);
      expect(along(direction, ...routes[1].slice(0, 2))).to.be.closeTo(sides[1], 1e-6);
    }
  });

  it('leads a link straight into a group with another direction where nothing is in the way', () => {
    const nodes = [{}, ...range(3, () => ({ group: 0 }))];
    const { routes } = draw(
      diagramOf({
        groups: [{ direction: 'lr' }],
        nodes,
        links: [
          [0, 1],
          [1, 2],
          [2, 3],
        ],
      }),
    );
    const { x0, x1 } = boundsOf(flatten(routes[0]));
    expect(x1 - x0).to.be.below(1e-6);
  });

  it("leads links around a node's label that lies in a group's own flow", () => {
    const nodes = range(3, () => ({ group: 0, across: 5, down: 5, below: 20, isBox: false }));
    const { routes, x, y } = draw(
      diagramOf({
        groups: [{ direction: 'td' }],
        nodes,
        links: [
          [0, 1],
          [0, 2],
        ],
        direction: 'lr',
      }),
    );
    const label = { x0: x[0] - 5, y0: y[0] + 7, x1: x[0] + 5, y1: y[0] + 25 };
    expect(routes.some((values) => enters(flatten(values), label))).to.equal(false);
  });

  it('lets a chain of nodes run beside a long box', () => {
    const chain = (from) => range(5, (i) => [from + i, from + i + 1]);
    const nodes = range(13, (i) => ({ group: i > 6 ? 0 : -1 }));
    const { y, outlines } = draw(diagramOf({ groups: [{}], nodes, links: [[0, 1], [0, 7], ...chain(1), ...chain(7)] }));
    expect(y[6]).to.be.below(outlines[0].y1);
  });

  it('packs members and groups that have no links into blocks, in every direction', () => {
    const members = (count, group) => range(count, () => ({ group }));
    const anchor = { group: 0, isAnchor: true };
    const cases = {
      members: { groups: [{}], nodes: members(40, 0) },
      'members beside linked ones': {
        groups: [{}],
        nodes: [{}, ...members(40, 0)],
        links: [
          [0, 1],
          [1, 2],
        ],
      },
      'members of a linked group': { groups: [{}], nodes: [{}, anchor, ...members(40, 0)], links: [[0, 1]] },
      'members linked to their group': {
        groups: [{}],
        nodes: [anchor, ...members(25, 0)],
        links: range(25, (i) => [i + 1, 0]),
      },
      groups: {
        groups: [{}, ...range(20, () => ({ parent: 0 }))],
        nodes: range(20, (i) => members(1 + (i % 7), i + 1)).flat(),
      },
    };
    for (const [name, parts] of Object.entries(cases)) {
      for (const direction of DIRECTIONS) {
        const diagram = diagramOf({ ...parts, direction });
        const drawing = draw(diagram);
        expect(aspectOf(drawing.outlines[0]), `${name}, ${direction}`).to.be.within(0.8, 3);
        expect(faultsOf(diagram, drawing)).to.eql([]);
      }
    }
  });

  it('draws 100 levels', () => {
    const groups = range(100, (i) => ({ parent: i - 1, direction: DIRECTIONS[i % 7] }));
    const links = [[0, 99], [99, 50], ...range(20, (i) => [5 * i, 5 * i + 3])];
    const diagram = diagramOf({ groups, nodes: range(100, (group) => ({ group })), links });
    expect(faultsOf(diagram, draw(diagram))).to.eql([]);
  });

  it('draws groups that are scattered along a chain', () => {
    const nodes = range(200, (i) => ({ group: i % 100 }));
    const diagram = diagramOf({ groups: range(100, () => ({})), nodes, links: range(199, (i) => [i, i + 1]) });
    expect(faultsOf(diagram, draw(diagram))).to.eql([]);
  });

  it('gives up before the costly steps where links pass too many ranks or borders', () => {
    const chain = range(1199, (i) => [i, i + 1]);
    for (const parts of [
      {
        groups: range(1200, () => ({})),
        nodes: range(1200, (group) => ({ group })),
        links: [...chain, ...Array(1200).fill([0, 1199])],
      },
      { groups: range(100, (i) => ({ parent: i - 1 })), nodes: [{}, { group: 99 }], links: Array(11_000).fill([0, 1]) },
    ]) {
      const steps = drawNested(diagramOf(parts));
      let step;
      while (!(step = steps.next()).done) expect(step.value).to.be.at.most(0.1);
      expect(step.value).to.equal(null);
    }
  });
});
