import { expect } from '@open-wc/testing';
import { shownText } from '../../support/drawn-text.js';
import { mount, mountStill, onPage, part, pickAt, pixelAt, record } from '../../support/graph.js';
import { keyboard, mouse } from '../../support/input.js';

const chain = (count, prefix = 'step') => {
  const nodes = Array.from({ length: count }, (_, i) => ({ id: `${prefix} ${i}` }));
  return { nodes, links: nodes.slice(1).map(({ id }, i) => ({ source: nodes[i].id, target: id })) };
};
const isInView = (graph, { x, y }) => {
  const point = graph.graph2ScreenCoords(x, y);
  return point.x > 0 && point.x < graph.clientWidth && point.y > 0 && point.y < graph.clientHeight;
};
const centreOf = (element) => {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
};

describe('a diagram on screen', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  it('opens at its start when it is too large to read, and a button shows the whole', async () => {
    const graph = await mount({ diagram: true, layout: 'layered', data: chain(40) });
    expect(4.4 * graph.zoom()).to.be.at.least(7);
    expect([0, 39].map((i) => isInView(graph, graph.nodes[i]))).to.eql([true, false]);
    await mouse.click(centreOf(part(graph, 'show-all')));
    await graph.whenSettled();
    expect(graph.nodes.every((node) => isInView(graph, node))).to.be.true;
    expect(part(graph, 'show-all')).to.be.null;

    graph.data = chain(35, 'stage');
    await graph.whenSettled();
    await graph.zoomToFit().whenSettled();
    expect(part(graph, 'show-all')).to.be.null;
    graph.data = chain(30, 'task');
    await graph.whenSettled();
    expect([0, 29].map((i) => isInView(graph, graph.nodes[i]))).to.eql([true, false]);
    graph.data = chain(3, 'job');
    await graph.whenSettled();
    expect(graph.nodes.every((node) => isInView(graph, node))).to.be.true;
    expect(part(graph, 'show-all')).to.be.null;
  });

  it('leaves a view alone that the program has set', async () => {
    const graph = await mountStill({ diagram: true, layout: 'layered', data: chain(40) });
    expect(graph.zoom()).to.equal(1);
  });

  it('picks a shape by its outline, and a node by its badge', async () => {
    const data = { nodes: [{ id: 'Ready?', x: 0, y: 0, val: 16 }] };
    const graph = await mountStill({ diagram: true, nodeShape: 'diamond', nodeWidth: 200, nodeHeight: 100, data });
    expect(
      [
        [90, 0],
        [0, 45],
        [70, 35],
        [-70, -35],
      ].map(([x, y]) => !!pickAt(graph, { x, y })),
    ).to.eql([true, true, false, false]);
    const corner = { x: 103, y: -54 };
    graph.nodeShape = 'box';
    await graph.whenSettled();
    expect(pickAt(graph, corner)).to.not.be.ok;
    graph.nodeBadge = { text: '·', color: '#f00' };
    await graph.whenSettled();
    expect(pickAt(graph, corner).node.id).to.equal('Ready?');
    expect([...pixelAt(graph, { x: 104, y: -53 })]).to.eql([255, 0, 0, 255]);
  });

  it('draws and picks a link over a backdrop', async () => {
    const nodes = [
      { id: 'frame', fx: 0, fy: 0, w: 300, h: 150, color: '#ff0' },
      { id: 'a', fx: -100, fy: 0, w: 50, h: 30 },
      { id: 'b', fx: 100, fy: 0, w: 50, h: 30 },
    ];
    const data = { nodes, links: [{ source: 'a', target: 'b', color: '#00f', width: 4 }] };
    const graph = await mountStill({ diagram: true, nodeWidth: 'w', nodeHeight: 'h', data });
    expect([...pixelAt(graph, { x: 0, y: 0 })]).to.eql([0, 0, 255, 255]);
    const picks = [
      [0, 0],
      [0, 40],
      [100, 0],
    ].map(([x, y]) => pickAt(graph, { x, y }));
    expect(picks.map(({ node }) => node?.id)).to.eql([undefined, 'frame', 'b']);
  });

  it('announces the rows of a card and its badge, and finds it by a row', async () => {
    const data = { nodes: [{ id: 'users', rows: [['id', 'uuid'], { cells: ['email', 'text'] }] }] };
    const graph = await mount({ nodeRows: 'rows', nodeBadge: () => 'new', search: true, data });
    part(graph, 'canvas').focus();
    await keyboard.press('Home');
    expect(part(graph, 'caption').textContent).to.equal('users. new. id uuid, email text. No neighbors.');
    part(graph, 'search').focus();
    for (const key of 'email') await keyboard.press(key);
    expect(part(graph, 'search-status').textContent).to.equal('1 match');
  });

  it('keeps the texts at the ends of a link that stands out', async () => {
    const graph = await mount({
      diagram: true,
      layout: 'layered',
      highlight: 'neighbors',
      linkTargetText: () => 'many',
      data: chain(2),
    });
    const hovers = record(graph, 'node-hover');
    await mouse.move(onPage(graph, graph.nodes[0]));
    const texts = (await shownText(graph)).filter(({ text }) => text === 'many');
    expect(hovers).to.not.be.empty;
    expect(Math.max(...texts.map(({ opacity }) => opacity))).to.equal(1);
  });

  for (const style of ['', 'scale: var(--force-graph-zoom)']) {
    it(`gives HTML on nodes its room, ${style ? 'when that follows the zoom' : 'at any zoom'}`, async () => {
      const links = ['b', 'c', 'd'].map((target) => ({ source: 'a', target }));
      const graph = await mount({ layout: 'layered', data: { nodes: [...'abcd'].map((id) => ({ id })), links } });
      graph.innerHTML = [...'abcd']
        .map((id) => `<p slot="node" data-node="${id}" style="width: 220px; height: 90px; ${style}"></p>`)
        .join('');
      await graph.updateComplete;
      await new Promise((resolve) => requestAnimationFrame(resolve));
      await graph.whenSettled();
      const boxes = [...graph.children].map((child) => child.getBoundingClientRect());
      expect(boxes[0].width).to.be.above(60);
      boxes.forEach((a, i) => {
        for (const b of boxes.slice(0, i))
          expect(a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom).to.be.false;
      });
    });
  }

  it('ends a link at the edge of the HTML on its node, when zoomed in', async () => {
    const data = { links: [{ source: 'a', target: 'b' }] };
    const graph = await mount({ layout: 'layered', linkRouting: 'orthogonal', data });
    graph.innerHTML = '<p slot="node" data-node="b" style="width: 120px; height: 60px"></p>';
    await graph.updateComplete;
    await new Promise((resolve) => requestAnimationFrame(resolve));
    await graph.whenSettled();
    graph.zoom(3);
    await graph.whenSettled();
    const { y } = graph.graph2ScreenCoords(...graph.getLinkPath(graph.links[0]).at(-1));
    const top = graph.firstElementChild.getBoundingClientRect().top - graph.getBoundingClientRect().top;
    expect(top).to.be.closeTo(y, 2);
  });
});
