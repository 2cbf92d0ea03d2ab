import { expect } from '@open-wc/testing';
import { overlap, shownText, watchText } from '../../support/drawn-text.js';
import { create, frames, onPage, part, pixelAt, record } from '../../support/graph.js';
import { keyboard, mouse, skipAnimations, touch, itOutsideWebKit } from '../../support/input.js';
import { nested, regionsOf } from '../../support/networks.js';

const data = nested(16, 4, 55);

async function open(options) {
  const graph = create({ layout: 'map', data, ...options });
  graph.style.cssText = 'position: fixed; inset: 0; width: 780px; height: 580px';
  await graph.whenSettled();
  return graph;
}

/** The middle of a text on the canvas, in the page. */
async function placeOf(graph, text) {
  const { corners } = (await shownText(graph)).find((line) => line.text === text);
  return { x: (corners[0].x + corners[2].x) / 2, y: (corners[0].y + corners[2].y) / 2 };
}

const regionNamed = (graph, name) => graph.getGroups().find(({ label }) => label === name);
const middleOf = ({ source, target }) => ({ x: (source.x + target.x) / 2, y: (source.y + target.y) / 2 });

function expectFillsView(graph, { outline }) {
  const points = outline.map(([x, y]) => graph.graph2ScreenCoords(x, y));
  const [xs, ys] = ['x', 'y'].map((axis) => points.map((point) => point[axis]));
  expect([Math.min(...xs, ...ys) >= 0, Math.max(...xs) <= 780, Math.max(...ys) <= 580]).to.eql([true, true, true]);
  expect(Math.max(Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys))).to.be.above(350);
}

describe('a map', () => {
  skipAnimations();

  it('glides to a region whose name is clicked, and tells its size, its leaders and its neighbours', async () => {
    const graph = await open({ details: true, nodeText: 'id' });
    const clicks = [record(graph, 'node-click'), record(graph, 'background-click')];
    await mouse.click(await placeOf(graph, 'Land 3'));
    await graph.whenSettled();
    expectFillsView(graph, regionNamed(graph, 'Land 3'));
    expect(clicks).to.eql([[], []]);
    expect((await shownText(graph)).map(({ text }) => text)).to.include.members(['Town 12', 'Town 15']);

    const panel = part(graph, 'details');
    const [leaders, neighbors] = [...panel.querySelectorAll('ul')].map((list) => [...list.querySelectorAll('bdi')]);
    const degreeOf = (id) =>
      data.links.filter(({ source }) => source === id).length + data.links.filter(({ target }) => target === id).length;
    const degrees = regionNamed(graph, 'Land 3')
      .nodes.map(({ id }) => degreeOf(id))
      .sort((a, b) => b - a);
    expect(panel.textContent).to.include('Land 3').and.include('220 nodes');
    expect(leaders.map(({ textContent }) => degreeOf(+textContent))).to.eql(degrees.slice(0, 5));

    const next = neighbors[0].textContent;
    neighbors[0].scrollIntoView({ block: 'center' });
    const { x, y } = neighbors[0].getBoundingClientRect();
    await mouse.click({ x: x + 5, y: y + 5 });
    await graph.whenSettled();
    expect(part(graph, 'details-title').textContent).to.equal(next);
    expectFillsView(graph, regionNamed(graph, next));
  });

  itOutsideWebKit('does so for a tap, with no panel too', async () => {
    const graph = await open();
    await touch.tap(await placeOf(graph, 'Land 5'));
    await frames(2);
    await graph.whenSettled();
    expectFillsView(graph, regionNamed(graph, 'Land 5'));
  });

  it('shows the real links of a hovered node from afar, and lets no hidden link be picked', async () => {
    const graph = await open({ nodeRelSize: 3 });
    const length = ({ source, target }) => Math.hypot(source.x - target.x, source.y - target.y);
    const isPicked = (node) => graph.pick(...Object.values(graph.graph2ScreenCoords(node.x, node.y)))?.node === node;
    const link = graph.links.toSorted((a, b) => length(b) - length(a)).find(({ source }) => isPicked(source));
    const along = [0.3, 0.4, 0.5, 0.6, 0.7].map((t) => ({
      x: link.source.x + t * (link.target.x - link.source.x),
      y: link.source.y + t * (link.target.y - link.source.y),
    }));
    expect(
      graph.links.filter(
        (own) => graph.pick(...Object.values(graph.graph2ScreenCoords(middleOf(own).x, middleOf(own).y)))?.link,
      ),
    ).to.eql([]);
    await mouse.move(onPage(graph, link.source));
    await graph.whenSettled();
    expect(along.filter((point) => pixelAt(graph, point)[3] > 110).length).to.be.above(3);
  });

  it('goes from region to region by keyboard, and says where the focus is', async () => {
    const graph = await open();
    graph.focus();
    const visited = [];
    for (const keys of [['r'], ['r'], ['Shift', 'R']]) {
      await (keys[1] ? keyboard.holding(keys[0], () => keyboard.press(keys[1])) : keyboard.press(keys[0]));
      await graph.whenSettled();
      visited.push(part(graph, 'caption').textContent.match(/in Town \d+, in (Land \d+)/)[1]);
      expectFillsView(graph, regionNamed(graph, visited.at(-1)));
    }
    expect([visited[1] === visited[0], visited[2] === visited[0]]).to.eql([false, true]);
  });

  it('lists its regions in the legend, which hides one at a time, and in the search', async () => {
    const graph = await open({ legend: true, search: true, selectable: true, minimap: true });
    const row = part(graph, 'legend-toggle');
    const name = row.querySelector('[part~=legend-name]').textContent;
    const { x, y } = row.getBoundingClientRect();
    await mouse.click({ x: x + 30, y: y + 8 });
    await graph.whenSettled();
    expect(regionsOf(graph).map(({ label }) => label))
      .to.have.length(15)
      .and.not.include(name);

    const wanted = regionsOf(graph)[4];
    const changes = record(graph, 'selection-change');
    graph.shadowRoot.querySelector('input[type=search]').focus();
    for (const key of wanted.label) await keyboard.press(key);
    await graph.whenSettled();
    await keyboard.press('Enter');
    await graph.whenSettled();
    expect(changes.at(-1).groups).to.eql([wanted.id]);
  });
});

describe('a map in a zoom', () => {
  it('brings each name in once, by a fade, and never on top of another', async () => {
    const graph = await open({ nodeText: 'id' });
    const drawn = watchText(graph);
    for (let turn = 0; turn < 25; turn++) await mouse.wheel({ x: 390, y: 290 }, -40);
    await graph.whenSettled();
    const names = drawn.map((lines) => lines.filter(({ text }) => /^(Town|Land)/.test(text)));
    const arrivals = names.flatMap((lines, i) =>
      i ? lines.filter(({ text }) => !names[i - 1].some((last) => last.text === text)) : [],
    );
    expect(arrivals.length).to.be.above(3);
    expect(new Set(arrivals.map(({ text }) => text)).size).to.equal(arrivals.length);
    expect(arrivals[0].opacity).to.be.below(0.5);
    expect(
      names.flatMap((lines) => lines.filter((a) => lines.some((b) => a !== b && overlap(a.corners, b.corners)))),
    ).to.eql([]);
  });
});
