// Large graphs and the element's further options, for which the engine ticks in place of compat's own simulation.

import { expect } from '@open-wc/testing';
import { forceX } from 'd3-force';
import { attach, frames, record, until } from '../support/graph.js';
import { collectGarbage, itInChromium, keyboard, mouse } from '../support/input.js';
import { create, find, ForceGraph, nextCall, onPage, pair, Peer, showStill, tree } from './support.js';

const hostOf = (graph) => find(graph, '.force-graph-container');
const spread = ({ nodes }) => nodes.reduce((sum, { x, y }) => sum + Math.hypot(x, y), 0) / nodes.length;
const length = ({ source, target }) => Math.hypot(source.x - target.x, source.y - target.y);

describe('a large graph in compat', () => {
  it("takes the peer's ticks and shape, with tuned forces, and with a force of its own from midway", async () => {
    const run = async (Library) => {
      const data = tree(1600);
      const graph = create(Library).nodeVisibility(false).linkVisibility(false).cooldownTicks(12).graphData(data);
      const alphas = [];
      let ticks = 0;
      graph.d3Force('charge').strength(-90);
      graph.d3Force('link').distance(({ target }) => 20 + (target.id % 50));
      graph.onEngineTick(() => ++ticks === 8 && graph.d3Force('log', (alpha) => alphas.push(+alpha.toFixed(9))));
      await nextCall(graph, 'onEngineStop');
      return { ticks, alphas, spread: spread(data) };
    };
    const [theirs, ours] = [await run(Peer), await run(ForceGraph)];
    expect([ours.ticks, ours.alphas]).to.eql([theirs.ticks, theirs.alphas]);
    expect(ours.spread / theirs.spread).to.be.closeTo(1, 0.02);
  });

  it('ticks under a stream of data', async () => {
    const data = tree(1600);
    const graph = create().graphData(data);
    let ticks = 0;
    await nextCall(graph, 'onRenderFramePost');
    graph.onEngineTick(() => ticks++);
    for (let i = 0; i < 12; i++) await nextCall(graph.graphData(data), 'onRenderFramePost');
    expect(ticks).to.be.above(0);
  });

  it('shows an end that was changed in place', async () => {
    const graph = create().nodeVisibility(false);
    const data = await showStill(graph, tree(15_000));
    const last = data.links.at(-1);
    last.target = data.nodes[0];
    let points;
    graph.linkCurvature((link) => +(link === last)).onRenderFramePost(() => (points = last.__controlPoints));
    await until(() => points);
    const { source, target } = last;
    expect(points[0]).to.be.closeTo((source.x + target.x) / 2 + target.y - source.y, 1e-6);
  });
});

describe("the element's layout options in compat", () => {
  it('count in the warm-up, beside a force of its own', async () => {
    const data = pair();
    const graph = create().linkDistance(150).warmupTicks(150).cooldownTicks(0);
    graph.d3Force('center', null).d3Force('x', forceX(500).strength(0.02));
    await nextCall(graph.graphData(data), 'onEngineStop');
    expect(length(data.links[0])).to.be.closeTo(150, 5);
    expect(data.nodes[0].x).to.be.above(100);
  });

  it('filter nodes out of the layout, and back', async () => {
    const data = tree(5);
    const graph = create()
      .cooldownTicks(3)
      .nodeFilter(({ id }) => id < 4);
    await nextCall(graph.graphData(data), 'onEngineStop');
    expect(data.nodes.map(({ vx }) => vx !== 0)).to.eql([true, true, true, true, false]);
    await nextCall(graph.nodeFilter(undefined), 'onEngineStop');
    expect(data.nodes[4].vx).to.not.equal(0);
  });

  it('hand the nodes to another layout, and take them back', async () => {
    const data = tree(3);
    const row = { name: 'row', run: () => ({ x: [0, 50, 100], y: [7, 7, 7] }) };
    const graph = create().cooldownTicks(2).layout(row).graphData(data);
    await hostOf(graph).whenSettled();
    expect(data.nodes.map(({ x, y }) => [x, y])).to.eql([
      [0, 7],
      [50, 7],
      [100, 7],
    ]);
    let ticks = 0;
    graph.layout(undefined).onEngineTick(() => ticks++);
    await nextCall(graph, 'onEngineStop');
    expect([ticks, data.nodes[0].y === 7]).to.eql([2, false]);
  });

  it('are no methods for the wrapper, which would call them for its props', () => {
    expect(Object.keys(ForceGraph({}))).to.have.members(Object.keys(create(Peer)));
  });
});

describe('compat, where the peer would fail', () => {
  it('leaves out a link to a missing node, and survives a force that throws or gives NaN', async () => {
    const data = tree(3);
    data.links.push({ source: 0, target: 9 });
    const graph = create().cooldownTicks(3);
    const [warnings, errors] = ['graph-warning', 'graph-error'].map((type) => record(hostOf(graph), type));
    graph.d3Force('nan', () => (data.nodes[0].vx = NaN)).d3Force('bad', () => expect.fail('no'));
    await nextCall(graph.graphData(data), 'onEngineStop');
    expect([...warnings, ...errors].map(({ code }) => code)).to.eql(['missing-node', 'callback-error']);
    expect(spread(data)).to.be.finite;
  });

  it('fits nodes that have no position yet, and ends an endless warm-up', () => {
    expect(create().warmupTicks(Infinity).graphData(tree(9)).zoomToFit().zoom()).to.be.within(0.5, 5);
  });

  it('renders the components in a JSX label', async () => {
    const jsx = (type, props) => ({ type, props });
    const Dot = ({ r }) => jsx('svg', { children: jsx('circle', { r, strokeWidth: 2 }) });
    const graph = create().nodeLabel(() => jsx(Symbol('fragment'), { children: [jsx(Dot, { r: 3 }), null, '<b>'] }));
    const { nodes } = await showStill(graph);
    await mouse.move(onPage(graph, nodes[0]));
    await until(() => find(graph, 'svg'));
    expect(find(graph, '.float-tooltip-kap').innerHTML).to.equal(
      '<svg><circle r="3" stroke-width="2"></circle></svg>&lt;b&gt;',
    );
  });
});

describe('the life of a graph in compat', () => {
  it('has the keyboard once that is on', async () => {
    const graph = create().enableKeyboardInteraction(true);
    const { nodes } = await showStill(graph);
    await hostOf(graph).whenSettled();
    await mouse.click(onPage(graph, nodes[1]));
    await frames(2);
    const clicked = nextCall(graph, 'onNodeClick');
    find(graph, 'canvas').focus();
    for (const key of ['ArrowLeft', 'Enter']) await keyboard.press(key);
    expect((await clicked)[1].key).to.equal('Enter');
  });

  itInChromium('ends when it is paused, removed and dropped', async () => {
    const data = await (async () => {
      const container = attach(document.createElement('div'));
      const graph = new ForceGraph(container);
      const data = await showStill(graph);
      graph.pauseAnimation();
      container.replaceChildren();
      return new WeakRef(data);
    })();
    await frames(3);
    await collectGarbage();
    expect(data.deref()).to.be.undefined;
  });
});
