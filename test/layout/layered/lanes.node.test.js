import { expect } from 'chai';
import fc from 'fast-check';
import drawNested from '../../../src/layout/layered/nested/draw.ts';
import { positions, settled } from '../../headless/support.js';
import { nestingViolations } from '../../support/nesting.js';
import { boundsOf, enters } from './measures.js';
import { along, anyDiagram, check, crossingsIn, diagramOf, DIRECTIONS, draw, range } from './nested-diagrams.js';
import { faultsOf, flatten, grown, lanesOf } from './nested-measures.js';

/** A chain whose nodes lie in these groups. */
const chainIn = (lanes, rest) => ({
  groups: range(Math.max(...lanes) + 1, () => ({})),
  nodes: lanes.map((group) => ({ group })),
  links: range(lanes.length - 1, (i) => [i, i + 1]),
  ...rest,
});

/** The links that do not lead further along the flow. */
const backwardIn = ({ source, target, direction }, { x, y }) =>
  [...source.keys()].filter((link) => {
    const [from, to] = [source[link], target[link]];
    return from !== to && along(direction, x[from], y[from]) >= along(direction, x[to], y[to]);
  });

/** How often a link of a diagram with one level runs through a group that holds neither of its ends. */
const passesIn = ({ nodes, source, target }, { routes, outlines }) =>
  routes.flatMap((values, link) => {
    const own = [source[link], target[link]].map((node) => nodes[node].group);
    return outlines.filter((box, group) => !own.includes(group) && enters(flatten(values), grown(box, -0.01)));
  }).length;

/** Without cycles, anchors and directions of groups. */
const anyDag = anyDiagram.map(({ source, target, nodes, groups, ...rest }) => ({
  ...rest,
  source: source.map((node, link) => Math.min(node, target[link])),
  target: target.map((node, link) => Math.max(node, source[link])),
  nodes: nodes.map((node) => ({ ...node, isAnchor: false })),
  groups: groups.map((group) => ({ ...group, direction: undefined })),
}));

