import { expect } from '@open-wc/testing';
import { attach, create, mount, mountStill, onPage, part, pixelAt, record, until } from '../support/graph.js';
import { emulateMedia, mouse } from '../support/input.js';
import { cross, idsOf, press, viewOf } from '../support/exploring.js';

const caption = (graph) => part(graph, 'caption').textContent;
const button = () => attach(document.createElement('button'));

async function focused(properties, attributes) {
  const before = button();
  const graph = await mountStill({ data: cross(), ...properties }, attributes);
  before.focus();
  await press('Tab');
  return graph;
}

/** The name that is announced after each key. */
async function walk(graph, ...keys) {
  const names = [];
  for (const key of keys) {
    await press(key);
    names.push(caption(graph).split(/[,.]/)[0]);
  }
  return names.join(' ');
}

/** The keys that the page gets to act on. */
function recordUnused(graph) {
  const keys = [];
  graph.addEventListener('keydown', (event) => {
    if (!event.defaultPrevented && !/^(Shift|Control|Alt|Meta)$/.test(event.key)) keys.push(event.key);
    event.preventDefault();
  });
  return keys;
}

afterEach(() => emulateMedia({ reducedMotion: null, forcedColors: null }));

describe('the tab stop', () => {
  it('is one, tells of the keys, and remembers its node', async () => {
    const graph = await focused();
    const after = button();
    expect([document.activeElement === graph, caption(graph)]).to.satisfy(([is, text]) => is && /Arrows/.test(text));
    expect(getComputedStyle(part(graph, 'canvas')).outlineStyle).to.equal('solid');
    await press('End', 'Tab');
    expect([document.activeElement === after, caption(graph)]).to.eql([true, '']);
    expect(await walk(graph, 'Shift+Tab')).to.equal('loose');
  });

  it('sets no attribute on the host, so server markup still matches', async () => {
    const graph = await focused({ selectable: true, minimap: true, controls: true });
    await press('Home', ' ');
    expect(graph.getAttributeNames()).to.eql(['style']);
  });

  it("follows the page's tabindex", async () => {
    const skipped = await focused({}, { tabindex: '-1' });
    expect(document.activeElement === skipped).to.be.false;
    skipped.focus();
    expect(await walk(skipped, 'Home')).to.equal('mid');
    const graph = await focused({}, { tabindex: '0' });
    const after = button();
    expect(await walk(graph, 'Home')).to.equal('mid');
    await press('Tab');
    expect(document.activeElement === after).to.be.true;
  });

  for (const [name, value] of [
    ['enable-keyboard-interaction', 'false'],
    ['role', 'img'],
    ['aria-hidden', 'true'],
  ]) {
    it(`is gone with ${name}="${value}"`, async () => {
      const graph = await focused({}, { [name]: value });
      expect(document.activeElement === graph).to.be.false;
      graph.removeAttribute(name);
      await graph.whenSettled();
      graph.focus();
      expect(document.activeElement === graph).to.be.true;
    });
  }
});

