import { expect } from '@open-wc/testing';
import { grid } from '../../../demo/generators.js';
import { frames, mountStill, onPage, pickAt, pixelAt, record } from '../../support/graph.js';
import { emulateMedia, keyboard, mouse } from '../../support/input.js';
import { shownText } from '../../support/drawn-text.js';

/** a – b – c – d, in a row. */
const chain = () => ({
  nodes: [...'abcd'].map((id, i) => ({ id, x: 80 * i - 120, y: 0 })),
  links: ['ab', 'bc', 'cd'].map((id) => ({ id, source: id[0], target: id[1] })),
});
const mountChain = (properties) => mountStill({ data: chain(), linkWidth: 4, linkColor: '#008000', ...properties });
const ALL = 'a b c d ab bc cd';

/** The ids of the nodes and links that are drawn at full strength. */
async function bright(graph) {
  await graph.whenSettled();
  const middle = ({ source, target }) => ({ x: (source.x + target.x) / 2, y: 0 });
  const isBright = (item) => pixelAt(graph, item.source ? middle(item) : item)[3] === 255;
  return [...graph.nodes, ...graph.links]
    .filter(isBright)
    .map(({ id }) => id)
    .join(' ');
}

describe('highlighting', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  it('brings out the hovered node with its links, dims the rest, and reads no accessor', async () => {
    let reads = 0;
    const graph = await mountChain({ highlight: 'neighbors', nodeColor: () => (reads++, 'red'), nodeText: 'id' });
    reads = 0;
    await mouse.move(onPage(graph, graph.getNode('a')));
    expect(await bright(graph)).to.equal('a b ab');
    expect(pixelAt(graph, { x: 80, y: 0 })[3]).to.be.closeTo(0.16 * 255, 1);
    const opacities = (await shownText(graph)).map(({ text, opacity }) => [text, +opacity.toFixed(2)]);
    expect(Object.fromEntries(opacities)).to.eql({ a: 1, b: 1, c: 0.16, d: 0.16 });
    expect(pickAt(graph, graph.getNode('d')).node.id).to.equal('d');

    await mouse.move(onPage(graph, graph.getNode('c')));
    expect(await bright(graph)).to.equal('b c d bc cd');
    await mouse.move(onPage(graph, { x: 0, y: 90 }));
    expect([await bright(graph), reads]).to.eql([ALL, 0]);
    const painted = record(graph, 'render-frame-post');
    await frames(3);
    expect(painted).to.eql([]);
  });

  it('follows the selection and the keyboard, and leaves hidden links out', async () => {
    const graph = await mountChain({ highlight: 'neighbors', selection: ['d'] });
    expect(await bright(graph)).to.equal('c d cd');
    graph.linkVisibility = ({ id }) => id !== 'cd';
    expect(await bright(graph)).to.equal('d');
    Object.assign(graph, { selection: [], linkVisibility: null });
    await keyboard.press('Tab');
    for (let i = 0; i < 4; i++) await keyboard.press('ArrowLeft');
    expect(await bright(graph)).to.equal('a b ab');
    graph.highlight = 'none';
    expect(await bright(graph)).to.equal(ALL);
  });

  it('brings out any set that a program names', async () => {
    const graph = await mountChain();
    for (const [highlighted, expected] of [
      [['a', 'c', 'd', 'unknown'], 'a c d cd'],
      ['["b"]', 'b'],
      ['b', 'b'],
      [new Set([graph.getNode('a')]), 'a'],
      [({ id }) => id > 'b', 'c d cd'],
      [() => false, ''],
      [{ nodes: ['a', 'b'], links: [] }, 'a b'],
      [{ links: ['bc'] }, 'b c bc'],
      [{ links: [graph.links[0], { source: 'c', target: 'd' }, { source: 'a', target: 'c' }] }, 'a b c d ab cd'],
      [{ nodes: [], links: ({ id }) => id === 'ab' }, 'ab'],
      [[], ALL],
      [null, ALL],
      [false, ALL],
    ]) {
      graph.highlighted = highlighted;
      // The end of a link that stands out lies over the middle of its node.
      const shown = (await bright(graph)).replace(highlighted?.nodes?.length === 0 ? /^(\w )*/ : /^/, '');
      expect(shown, String(highlighted)).to.equal(expected);
    }
  });

  it('finds a link by its ends in either order, unless it has an arrow', async () => {
    const graph = await mountChain({ highlighted: { links: [{ source: 'c', target: 'b' }] } });
    expect(await bright(graph)).to.equal('b c bc');
    graph.directed = true;
    expect(await bright(graph)).to.equal('');
  });

  it('keeps what an iterator gave when the graph is restyled', async () => {
    const graph = await mountChain();
    for (const highlighted of [new Set('ab').keys(), { links: ['ab'].values() }]) {
      graph.highlighted = highlighted;
      expect(await bright(graph)).to.equal('a b ab');
      graph.redraw();
      expect(await bright(graph)).to.equal('a b ab');
    }
  });

  it('takes the id of a collapsed group', async () => {
    const graph = await mountChain({ nodeGroup: ({ id }) => (id < 'c' ? 'early' : null), collapsedGroups: ['early'] });
    const { node } = pickAt(graph, { x: -80, y: 0 });
    graph.highlighted = [node.id];
    await graph.whenSettled();
    expect([node, graph.getNode('d')].map((one) => pixelAt(graph, one)[3] === 255)).to.eql([true, false]);
  });

  it('keeps to ids when the data changes, and outlives the hovered node', async () => {
    const graph = await mountChain({ highlighted: ['d'], highlight: 'neighbors' });
    await mouse.move(onPage(graph, graph.getNode('a')));
    expect(await bright(graph)).to.equal('a b d ab');
    graph.patch({ remove: { nodes: ['a'] } });
    expect(await bright(graph)).to.equal('d');
  });

  it('tells of a value that is no set, and of a function that throws', async () => {
    const graph = await mountChain();
    const [warnings, errors] = [record(graph, 'graph-warning'), record(graph, 'graph-error')];
    graph.highlighted = { ids: ['a'] };
    expect(await bright(graph)).to.equal(ALL);
    graph.highlighted = () => JSON.parse('{');
    await graph.whenSettled();
    expect(warnings.map(({ message }) => message.slice(0, 26))).to.eql(['highlighted takes node ids']);
    expect(errors.map(({ code }) => code)).to.eql(['callback-error']);
  });

  it('gives plain links the highlight colour', async () => {
    const graph = await mountChain({ linkColor: null, highlighted: ['a', 'b'] });
    graph.style.setProperty('--force-graph-highlight-color', '#ff00ff');
    graph.redraw();
    await graph.whenSettled();
    expect(pixelAt(graph, { x: -80, y: 0 })).to.eql([255, 0, 255, 255]);
  });

  it('works on a graph, and for a set, that are drawn from kept pictures', async () => {
    const data = grid(40);
    for (const node of data.nodes)
      Object.assign(node, { x: (node.id % 40) * 20 - 400, y: Math.floor(node.id / 40) * 20 - 400 });
    const graph = await mountStill({ data, highlight: 'neighbors', dimOpacity: 0.5 });
    await mouse.move(onPage(graph, { x: 0, y: 0 }));
    await graph.whenSettled();
    expect(pixelAt(graph, { x: 20, y: 0 })[3]).to.equal(255);
    expect(pixelAt(graph, { x: 40, y: 0 })[3]).to.be.closeTo(128, 2);

    graph.highlighted = ({ y }) => y !== 60;
    await graph.whenSettled();
    expect(pixelAt(graph, { x: 100, y: 40 })[3]).to.equal(255);
    expect(pixelAt(graph, { x: 100, y: 60 })[3]).to.be.closeTo(128, 2);
  });

  it('fades, unless motion is reduced', async () => {
    const graph = await mountChain({ highlighted: [] });
    const alphas = [];
    graph.addEventListener('render-frame-post', () => alphas.push(pixelAt(graph, { x: 80, y: 0 })[3]));
    graph.highlighted = ['a'];
    await graph.whenSettled();
    expect(alphas[0]).to.be.above(alphas.splice(0).at(-1));
    await emulateMedia({ reducedMotion: 'reduce' });
    try {
      graph.highlighted = [];
      await graph.whenSettled();
      expect(alphas).to.eql([255]);
    } finally {
      await emulateMedia({ reducedMotion: null });
    }
  });
});