describe('lanes in the layered layout', () => {
  it('let every link of a DAG follow the flow, with groups on one level and on many', () => {
    let withLanes = 0;
    check(fc.tuple(anyDag, fc.boolean()), 160, ([nested, isFlat]) => {
      const diagram = isFlat ? { ...nested, groups: nested.groups.map((group) => ({ ...group, parent: -1 })) } : nested;
      const drawing = draw(diagram);
      expect(backwardIn(diagram, drawing)).to.eql([]);
      expect(faultsOf(diagram, drawing).join('; ')).to.equal('');
      withLanes += +(lanesOf(diagram).length > 0);
    });
    expect(withLanes).to.be.above(40);
  });

  it('stand in the order in which no link passes through one, whatever the order of the data', () => {
    check(fc.shuffledSubarray(range(6), { minLength: 6 }), 12, (order) => {
      const walk = [0, 1, 2, 3, 4, 5, 4, 3, 2, 1, 0, 1, 2, 3, 4, 5].map((place) => order[place]);
      const diagram = diagramOf(chainIn(walk));
      const drawing = draw(diagram);
      expect([passesIn(diagram, drawing), crossingsIn(diagram, drawing)]).to.eql([0, 0]);
    });
  });

  it('stand in the order of the data where that is as good', () => {
    for (const direction of DIRECTIONS) {
      const { outlines } = draw(diagramOf(chainIn([0, 1, 2, 1, 2, 1, 0], { direction })));
      const [low, high] = ['td', 'bu'].includes(direction) ? ['x0', 'x1'] : ['y0', 'y1'];
      for (const i of [1, 2]) expect(outlines[i - 1][high], direction).to.be.below(outlines[i][low]);
    }
  });

  it('have links go round one that is short', () => {
    const parts = chainIn([0, 2, 0, 1, 2, 1, 0, 2]);
    parts.links.push([0, 7], [1, 6]);
    for (const direction of DIRECTIONS) {
      const diagram = diagramOf({ ...parts, direction });
      expect(passesIn(diagram, draw(diagram)), direction).to.equal(0);
    }
  });

  it('turn only the link that closes a cycle through them', () => {
    const parts = chainIn([0, 1, 0, 1, 0, 1]);
    parts.links.push([5, 0]);
    const diagram = diagramOf(parts);
    expect(backwardIn(diagram, draw(diagram))).to.eql([5]);
  });

  it('are only the groups that need to be', () => {
    expect(lanesOf(diagramOf(chainIn([0, 0, 1, 2, 2, 1, 3, 3, -1])))).to.eql([1, 2]);
    const cycle = chainIn([0, 0, 1, 1]);
    cycle.links.push([3, 0]);
    expect(lanesOf(diagramOf(cycle))).to.eql([]);
  });

  it('put two branches of one flow side by side, although a link joins them', () => {
    const parts = chainIn([-1, 0, 0, 0, -1]);
    parts.groups.push({});
    parts.nodes.push(...range(3, () => ({ group: 1 })));
    parts.links.push([0, 5], [5, 6], [6, 7], [7, 4], [1, 5]);
    const [first, second] = draw(diagramOf(parts)).outlines;
    expect(second.y0).to.be.below(first.y1);
  });

  it('follow the flow of the group around them, and hold boxes with a flow of their own', () => {
    for (const direction of DIRECTIONS) {
      const groups = [{ direction }, { parent: 0 }, { parent: 0 }, { parent: 2, direction: 'lr' }];
      const diagram = diagramOf(chainIn([-1, 1, 2, 1, 3, 3, 1, 2, -1], { groups }));
      const drawing = draw(diagram);
      expect(faultsOf(diagram, drawing, [])).to.eql([]);
      expect(backwardIn({ ...diagram, direction }, drawing).filter((link) => ![0, 4, 7].includes(link))).to.eql([]);
      expect(drawing.x[4]).to.be.below(drawing.x[5]);
    }
  });

  it('pack their members without links into a block', () => {
    for (const direction of DIRECTIONS) {
      const parts = chainIn([0, 1, 0, 1], { direction });
      parts.nodes.push(...range(40, () => ({ group: 0 })));
      const diagram = diagramOf(parts);
      const drawing = draw(diagram);
      const { x0, y0, x1, y1 } = boundsOf(range(40, (i) => [drawing.x[4 + i], drawing.y[4 + i]]));
      expect((x1 - x0) / (y1 - y0), direction).to.be.within(0.8, 3);
      expect(faultsOf(diagram, drawing)).to.eql([]);
    }
  });

  it('keep their walls straight in a diagram too large for the exact methods', () => {
    const parts = chainIn(range(60, (i) => i % 3));
    for (let i = 0; i < 3200; i++) parts.links.push([i % 59, parts.nodes.push({ group: (i % 59) % 3 }) - 1]);
    const diagram = diagramOf(parts);
    const drawing = draw(diagram);
    expect(backwardIn(diagram, drawing)).to.eql([]);
    diagram.nodes.forEach(({ group }, node) => {
      const around = drawing.outlines.map(({ x0, x1 }) => x0 < drawing.x[node] + 20 && drawing.x[node] - 20 < x1);
      expect(around).to.eql(range(3, (i) => i === group));
    });
  });

  it('give up before the costly steps where there are many long ones', () => {
    const steps = drawNested(diagramOf(chainIn(range(600, (i) => i % 300))));
    let step;
    while (!(step = steps.next()).done) expect(step.value).to.be.at.most(0.1);
    expect(step.value).to.equal(null);
  });

  it('keep their order through a patch, and come back after a collapse', async () => {
    const lanes = ['b', 'a', 'b', 'c', 'b', 'c', 'b', 'a'];
    const nodes = lanes.map((group, id) => ({ id, group }));
    const links = range(7, (i) => ({ source: i, target: i + 1 }));
    const graph = await settled({ data: { nodes, links }, layout: 'layered', nodeGroup: 'group' });
    const pictureOf = () => [positions(graph), graph.getGroups().map(({ outline }) => outline)];
    const orderOf = () =>
      graph
        .getGroups()
        .sort((a, b) => boundsOf(a.outline).x0 - boundsOf(b.outline).x0)
        .map(({ id }) => id);
    const [picture, order] = [pictureOf(), orderOf()];
    expect(order[1]).to.equal('b');
    for (const collapsedGroups of [['c'], ['a', 'c'], ['b'], []]) {
      await Object.assign(graph, { collapsedGroups }).whenSettled();
      expect(nestingViolations(graph.getGroups(), graph.nodes)).to.eql([]);
    }
    expect(pictureOf()).to.eql(picture);
    graph.data = { nodes: [{ id: 8, group: order[2] }, ...nodes], links: [{ source: 8, target: 0 }, ...links] };
    await graph.whenSettled();
    expect(orderOf()).to.eql(order);
  });
});