describe('the keys', () => {
  it('move by direction, from the node nearest the centre, and stop at the edge', async () => {
    const graph = await focused();
    const keys = ['Right', 'Left', 'Left', 'Right', 'Up', 'Down', 'Down', 'Right'].map((way) => `Arrow${way}`);
    expect(await walk(graph, ...keys)).to.equal('mid west west mid north mid south loose');
  });

  it('reach every visible node in order, even those that coincide', async () => {
    const nodes = ['a', 'b', 'c', 'd'].map((id) => ({ id, fx: 0, fy: 0 }));
    const graph = await focused({ data: { nodes }, nodeVisibility: ({ id }) => id !== 'c' });
    const keys = ['PageDown', 'PageDown', 'PageDown', 'PageDown', 'PageUp', 'PageUp', 'Home', 'End'];
    expect(await walk(graph, ...keys)).to.equal('a b d a d b a d');
  });

  it("go round a node's neighbours, into theirs, and back", async () => {
    const data = cross();
    data.links.push({ source: 'loose', target: 'east' }, { source: 'mid', target: 'mid' }, { ...data.links[0] });
    const graph = await focused({ data });
    const shifted = (...ways) => ways.map((way) => `Shift+Arrow${way}`);
    expect(await walk(graph, 'Home', ...shifted('Right', 'Left', 'Left', 'Left'))).to.equal(
      'mid west south north east',
    );
    expect(caption(graph)).to.equal('east, neighbor 2 of 4 of mid. Linked to mid, loose.');
    expect(await walk(graph, ...shifted('Down', 'Right', 'Up', 'Up'))).to.equal('mid loose east mid');
  });

  it('go on from a clicked node, which shows no ring', async () => {
    const graph = await mountStill({ data: cross() });
    await mouse.click(onPage(graph, graph.getNode('west')));
    await press('Shift');
    expect([caption(graph), getComputedStyle(part(graph, 'canvas')).outlineStyle]).to.eql(['', 'none']);
    expect(await walk(graph, 'ArrowRight')).to.equal('mid');
    await mouse.move({ x: 700, y: 550 });
  });

  it('click, double-click and open the menu', async () => {
    const graph = await focused();
    const events = ['node-click', 'node-double-click', 'node-right-click'].map((type) => record(graph, type));
    await press('Enter', 'End', 'Enter', 'Shift+Enter', 'ContextMenu');
    expect(events.map((details) => idsOf(details.map(({ node }) => node)))).to.eql([['loose'], ['loose'], ['loose']]);
    expect(events[0][0].sourceEvent.key).to.equal('Enter');
  });

  it('select with Space, and clear with Escape before the page gets it', async () => {
    const graph = await focused({ selectable: true });
    const unused = recordUnused(graph);
    await press('Home', ' ', 'PageDown', ' ', 'PageDown', ' ', ' ', 'PageUp');
    expect([graph.selection, caption(graph)]).to.eql([['mid', 'west'], 'west, selected. Linked to mid.']);
    await press('Escape');
    expect([graph.selection, unused]).to.eql([[], []]);
    await press('Escape');
    expect(unused).to.eql(['Escape']);
  });

  it('zoom about the focused node, and fit', async () => {
    const graph = await mount({ data: cross(), cooldownTicks: 0 });
    const fitted = viewOf(graph);
    graph.focus();
    await press('End');
    const before = onPage(graph, graph.getNode('loose'));
    await press('+', '=', '=', '-');
    await graph.whenSettled();
    expect(graph.zoom()).to.be.closeTo(fitted.k * 2.25, 1e-9);
    expect(onPage(graph, graph.getNode('loose')).x).to.be.closeTo(before.x, 1e-6);
    await press('0');
    await graph.whenSettled();
    expect(viewOf(graph)).to.eql(fitted);
  });

  it("leave the browser's shortcuts, other keys and a forbidden zoom alone", async () => {
    const graph = await focused({ enableZoomInteraction: false });
    const unused = recordUnused(graph);
    await press('Home', 'Control+0', 'Alt+ArrowLeft', 'Meta+ArrowRight', 'x', ' ', '+');
    expect([unused, caption(graph).slice(0, 3)]).to.eql([['0', 'ArrowLeft', 'ArrowRight', 'x', ' ', '+'], 'mid']);
  });

  it('are left alone on the controls', async () => {
    const graph = await focused({ controls: true });
    await press('Tab');
    const unused = recordUnused(graph);
    await press('ArrowRight', '0');
    expect([unused, caption(graph)]).to.eql([['ArrowRight', '0'], '']);
  });

  it('are left alone in HTML on a node', async () => {
    const graph = await focused({ selectable: true });
    const input = Object.assign(document.createElement('input'), { slot: 'node' });
    input.dataset.node = 'mid';
    graph.append(input);
    await until(() => input.checkVisibility({ visibilityProperty: true }));
    await press('Home', 'Tab', '0', ' ', 'ArrowLeft', '-');
    expect([input.value, graph.zoom(), graph.selection]).to.eql(['0- ', 1, []]);
  });

  it('do nothing to an empty or a paused graph', async () => {
    const graph = await focused({ data: { nodes: [] } });
    await press('ArrowUp', 'Shift+ArrowDown', 'End', 'Home', 'Enter', '0');
    graph.data = cross();
    graph.pauseAnimation();
    await press('Home');
    expect(caption(graph)).to.contain('Arrows');
  });
});

describe('under reduced motion', () => {
  it('the layout shows only its result', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const graph = create({ data: cross() });
    const painted = new Set();
    graph.addEventListener('render-frame-post', () => painted.add(graph.getNode('east').x));
    await graph.whenSettled();
    expect([...painted])
      .to.eql([graph.getNode('east').x])
      .and.not.to.eql([100]);
  });
});

