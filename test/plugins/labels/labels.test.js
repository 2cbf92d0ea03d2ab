import { expect } from '@open-wc/testing';
import { randomTree } from '../../../demo/generators.js';
import { loadDataset } from '../../support/datasets.js';
import { press } from '../../support/exploring.js';
import { create, frames, mount, mountStill, onPage, part, record, until } from '../../support/graph.js';
import { emulateMedia, mouse } from '../../support/input.js';
import { overlappingPairs, shownText, textsOf, watchText } from '../../support/drawn-text.js';

const one = (name, properties) =>
  mountStill({ data: { nodes: [{ id: 1, name, x: 0, y: 0 }] }, nodeText: 'name', ...properties });
/** Three nodes so close that only one label fits. */
const rivals = (fields = {}, links = []) => ({
  nodes: ['first', 'second', 'third'].map((id, i) => ({ id, x: 10 * i - 10, y: 0, ...fields[id] })),
  links,
});
const below = { nodeText: 'id', nodeTextPosition: 'bottom' };
const withoutIsolates = (text) => text.replace(/[\u2067\u2069]/g, '');

describe('labels', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  it('of matches go before those of selected nodes, which the search dims', async () => {
    const graph = await mountStill({ data: rivals(), ...below, search: true, selectable: true, selection: ['first'] });
    expect(textsOf(await shownText(graph))).to.eql(['first']);
    part(graph, 'search').focus();
    await press('c');
    expect(textsOf(await shownText(graph))).to.eql(['second']);
    await press('Backspace');
    expect(textsOf(await shownText(graph))).to.eql(['first']);
  });

  it('stand beside their node, at one size at any zoom, on a halo', async () => {
    const graph = await one('HHHH', { nodeTextColor: '#ff0000', nodeTextSize: 30 });
    const [near] = await shownText(graph);
    const { data } = part(graph, 'canvas').getContext('2d').getImageData(150, 160, 100, 40);
    const colors = new Set(new Uint32Array(data.buffer));
    expect([colors.has(0xff0000ff), colors.has(0xffffffff)], 'red ink and a white halo').to.eql([true, true]);

    const [zoomed] = await shownText(graph.zoom(5));
    expect([near.centre.x, zoomed.centre.x, zoomed.width]).to.eql([200, 200, near.width]);
    expect(zoomed.centre.y - near.centre.y).to.be.closeTo(4 * 4, 0.01);
    for (const [position, axis, sign] of [
      ['top', 'y', -1],
      ['left', 'x', -1],
      ['right', 'x', 1],
    ]) {
      graph.nodeTextPosition = position;
      const [{ corners }] = await shownText(graph);
      for (const corner of corners) expect(sign * (corner[axis] - { x: 200, y: 150 }[axis]), position).to.be.above(20);
    }
  });

  it('take a side where they hide no other node', async () => {
    const nodes = [
      { id: 1, name: 'Name', x: 0, y: 0 },
      { id: 2, x: 0, y: 14 },
    ];
    const [label] = await shownText(await mountStill({ data: { nodes }, nodeText: 'name' }));
    expect(label.centre.y).to.be.below(150);
  });

  it('take a side where they hide no arrow', async () => {
    const nodes = [
      { id: 1, name: 'Name', x: 0, y: 0 },
      { id: 2, x: 0, y: 100 },
    ];
    const graph = await mountStill({
      data: { nodes, links: [{ source: 2, target: 1 }] },
      nodeText: 'name',
      directed: true,
    });
    expect((await shownText(graph))[0].centre.y).to.be.below(150);
  });

  it('go to the highest priority, then the largest node, then the most links', async () => {
    const links = [
      { source: 'third', target: 'first' },
      { source: 'third', target: 'second' },
    ];
    const graph = await mountStill({ data: rivals({ first: { rank: 1 } }, links), ...below });
    expect(textsOf(await shownText(graph))).to.eql(['third']);
    graph.nodeVal = (node) => (node.id === 'second' ? 2 : 1);
    expect(textsOf(await shownText(graph))).to.eql(['second']);
    graph.nodeTextPriority = 'rank';
    expect(textsOf(await shownText(graph))).to.eql(['first']);
  });

  it('go to what is hovered, selected or highlighted, and come back afterwards', async () => {
    const graph = await mountStill({ data: rivals(), ...below });
    await mouse.move(onPage(graph, graph.getNode('third')));
    expect(textsOf(await shownText(graph))).to.eql(['third']);
    await mouse.move({ x: 700, y: 550 });
    expect(textsOf(await shownText(graph))).to.eql(['first']);
    graph.highlighted = ['second'];
    expect(textsOf(await shownText(graph))).to.eql(['second']);
    graph.selection = ['third'];
    expect(textsOf(await shownText(graph))).to.eql(['third']);
    await graph.zoom(6).whenSettled();
    expect(textsOf(await shownText(graph.zoom(1, 200)))).to.eql(['third']);
  });

  it('never overlap while long names zoom out; the important stay, and more appear on zooming in', async () => {
    const data = await loadDataset('miserables');
    const graph = await mount({ data, warmupTicks: 300, nodeText: ({ id }) => `Citizen_${id}`, linkText: 'value' });
    const painted = watchText(graph);
    const counts = [];
    for (const zoom of [0.1, 0.25, 0.6]) {
      await graph.zoom(zoom, 150).whenSettled();
      expect(textsOf(painted.at(-1))).to.include('Citizen_Valjean');
      counts.push(painted.at(-1).length);
    }
    expect(painted.flatMap(overlappingPairs)).to.eql([]);
    expect(counts[0]).to.be.below(counts[1]);
    expect(counts[1]).to.be.below(counts[2]);
  });

  it('stay as they are while the user pans, and none leaves on zooming in', async () => {
    const graph = await mount({ data: await loadDataset('miserables'), warmupTicks: 300, nodeText: 'id' });
    await graph.zoom(graph.zoom() / 2).whenSettled();
    const before = textsOf(await shownText(graph));
    const painted = watchText(graph);
    await mouse.drag({ x: 20, y: 20 }, { x: 47, y: 43 }, 12);
    await graph.whenSettled();
    expect(painted.length).to.be.above(3);
    for (const lines of painted.splice(0)) expect(textsOf(lines)).to.eql(before);

    await graph.zoom(graph.zoom() * 1.5, 300).whenSettled();
    painted.forEach((lines, i) => expect(textsOf(lines)).to.include.members(i ? textsOf(painted[i - 1]) : before));
    expect(painted.at(-1).length).to.be.above(before.length);
  });

  it('never overlap during the layout, and end where a still graph has them', async () => {
    const graph = create({ data: await loadDataset('miserables'), nodeText: 'id', cooldownTicks: 60 });
    await graph.updateComplete;
    const painted = watchText(graph);
    await graph.whenSettled();
    expect(painted.flatMap(overlappingPairs)).to.eql([]);
    const nodes = graph.nodes.map(({ id, x, y }) => ({ id, x, y }));
    const still = await mount({ data: { nodes, links: graph.data.links }, nodeText: 'id', cooldownTicks: 0 });
    still.scrollIntoView();
    expect(textsOf(painted.at(-1))).to.eql(textsOf(await shownText(still)));
    scrollTo(0, 0);
  });

  it('follow their link upright, once it is long enough', async () => {
    const spokes = [20, 80, 135, 200, 290].map((degrees) => ({ degrees, angle: (degrees * Math.PI) / 180 }));
    const nodes = spokes.map(({ degrees, angle }) => ({
      id: degrees,
      x: 130 * Math.cos(angle),
      y: 130 * Math.sin(angle),
    }));
    const links = nodes.map(({ id }) => ({ source: 'hub', target: id, name: `at ${id}` }));
    const graph = await mountStill({ data: { nodes: [...nodes, { id: 'hub', x: 0, y: 0 }], links }, linkText: 'name' });
    const lines = await shownText(graph);
    expect(lines.map(({ degrees }) => Math.round(degrees))).to.eql([20, 80, -45, 20, -70]);
    lines.forEach(({ centre }, i) => {
      expect(Math.hypot(centre.x - 200 - nodes[i].x / 2, centre.y - 150 - nodes[i].y / 2)).to.be.within(6, 10);
    });
    expect(await shownText(graph.zoom(0.15))).to.eql([]);
  });

  it('name each of some parallel links and loops', async () => {
    const nodes = [
      { id: 'a', x: -25, y: 0 },
      { id: 'b', x: 25, y: 0 },
    ];
    const links = ['ab', 'ab', 'ba', 'aa'].map(([source, target], i) => ({ source, target, name: `link ${i}` }));
    const graph = await mountStill({ data: { nodes, links }, linkText: 'name' });
    expect(textsOf(await shownText(graph.zoom(4)))).to.eql(links.map(({ name }) => name));
  });

  it('wrap long text and cut it short, between whole characters', async () => {
    const family = '👨‍👩‍👧‍👦';
    const graph = await one('');
    for (const [text, first, last] of [
      ['word '.repeat(100_000), /^(word )+word$/, /^word .*…$/],
      ['x'.repeat(500), /^x+$/, /^x+…$/],
      ['東京都の天気、'.repeat(30), /^東京都/, /^[^、].*…$/],
      [family.repeat(60), new RegExp(`^(${family})+$`), new RegExp(`^(${family})+…$`)],
      ['one\ntwo\nthree', /^one$/, /^two…$/],
    ]) {
      graph.nodeText = () => text;
      const lines = await shownText(graph);
      expect(lines).to.have.length(2);
      expect(lines[0].text).to.match(first);
      expect(lines[1].text).to.match(last);
      for (const { width } of lines) expect(width).to.be.at.most(13 * 12 * 1.05);
    }
  });

  it('end right-to-left text at the left, on pages of either direction', async () => {
    const graph = await one('שלום עולם '.repeat(20), { nodeTextSize: 24, nodeTextColor: '#ff0000' });
    for (const dir of ['ltr', 'rtl']) {
      graph.dir = dir;
      const [, { text, corners }] = await shownText(graph);
      expect(withoutIsolates(text)).to.match(/…$/);
      // An ellipsis leaves the upper half of the line empty.
      const inkAbove = (x) => {
        const { data } = part(graph, 'canvas').getContext('2d').getImageData(x, corners[0].y, 12, 10);
        return new Uint32Array(data.buffer).includes(0xff0000ff);
      };
      expect([inkAbove(200 - (corners[1].x - corners[0].x) / 2), inkAbove(corners[1].x - 14)]).to.eql([false, true]);
    }
  });

  it('show markup, zero and numbers as text, and nothing for what is empty or hidden', async () => {
    const names = ['<img src=x>', 0, 1.5, '', null, ' ', 'hidden'];
    const nodes = names.map((name, id) => ({ id, name, x: 0, y: 35 * id - 120 }));
    const graph = await mountStill({
      data: { nodes },
      nodeText: 'name',
      nodeVisibility: ({ name }) => name !== 'hidden',
    });
    expect(textsOf(await shownText(graph))).to.eql(['0', '1.5', '<img src=x>']);
    expect(graph.shadowRoot.querySelector('img')).to.be.null;
  });

  for (const when of ['before', 'after']) {
    it(`are set again for a web font that is added ${when} it has loaded`, async () => {
      const nodes = [
        { id: 'Mmmm', x: -30, y: 0 },
        { id: 'Wwww', x: 30, y: 0 },
      ];
      const graph = await mountStill({ data: { nodes }, ...below });
      graph.style.setProperty('--force-graph-font-family', `Late-${when}, sans-serif`);
      graph.redraw();
      expect(await shownText(graph)).to.have.length(2);
      const painted = watchText(graph);
      const sources = ['DejaVu Sans', 'Liberation Sans', 'Arial'].map((name) => `local("${name}")`);
      const font = new FontFace(`Late-${when}`, sources.join(), { sizeAdjust: '200%' });
      document.fonts.add(when === 'after' ? await font.load() : font);
      await until(() => painted.at(-1)?.length === 1);
      expect(painted.at(-1)[0].width).to.be.above(60);
      document.fonts.delete(font);
    });
  }

  it('are in an export, as text, without the hover', async () => {
    const data = rivals({ first: { name: '<a> & "b"' }, third: { name: 'hovered' } });
    const graph = await mountStill({ data, ...below, nodeText: 'name', highlight: 'neighbors' });
    await mouse.move(onPage(graph, graph.getNode('third')));
    await graph.whenSettled();
    const svg = new DOMParser().parseFromString(await graph.toSVG({ area: 'view' }), 'image/svg+xml');
    expect([...new Set([...svg.querySelectorAll('text')].map(({ textContent }) => textContent))]).to.eql(['<a> & "b"']);
    expect(svg.querySelector('[opacity]')).to.be.null;
  });

  it('are not cut off by the fitted view', async () => {
    const nodes = [-200, 200].map((x, id) => ({ id, x, y: 0, name: `A name of some length ${id}` }));
    for (const nodeTextPosition of ['auto', 'right']) {
      const graph = await mount({ data: { nodes }, cooldownTicks: 0, nodeText: 'name', nodeTextPosition });
      const xs = (await shownText(graph)).flatMap(({ corners }) => corners.map(({ x }) => x));
      expect(xs).to.have.length(8);
      for (const x of xs) expect(x).to.be.within(0, 400);
      graph.remove();
    }
  });

  it('are not cut off where only a few small nodes of many have one', async () => {
    const nodes = Array.from({ length: 400 }, (_, id) => ({ id, x: id - 200, y: 0 }));
    nodes.at(-1).name = 'A name of some length';
    const graph = await mount({ data: { nodes }, cooldownTicks: 0, nodeText: 'name', nodeTextPosition: 'right' });
    const [{ corners }] = await shownText(graph);
    for (const { x } of corners) expect(x).to.be.within(0, 400);
  });

  it('read each text once, measure few of a crowd, and ask for no frames at rest', async () => {
    let [reads, measurements] = [0, 0];
    const { measureText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.measureText = function (text) {
      measurements++;
      return measureText.call(this, text);
    };
    try {
      const nodeText = ({ id }) => (reads++, `node ${id}`);
      const graph = await mount({ data: randomTree(20_000), cooldownTicks: 0, nodeText, highlight: 'neighbors' });
      reads = 0;
      await mouse.move({ x: 200, y: 150 }, 5);
      await graph.zoom(graph.zoom() * 2, 100).whenSettled();
      expect(reads).to.equal(0);
      expect(measurements).to.be.within(10, 1500);
      const painted = record(graph, 'render-frame-post');
      await frames(5);
      expect(painted).to.eql([]);
    } finally {
      CanvasRenderingContext2D.prototype.measureText = measureText;
    }
  });

  it('tell once of an accessor that throws, and go when they are turned off', async () => {
    const graph = await one('Name');
    const errors = record(graph, 'graph-error');
    graph.nodeTextPriority = () => JSON.parse('{');
    expect(textsOf(await shownText(graph))).to.eql(['Name']);
    expect(errors.map(({ message }) => message.split(':')[0])).to.eql(['nodeTextPriority threw']);
    graph.nodeText = null;
    expect(await shownText(graph)).to.eql([]);
  });

  it('fade in unless motion is reduced, and take the system colour when colours are forced', async () => {
    const graph = await one('Name', { nodeTextColor: '#ff0000', nodeText: () => '' });
    const painted = watchText(graph);
    const show = async (nodeText) => {
      painted.length = 0;
      graph.nodeText = nodeText;
      await graph.whenSettled();
      return painted[0][0];
    };
    expect((await show('name')).opacity).to.be.below(1);
    await show(() => '');
    await emulateMedia({ reducedMotion: 'reduce', forcedColors: 'active' });
    try {
      expect(await show('name')).to.include({ opacity: 1, color: '#000000' });
    } finally {
      await emulateMedia({ reducedMotion: null, forcedColors: null });
    }
  });
});
