import { expect } from '@open-wc/testing';
import { forceLink } from 'd3-force';
import { frames, record, until } from '../support/graph.js';
import { create, find, nextCall, pair, Peer, pixelAt, showStill, tree, withBoth } from './support.js';

const RED = [255, 0, 0, 255];
const CLEAR = [0, 0, 0, 0];
const rounded = (nodes) => nodes.map(({ x, y }) => [Math.round(x), Math.round(y)]);

describe('the habits of compat', () => {
  withBoth("writes to the caller's objects, once the chain has ended", async (Library) => {
    const data = tree(3);
    const graph = create(Library).graphData(data).zoom(2);
    expect(data.links[0].source).to.equal(0);
    await until(() => data.nodes[2].vx);
    expect(graph.graphData()).to.equal(data);
    expect(data.nodes[2]).to.include.keys('x', 'y', 'vx', 'vy').and.include({ index: 2 });
    expect(data.links[1].source).to.equal(data.nodes[0]);
    expect(data.links[1].target).to.equal(data.nodes[2]);
  });

  withBoth("starts on d3's spiral, and goes on from where old nodes are", async (Library) => {
    const graph = create(Library);
    const { nodes } = await showStill(graph, tree(2));
    nodes[0].x = 70;
    const next = await showStill(graph, { nodes: [...nodes, { id: 2 }], links: [{ source: 0, target: 2 }] });
    expect(rounded(next.nodes)).to.eql([
      [70, 0],
      [-9, 8],
      [1, -16],
    ]);
    for (const field of ['x', 'y', 'vx']) delete nodes[0][field];
    expect(rounded((await showStill(graph, next)).nodes)[0]).to.eql([7, 0]);
  });

  withBoth('writes auto-colours where there is no colour, before the link ends are resolved', async (Library) => {
    const data = tree(4);
    data.nodes[3].tint = 'red';
    const graph = create(Library)
      .nodeColor('tint')
      .nodeAutoColorBy(({ id }) => `group ${id % 2}`);
    // The peer's hidden twin resolves the ends on a timer of its own, which now and then fires first.
    const idOf = (end) => (Library === Peer ? (end.id ?? end) : end);
    await showStill(
      graph.linkAutoColorBy(({ source }) => `group ${idOf(source)}`),
      data,
    );
    const [even, odd] = data.nodes.map(({ tint }) => tint);
    expect(even)
      .to.match(/^#\w{6}$/)
      .and.not.equal(odd);
    expect(data.nodes.map(({ tint }) => tint)).to.eql([even, odd, even, 'red']);
    expect(data.links.map(({ color }) => color)).to.eql([even, even, odd]);
  });

  withBoth('takes writes to x and fx', async (Library) => {
    const graph = create(Library).nodeColor(() => 'red');
    const { nodes } = await showStill(graph);
    nodes[0].y = 50;
    await nextCall(graph.nodeRelSize(4), 'onRenderFramePost');
    expect(pixelAt(graph, { x: -40, y: 50 })).to.eql(RED);
    nodes[1].fx = 77;
    await nextCall(graph.cooldownTicks(5).d3ReheatSimulation(), 'onEngineStop');
    expect(nodes[1].x).to.equal(77);
  });

  withBoth('reads accessors on each painted frame, and paints when an option is set to itself', async (Library) => {
    let color = 'red';
    const graph = create(Library).nodeColor(() => color);
    const { nodes } = await showStill(graph);
    color = 'blue';
    await frames(3);
    expect(pixelAt(graph, nodes[0])).to.eql(RED);
    await nextCall(graph.nodeColor(graph.nodeColor()), 'onRenderFramePost');
    expect(pixelAt(graph, nodes[0])).to.eql([0, 0, 255, 255]);
    await nextCall(graph.autoPauseRedraw(false), 'onRenderFramePost');
    color = 'red';
    await nextCall(graph, 'onRenderFramePost');
    expect(pixelAt(graph, nodes[0])).to.eql(RED);
  });

  withBoth('shows on the next frame what was spliced from the arrays', async (Library) => {
    const graph = create(Library)
      .linkColor(() => 'red')
      .linkWidth(4);
    const { links } = await showStill(graph);
    expect(pixelAt(graph, { x: 0, y: 0 })).to.eql(RED);
    links.pop();
    await nextCall(graph.zoom(2.5), 'onRenderFramePost');
    expect(pixelAt(graph, { x: 0, y: 0 })).to.eql(CLEAR);
  });

  withBoth('draws the links of hidden nodes, and parallel links on one line', async (Library) => {
    const data = pair();
    data.links.push({ source: 'b', target: 'a', width: 30, directed: true });
    const graph = create(Library)
      .nodeVisibility(({ id }) => id === 'a')
      .linkColor(() => 'red');
    await showStill(graph, data);
    const column = Array.from({ length: 60 }, (_, i) => pixelAt(graph, { x: 0, y: i / 2 - 15 })[3]);
    expect(column.filter(Boolean)).to.have.length(2);
    expect(pixelAt(graph, { x: 41, y: 1 })).to.eql(CLEAR);
    expect(graph.zoomToFit(0, 24).zoom()).to.be.closeTo(4, 1e-6);
  });

  withBoth('zooms by the number of nodes, until the zoom is set', async (Library) => {
    const graph = create(Library).cooldownTicks(0);
    const zoomFor = async (count) => {
      const data = tree(count);
      graph.graphData(data);
      await until(() => 'x' in data.nodes[0]);
      return graph.zoom();
    };
    expect(await zoomFor(8)).to.equal(2);
    graph.centerAt(5, 5);
    expect(await zoomFor(64)).to.equal(1);
    graph.zoom(3);
    expect(await zoomFor(8)).to.equal(3);
  });

  withBoth('starts from alpha 1 on each assignment of the data, and ticks once a frame', async (Library) => {
    const log = [];
    const graph = create(Library).d3AlphaDecay(0.5).warmupTicks(1).cooldownTicks(2);
    graph.d3Force('log', (alpha) => graph.graphData().nodes.length && log.push(alpha));
    graph.graphData(tree(3));
    await until(() => log.includes(0.125));
    await frames(3);
    log.length = 0;
    graph.onRenderFramePost(() => log.at(-1) <= 0.25 && log.push('frame')).graphData(graph.graphData());
    await nextCall(graph, 'onEngineStop');
    expect(log.slice(0, 5)).to.eql([0.5, 0.25, 'frame', 0.125, 'frame']);
  });

  withBoth('lets the forces be tuned and replaced', async (Library) => {
    const graph = create(Library).warmupTicks(200).d3Force('charge', null);
    const length = ({ nodes: [a, b] }) => Math.hypot(a.x - b.x, a.y - b.y);
    const settle = async (data) => (await showStill(graph, data), await until(() => data.nodes[0].x !== -40), data);
    graph.d3Force('link').distance(120);
    expect(length(await settle(pair()))).to.be.closeTo(120, 1);
    graph.d3Force('link', forceLink().distance(50));
    expect(length(await settle(pair()))).to.be.closeTo(50, 1);
  });

  it('runs a large graph on the fast kernel in a worker, which writes to the same objects', async () => {
    const data = tree(3000);
    const graph = create().cooldownTicks(3).graphData(data);
    await nextCall(graph, 'onEngineTick');
    expect(find(graph, '.force-graph-container').engine).to.eql({ thread: 'worker', kernel: 'wasm' });
    const { x } = data.nodes[9];
    await nextCall(graph, 'onEngineStop');
    expect(data.nodes[9].x).to.be.finite.and.not.equal(x);
  });

  it('keeps the last graph when the data is bad', async () => {
    const graph = create().nodeAutoColorBy('id');
    const errors = record(find(graph, '.force-graph-container'), 'graph-error');
    await showStill(graph);
    graph.graphData({ nodes: 'none', links: [] });
    await until(() => errors.length);
    await frames(3);
    expect(errors.map(({ code }) => code)).to.eql(['invalid-data']);
    expect(graph.getGraphBbox().x).to.eql([-44, 44]);
  });
});
