import { expect } from '@open-wc/testing';
import { frames, until } from '../support/graph.js';
import { mouse } from '../support/input.js';
import { create, find, nextCall, onPage, showStill, withBoth } from './support.js';

const [LINK, BACKGROUND] = [
  { x: 0, y: 0 },
  { x: 0, y: 50 },
];
const cursorOf = (graph) => getComputedStyle(find(graph, 'canvas')).cursor;

/** The peer can pick only some time after it has drawn, so this waits until the first node answers. */
async function showPickable(graph) {
  const data = await showStill(graph);
  const entered = nextCall(graph, 'onNodeHover');
  await mouse.move(onPage(graph, data.nodes[0]));
  await entered;
  return data;
}

async function hover(graph, point) {
  await mouse.move(onPage(graph, point));
  await frames(3);
}

describe('the callbacks of compat', () => {
  beforeEach(() => mouse.move({ x: 700, y: 500 }));

  withBoth('get the item and the event of a click', async (Library) => {
    const graph = create(Library);
    const { nodes, links } = await showPickable(graph);
    const targets = [
      ['Node', nodes[1], nodes[1]],
      ['Link', LINK, links[0]],
      ['Background', BACKGROUND],
    ];
    for (const [kind, point, ...item] of targets) {
      for (const [click, button, number] of [
        ['Click', 'left', 0],
        ['RightClick', 'right', 2],
      ]) {
        const called = nextCall(graph, `on${kind}${click}`);
        await hover(graph, point);
        await mouse.click(onPage(graph, point), button);
        const values = await called;
        const [event, press] = values.splice(-2);
        expect([event instanceof MouseEvent, press.type]).to.eql([true, 'pointerdown']);
        expect(values).to.have.ordered.members(item);
        expect([event.button, event.clientX]).to.eql([number, onPage(graph, point).x]);
      }
    }
  });

  withBoth('get the hovered item and the one before', async (Library) => {
    const graph = create(Library);
    const {
      nodes: [a, b],
      links: [link],
    } = await showPickable(graph);
    const calls = [];
    graph.onNodeHover((...values) => calls.push(values)).onLinkHover((...values) => calls.push(values));
    for (const point of [b, LINK, BACKGROUND]) await hover(graph, point);
    expect(calls.flat()).to.have.ordered.members([b, a, null, b, link, null, null, link]);
  });

  withBoth('get the step of a drag, and the whole way at its end', async (Library) => {
    const graph = create(Library);
    const [node] = (await showPickable(graph)).nodes;
    const steps = [];
    const ended = nextCall(
      graph.onNodeDrag((...values) => steps.push(values)),
      'onNodeDragEnd',
    );
    await mouse.drag(onPage(graph, node), onPage(graph, { x: -20, y: 30 }), 2);
    expect(await ended).to.eql([node, { x: 20, y: 30 }]);
    expect(steps).to.eql(Array(2).fill([node, { x: 10, y: 15 }]));
    expect(node.fx).to.be.undefined;
  });

  withBoth('hear of the stop `cooldownTicks` after the last step of a drag', async (Library) => {
    const graph = create(Library);
    const [node] = (await showPickable(graph)).nodes;
    let ticks = 0;
    graph.cooldownTicks(30).onEngineTick(() => ticks++);
    await mouse.down();
    await mouse.move(onPage(graph, { x: node.x, y: 20 }));
    await until(() => ticks >= 5);
    const stopped = new Promise((resolve) => {
      graph.onNodeDrag(() => ((ticks = 0), graph.onEngineStop(() => resolve(ticks))));
    });
    await mouse.move(onPage(graph, { x: node.x, y: 40 }));
    const ticksSinceLastStep = await stopped;
    await mouse.up();
    expect(ticksSinceLastStep).to.equal(30);
  });

  withBoth('get the zoom and the centre', async (Library) => {
    const graph = create(Library);
    await showStill(graph);
    const calls = ['onZoom', 'onZoomEnd'].map((name) => nextCall(graph, name));
    graph.centerAt(10, 20);
    expect(await Promise.all(calls)).to.eql(Array(2).fill([{ k: 2, x: 10, y: 20 }]));
  });

  withBoth('get the context and the scale of a frame, and nothing from the engine', async (Library) => {
    const graph = create(Library);
    await showStill(graph);
    const names = ['onRenderFramePre', 'onRenderFramePost', 'onEngineTick', 'onEngineStop'];
    const calls = names.map((name) => nextCall(graph, name));
    graph.cooldownTicks(1).d3ReheatSimulation();
    const ctx = find(graph, 'canvas').getContext('2d');
    const values = (await Promise.all(calls)).flat().map((value) => (value === ctx ? 'ctx' : String(value)));
    expect(values).to.eql(['ctx', '2', 'ctx', '2']);
  });

  const cycle = () => ({
    nodes: [{ id: 1 }, { id: 2 }],
    links: [
      { source: 1, target: 2 },
      { source: 2, target: 1 },
    ],
  });

  withBoth('get a cycle as a closed path', async (Library) => {
    expect(await nextCall(create(Library).dagMode('td').graphData(cycle()), 'onDagError')).to.eql([[1, 2, 1]]);
  });

  withBoth('leave a cycle without a callback as an uncaught error', async (Library) => {
    const { onerror } = window;
    const message = await new Promise((resolve) => {
      window.onerror = (message) => (resolve(message), true);
      create(Library).dagMode('td').graphData(cycle());
    });
    window.onerror = onerror;
    expect(message).to.contain('1 -> 2 -> 1');
  });

  withBoth('decide where the cursor is a hand', async (Library) => {
    const graph = create(Library);
    const { nodes } = await showPickable(graph);
    const cursors = async () => {
      const seen = [];
      for (const point of [nodes[1], LINK, BACKGROUND]) seen.push((await hover(graph, point), cursorOf(graph)));
      return seen;
    };
    expect(await cursors()).to.eql(['auto', 'auto', 'auto']);
    graph.onNodeClick(Boolean).onBackgroundClick(Boolean);
    expect(await cursors()).to.eql(['pointer', 'auto', 'pointer']);
    graph.onLinkClick(Boolean).showPointerCursor((item) => !!item?.source);
    expect(await cursors()).to.eql(['auto', 'pointer', 'auto']);
  });

  it("keep the browser's menu shut only while there is one for the right click", async () => {
    const graph = create();
    const { nodes } = await showStill(graph);
    const menuIsShut = async () => {
      const event = new Promise((resolve) => addEventListener('contextmenu', resolve, { once: true }));
      await mouse.click(onPage(graph, nodes[0]), 'right');
      return (await event).defaultPrevented;
    };
    expect(await menuIsShut()).to.be.false;
    graph.onNodeRightClick(Boolean);
    expect(await menuIsShut()).to.be.true;
    graph.onNodeRightClick(null);
    expect(await menuIsShut()).to.be.false;
  });

  withBoth('stay silent with enableZoomPanInteraction(false)', async (Library) => {
    const graph = create(Library).enableZoomPanInteraction(false);
    await showStill(graph);
    const point = onPage(graph, BACKGROUND);
    await mouse.drag(point, { x: point.x + 40, y: point.y });
    await mouse.wheel(point, -100);
    expect([graph.zoom(), graph.centerAt(), graph.enableZoomInteraction()]).to.eql([2, { x: 0, y: 0 }, true]);
    graph.enableZoomPanInteraction(true);
    await mouse.wheel(point, -100);
    await until(() => graph.zoom() !== 2);
    expect(graph.zoom()).to.be.closeTo(2.297, 0.001);
  });
});
