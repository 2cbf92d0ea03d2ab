import { expect } from '@open-wc/testing';
import { boundsOf, enters } from '../../layout/layered/measures.js';
import { isRightAngled, nodeBoxes, routesOf, throughNodes } from '../../route/measures.js';
import { frames, mount, onPage, pickAt, pixelAt, record, until } from '../../support/graph.js';
import { mouse } from '../../support/input.js';

const BOXES = { directed: true, nodeShape: 'text' };
const linksOf = (text) => text.split(' ').map(([source, target]) => ({ source, target }));
const nodeOf = (element, id) => element.nodes.find((node) => node.id === id);
const blocked = (element) => throughNodes(routesOf(element), nodeBoxes(element));
const pathsOf = (element) => routesOf(element).map(({ points }) => points);

function middleOf(points) {
  const i = points.length >> 1;
  return { x: (points[i - 1][0] + points[i][0]) / 2, y: (points[i - 1][1] + points[i][1]) / 2 };
}

/** Presses at one point of the graph, and holds at another. */
async function hold(element, from, to) {
  const [start, end] = [from, to].map((point) => onPage(element, point));
  await mouse.move(start);
  await mouse.down();
  await mouse.move(end, 6);
  await frames(2);
}

async function drop(element) {
  await mouse.up();
  await element.whenSettled();
}

function pinnedData() {
  const places = { a: [0, 0], b: [120, 0], c: [0, 60], d: [120, 75], w: [60, 35], e: [150, 40] };
  return { nodes: Object.entries(places).map(([id, [fx, fy]]) => ({ id, fx, fy })), links: linksOf('ab cd we') };
}

describe('routes, while the user drags', () => {
  for (const linkRouting of ['orthogonal', 'curved']) {
    it(`give way to a node, and return when it has gone: ${linkRouting}`, async () => {
      const element = await mount({ ...BOXES, linkRouting, data: pinnedData() });
      const before = pathsOf(element);
      await hold(element, nodeOf(element, 'w'), { x: 60, y: 0 });
      const held = pathsOf(element);
      expect(blocked(element)).to.eql([]);
      expect(held[0]).to.not.eql(before[0]);
      expect(held[1], 'an unrelated route').to.eql(before[1]);
      const [x, y] = held[2][0];
      expect(Math.hypot(x - 60, y), "the start of the node's own link").to.be.below(8);
      await mouse.move(onPage(element, { x: 60, y: 30 }), 3);
      await drop(element);
      expect(pathsOf(element).slice(0, 2)).to.eql(before.slice(0, 2));
    });
  }

  for (const linkRouting of [undefined, 'orthogonal']) {
    it(`keep out of a node in the layered layout, and after the drop: ${linkRouting}`, async () => {
      const data = { nodes: [...'abcdefw'].map((id) => ({ id })), links: linksOf('ab bc cd ad ef') };
      const element = await mount({ ...BOXES, layout: 'layered', linkRouting, data });
      const before = pathsOf(element);
      const [x, y] = before[3].length > 4 ? before[3][before[3].length >> 1] : Object.values(middleOf(before[3]));
      await hold(element, nodeOf(element, 'w'), { x, y });
      await until(() => !blocked(element).length);
      expect(pathsOf(element)[3]).to.not.eql(before[3]);
      await drop(element);
      expect(blocked(element)).to.eql([]);
      expect(pathsOf(element)[4], 'an unrelated route').to.eql(before[4]);
      const saved = element.getLayout();
      const other = await mount({ ...BOXES, layout: 'layered', linkRouting, data });
      other.setLayout(saved);
      await other.whenSettled();
      expect(blocked(other)).to.eql([]);
    });
  }

  it('move with a group, and leave one that comes upon them', async () => {
    const nodes = [...'abcd'].map((id) => ({ id })).concat([...'mn'].map((id) => ({ id, group: 'g' })));
    const data = { nodes, links: linksOf('ab bc cd ad mn') };
    const element = await mount({ ...BOXES, layout: 'layered', linkRouting: 'orthogonal', nodeGroup: 'group', data });
    element.zoom(element.zoom() / 1.5);
    await element.whenSettled();
    const boxOf = () => boundsOf(element.getGroups()[0].outline);
    const [box, before, ends] = [boxOf(), pathsOf(element), record(element, 'group-drag-end')];
    const title = { x: box.x0 + 11, y: box.y0 + 5 };
    const long = boundsOf(before[3]);
    // Its near border comes to lie between the long link and the nodes beside that.
    const isRight = long.x1 - nodeOf(element, 'b').x > nodeOf(element, 'b').x - long.x0;
    const dx = isRight ? long.x1 - 2 - box.x0 : long.x0 + 2 - box.x1;
    await hold(element, title, { x: title.x + dx, y: title.y + (long.y0 + long.y1 - box.y0 - box.y1) / 2 });
    expect(enters(before[3], boxOf())).to.equal(true);
    expect(enters(pathsOf(element)[3], boxOf())).to.equal(false);
    await drop(element);
    expect(ends).to.have.length(1);
    expect([blocked(element), routesOf(element).every(isRightAngled)]).to.eql([[], true]);
    expect(pathsOf(element)[4]).to.have.length(2);
  });
});

describe('right-angled routes', () => {
  it('are drawn and picked where they run, inside the fitted view', async () => {
    const data = pinnedData();
    Object.assign(data.nodes[4], { fx: 60, fy: 0 });
    const element = await mount({ ...BOXES, linkRouting: 'orthogonal', linkWidth: 3, data });
    const middle = middleOf(pathsOf(element)[0]);
    expect(Math.abs(middle.y)).to.be.above(4);
    expect(pickAt(element, middle).link).to.equal(element.links[0]);
    expect(pixelAt(element, middle)[3]).to.be.above(0);
  });

  it('keep their right angles while the diagram glides, and arrive with it', async () => {
    const data = { links: linksOf('ab ac bd cd ad') };
    const element = await mount({ ...BOXES, layout: 'layered', linkRouting: 'orthogonal', data });
    const seen = [];
    element.patch({ add: { nodes: [{ id: 'e' }, { id: 'f' }], links: linksOf('ae ef fb') } });
    let isSettled = false;
    void element.whenSettled().then(() => (isSettled = true));
    await until(() => seen.push(routesOf(element).slice(0, 5)) && isSettled);
    expect(seen.flat().filter((route) => !isRightAngled(route))).to.eql([]);
    expect(blocked(element)).to.eql([]);
    const boxes = nodeBoxes(element);
    for (const { ends, points } of routesOf(element))
      expect(points[0][1]).to.be.within(boxes.get(ends[0]).y0 - 0.1, boxes.get(ends[0]).y1 + 0.1);
  });

  it('follow a running simulation, and are the same for the same data', async () => {
    const options = () => ({
      ...BOXES,
      linkRouting: 'orthogonal',
      linkDistance: 60,
      data: { links: linksOf('ab bc ca cd de ec') },
    });
    const [first, second] = await Promise.all([mount(options()), mount({ ...options(), warmupTicks: 0 })]);
    expect(blocked(first)).to.eql([]);
    expect(routesOf(first).every(isRightAngled)).to.equal(true);
    expect(pathsOf(second)).to.eql(pathsOf(first));
  });
});
