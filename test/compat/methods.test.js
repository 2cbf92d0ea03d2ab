import { expect } from '@open-wc/testing';
import { OPTION_NAMES } from '../../src/plugins/built-in.ts';
import { attach, frames, record, until } from '../support/graph.js';
import { mouse } from '../support/input.js';
import {
  create,
  find,
  ForceGraph,
  nextCall,
  onPage,
  pair,
  Peer,
  pixelAt,
  showStill,
  tree,
  withBoth,
} from './support.js';

const ACTIONS = /^(_|resetProps|d3Force|d3Reheat|emitParticle|zoomToFit|\w+Animation|\w+Coords)/;
const gettersOf = (graph) => Object.keys(graph).filter((name) => !ACTIONS.test(name));

/** Functions are compared by what they return. */
function read(graph, name) {
  const value = graph[name]();
  return typeof value === 'function' ? { returns: value({}) } : value;
}

describe('the methods of compat', () => {
  let peer;
  before(() => (peer = new Peer(document.createElement('div'))));
  after(() => peer._destructor());

  it('include all that a real instance of the peer has', () => {
    const graph = create();
    expect(Object.keys(peer).length).to.be.above(80);
    expect(Object.keys(peer).filter((name) => typeof graph[name] !== 'function')).to.eql([]);
  });

  it('have the defaults of that instance, also after resetProps()', async () => {
    const defaults = (graph) => Object.fromEntries(gettersOf(peer).map((name) => [name, read(graph, name)]));
    const graph = new ForceGraph(attach(document.createElement('div')));
    expect(defaults(graph)).to.eql(defaults(peer));

    await showStill(graph.nodeRelSize(9).width(90).onNodeClick(Boolean).enableZoomPanInteraction(false));
    expect(graph.zoom(1).resetProps() === graph).to.be.true;
    expect(defaults(graph)).to.eql(defaults(peer));
  });

  it('chain as setters, return what was set, and take undefined for the default', () => {
    const graph = create();
    record(find(graph, '.force-graph-container'), 'graph-warning');
    for (const name of gettersOf(peer).filter((name) => !/^(zoom|centerAt|getGraphBbox)$/.test(name))) {
      const value = { marks: name };
      expect(graph[name](value)[name](), name).to.equal(value);
      expect(read(graph[name](undefined), name), name).to.eql(read(peer, name));
    }
  });

  it("include the element's further options", async () => {
    const graph = create();
    expect(
      OPTION_NAMES.filter(
        (name) => !graph[name] && !/^(data|src|nodesSrc|format|encoding|traces|traceOptions)$/.test(name),
      ),
    ).to.eql([]);
    const { nodes } = await showStill(graph.selectable(true));
    expect(graph.selection()).to.eql([]);
    await mouse.click(onPage(graph, nodes[1]));
    expect(graph.selection()).to.eql(['b']);
  });

  it("have a property on the element for each of the peer's options", () => {
    const element = document.createElement('force-graph');
    const missing = Object.keys(peer).filter((name) => !/^(on[A-Z]|_)/.test(name) && !(name in element));
    expect(missing).to.have.members(['graphData', 'resetProps', 'stopAnimation', 'enableZoomPanInteraction']);
  });

  withBoth('chain as actions, and need no `this`', async (Library) => {
    const graph = create(Library);
    const { links } = await showStill(graph);
    const { zoom, centerAt, zoomToFit, d3Force, d3ReheatSimulation, emitParticle, pauseAnimation } = graph;
    const results = [zoom(3), centerAt(1, 2), zoomToFit(), d3Force('center', null), d3ReheatSimulation()];
    results.push(emitParticle(links[0]), pauseAnimation(), graph.resumeAnimation(), graph.stopAnimation());
    expect(results.map((result) => result === graph)).to.not.include(false);
  });

  withBoth('work before the graph is attached', async (Library) => {
    const container = attach(document.createElement('div'));
    container.textContent = 'Loading';
    const data = tree(3);
    const graph = Library().width(200).height(100).cooldownTicks(3).graphData(data);
    graph.d3Force('charge').strength(-5);
    expect(graph(container) === graph).to.be.true;
    await until(() => data.nodes[0].vx);
    expect(container.textContent).to.equal('');
    const { width, height } = container.querySelector('canvas').getBoundingClientRect();
    expect([width, height]).to.eql([200, 100]);
    graph._destructor();
  });

  it('know the size at once', () => {
    expect(create().graph2ScreenCoords(0, 0)).to.eql({ x: 200, y: 150 });
  });

  it('refuse a container that is no element', () => {
    expect(() => new ForceGraph(null)).to.throw(TypeError, 'needs an element, not null');
    expect(() => new ForceGraph('#graph')).to.throw(TypeError, 'not "#graph"');
  });

  it('make one update of a chain, in any order', async () => {
    const graph = create();
    const loads = record(find(graph, '.force-graph-container'), 'graph-load');
    const data = { nodes: [{ key: 1 }, { key: 2 }], links: [{ from: 1, to: 2 }] };
    let [starts, stops] = [0, 0];
    const counter = Object.assign(() => {}, { initialize: (nodes) => (starts += nodes.length / 2) });
    graph.graphData(data).zoom(2).d3Force('counter', counter).nodeId('key').linkSource('from').linkTarget('to');
    graph.cooldownTicks(2).onEngineStop(() => stops++);
    await until(() => stops);
    await frames(3);
    expect({ loads, starts, stops }).to.eql({ loads: [{ nodeCount: 2, linkCount: 1 }], starts: 1, stops: 1 });
  });

  withBoth('take null as "off"', async (Library) => {
    const data = pair();
    Object.assign(data.nodes[0], { color: 'red', val: 25 });
    const graph = create(Library).nodeColor(null).nodeVal(null);
    await showStill(graph, data);
    expect(graph.nodeColor()).to.be.null;
    expect(pixelAt(graph, { x: -41, y: 1 })[2]).to.be.closeTo(180, 2);
    expect(graph.getGraphBbox()).to.eql({ x: [-44, 44], y: [-4, 4] });
  });

  withBoth('stop with stopAnimation() and go on with resumeAnimation()', async (Library) => {
    const graph = create(Library).graphData(tree(5));
    await until(() => graph.graphData().nodes[1].vx);
    const { x } = graph.stopAnimation().graphData().nodes[1];
    await frames(4);
    expect(graph.graphData().nodes[1].x).to.equal(x);
    graph.resumeAnimation();
    await until(() => graph.graphData().nodes[1].x !== x);
  });

  withBoth('end all work with _destructor()', async (Library) => {
    const graph = create(Library).linkDirectionalParticles(2).graphData(tree(5));
    await nextCall(graph, 'onRenderFramePost');
    expect(graph._destructor()).to.be.undefined;
    let calls = 0;
    graph.onRenderFramePost(() => calls++).onEngineTick(() => calls++);
    await frames(4);
    expect(calls).to.equal(0);
    expect(graph.graphData()).to.eql({ nodes: [], links: [] });
  });
});