describe('the focused node', () => {
  const ringOf = (graph, { x, y }) => pixelAt(graph, { x: x + 12, y: y + 12 });

  it('has a ring, in the system colour under forced colours', async () => {
    const graph = await focused();
    await press('End');
    await graph.whenSettled();
    expect(idsOf(graph.nodes.filter((node) => ringOf(graph, node)[3] > 200))).to.eql(['loose']);
    expect(ringOf(graph, graph.getNode('loose'))).to.eql([0x1d, 0x24, 0x33, 255]);
    await emulateMedia({ forcedColors: 'active' });
    await until(() => ringOf(graph, graph.getNode('loose'))[2] < 8);
    expect(ringOf(graph, graph.getNode('loose'))[3]).to.equal(255);
  });

  for (const [name, end] of Object.entries({
    'the keys are turned off': (graph) => (graph.enableKeyboardInteraction = false),
    'the element is moved': (graph) => document.body.prepend(graph),
  })) {
    it(`loses its ring and caption when ${name}`, async () => {
      const graph = await focused();
      const picture = () => part(graph, 'canvas').toDataURL();
      const before = picture();
      await press('ArrowRight');
      end(graph);
      await graph.whenSettled();
      expect([caption(graph), picture() === before]).to.eql(['', true]);
    });
  }

  it('is not covered by the caption', async () => {
    const graph = await focused();
    await press('End');
    expect(part(graph, 'caption').getBoundingClientRect().bottom).to.be.below(onPage(graph, { x: 0, y: 0 }).y);
    await press('Home');
    expect(part(graph, 'caption').getBoundingClientRect().top).to.be.above(onPage(graph, { x: 0, y: 20 }).y);
  });

  it('is brought into view; at once under reduced motion', async () => {
    const graph = await focused();
    graph.zoom(8);
    await press('End');
    await graph.whenSettled();
    expect(graph.graph2ScreenCoords(150, 110)).to.eql({ x: 340, y: 240 });
    await emulateMedia({ reducedMotion: 'reduce' });
    const moves = record(graph, 'zoom');
    await press('Home');
    expect([moves.length, graph.graph2ScreenCoords(0, 0)]).to.eql([1, { x: 60, y: 60 }]);
  });

  it('stays in view while the layout moves it', async () => {
    const graph = await focused();
    await press('End');
    await graph.zoom(200).whenSettled();
    graph.cooldownTicks = 60;
    await graph.d3ReheatSimulation().whenSettled();
    const { x, y } = graph.getNode('loose');
    expect(Math.hypot(x - 150, y - 110) * 200).to.be.above(400);
    const point = graph.graph2ScreenCoords(x, y);
    expect(point.x).to.be.within(0, 400);
    expect(point.y).to.be.within(0, 300);
  });

  it('survives new data, follows focusNode, and is let go when removed', async () => {
    const graph = await focused();
    const clicks = record(graph, 'node-click');
    await press('End');
    graph.data = { ...cross(), nodes: cross().nodes.reverse() };
    await press('Enter');
    await graph.focusNode('west', 0).whenSettled();
    expect(caption(graph)).to.match(/^west/);
    graph.patch({ remove: { nodes: ['west'] } });
    await press('Enter');
    await graph.whenSettled();
    expect([idsOf(clicks.map(({ node }) => node)), caption(graph).slice(0, 6)]).to.eql([['loose'], 'Arrows']);
  });

  it('is announced by its text, else its label, else its id, as text', async () => {
    const data = cross();
    const label = Object.assign(document.createElement('b'), { textContent: 'An element' });
    Object.assign(data.nodes[0], { title: '<img src=x>', name: 'unused' });
    Object.assign(data.nodes[1], { name: 'A label' });
    Object.assign(data.nodes[2], { name: label });
    const graph = await focused({ data, nodeText: 'title' });
    await press('Home');
    expect(caption(graph)).to.equal('<img src=x>. Linked to A label, An element, north and 1 more.');
    expect(part(graph, 'caption').children).to.have.length(0);
    graph.nodeAnnouncement = ({ id }) => `Knoten ${id}`;
    await press('End');
    expect(caption(graph)).to.equal('Knoten loose');
  });
});
