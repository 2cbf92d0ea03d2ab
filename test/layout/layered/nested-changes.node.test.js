import { expect } from 'chai';
import { positions, settled } from '../../headless/support.js';
import { nestingViolations } from '../../support/nesting.js';
import { nestedModel } from './generators.js';
import { boundsOf } from './measures.js';

const layered = (data, options) => settled({ data, layout: 'layered', nodeText: 'name', ...options });
const pictureOf = (graph) => [positions(graph), graph.getGroups().map(({ outline }) => outline)];
const change = (graph, options) => Object.assign(graph, options).whenSettled();

/** By name, the box of each group and of each node that is shown, and the group around it. */
function thingsOf(graph) {
  const groups = graph.getGroups();
  const hidden = new Set(groups.flatMap(({ collapsed, nodes }) => (collapsed ? nodes : [])));
  const nodes = graph.nodes.filter((node) => !hidden.has(node));
  return new Map([
    ...groups.map(({ id, parent, outline }) => [id, { parent, ...boundsOf(outline) }]),
    ...nodes.map(({ id, group = null, x, y }) => [id, { parent: group, ...boundsOf([[x, y]]) }]),
  ]);
}

/** Of the pairs of siblings that stand side by side in both pictures, how many there are, and those that have swapped. */
function compare(before, after) {
  const areLevel = (a, b) => a.y0 <= b.y1 && b.y0 <= a.y1;
  const ids = [...before.keys()].filter((id) => after.has(id));
  const pairs = ids
    .flatMap((a, i) => ids.slice(0, i).map((b) => [a, b]))
    .filter(([a, b]) => before.get(a).parent === before.get(b).parent)
    .filter(([a, b]) => [before, after].every((things) => areLevel(things.get(a), things.get(b))));
  const isLeft = (things, [a, b]) => things.get(a).x0 < things.get(b).x0;
  return { count: pairs.length, swapped: pairs.filter((pair) => isLeft(before, pair) !== isLeft(after, pair)) };
}

describe('changes to a layered diagram with nested groups', () => {
  it('keep the order of the rest through each collapse, and bring the picture back', async () => {
    for (const seed of [1, 2]) {
      const data = nestedModel(7, seed);
      const graph = await layered(data);
      const [picture, before] = [pictureOf(graph), thingsOf(graph)];
      for (const group of Object.keys(data.groupParents)) {
        await change(graph, { collapsedGroups: [group] });
        const { count, swapped } = compare(before, thingsOf(graph));
        expect(count).to.be.above(0);
        expect(swapped, `seed ${seed}, ${group}`).to.eql([]);
        expect(nestingViolations(graph.getGroups(), graph.nodes)).to.eql([]);
        await change(graph, { collapsedGroups: [] });
        expect(pictureOf(graph)).to.eql(picture);
      }
    }
  });

  it('keep the order of the rest when a group is expanded for the first time', async () => {
    for (const seed of [1, 2]) {
      const data = nestedModel(7, seed);
      const groups = Object.keys(data.groupParents);
      const graph = await layered(data, { collapsedGroups: groups });
      for (let open = 1; open <= groups.length; open++) {
        const before = thingsOf(graph);
        await change(graph, { collapsedGroups: groups.slice(open) });
        expect(compare(before, thingsOf(graph)).swapped, `seed ${seed}, ${groups[open - 1]}`).to.eql([]);
      }
    }
  });

  it('keep groups without links in their reading order', async () => {
    const nodes = Array.from({ length: 60 }, (_, id) => ({ id, group: `space ${id % 9}` }));
    const graph = await layered({ nodes }, { nodeGroup: 'group' });
    const expected = graph.getGroups().map(({ id }) => id);
    await change(graph, { collapsedGroups: ['space 0', 'space 4'] });
    const boxes = expected.map((id) => thingsOf(graph).get(id));
    expect(boxes.every((box, i) => !i || box.x0 > boxes[i - 1].x1 || box.y0 > boxes[i - 1].y1)).to.equal(true);
  });

  it("follow a group's direction and the height of its title", async () => {
    const nodes = ['a', 'b'].map((id) => ({ id, group: 'g' }));
    const graph = await layered({ nodes, links: [{ source: 'a', target: 'b' }], groupParents: { g: null } });
    const [a, b] = graph.nodes;
    expect(b.y).to.be.above(a.y);
    await change(graph, { groupDirection: () => 'rl' });
    expect([b.x < a.x, b.y]).to.eql([true, a.y]);
    const roomAbove = () => a.y - thingsOf(graph).get('g').y0;
    const before = roomAbove();
    await change(graph, { groupLabel: () => 'g\ng\ng' });
    expect(roomAbove()).to.be.above(1.5 * before);
  });
});
