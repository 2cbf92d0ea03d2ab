import { expect } from '@open-wc/testing';
import ForceGraph from '../../src/compat/index.ts';
import { attach, frames, mountStill, pixelAt, until } from '../support/graph.js';
import { expectTruePicture, scatter } from './pictures.js';

const RED = [255, 0, 0, 255];
const FAR = { id: 'far', x: 900, y: 0 };
const withFarNode = ({ nodes, links }) => ({ nodes: [...nodes, FAR], links });

function square({ x, y }, ctx, color = 'blue') {
  ctx.fillStyle = color;
  ctx.fillRect(x - 3, y - 3, 6, 6);
}

describe('painters far outside the view', () => {
  for (const kind of ['node', 'link']) {
    it(`are skipped for a ${kind}, and the picture is the same`, async () => {
      const called = new Set();
      const painter = (item, ctx) => (called.add(item), square(item.source ?? item, ctx));
      const options = { [`${kind}CanvasObject`]: painter, [`${kind}CanvasObjectMode`]: 'after' };
      const graph = await mountStill({ data: scatter(), ...options });
      await graph.zoom(8).whenSettled();
      called.clear();
      await graph.centerAt(2, 1).whenSettled();
      expect(called.size).to.be.within(10, graph[`${kind}s`].length / 8);
      expectTruePicture(graph);
    });
  }

  // Each reaches from the far node to the middle of the view.
  const WIDE = {
    'a wide box': ({ x, y }, ctx) => ctx.fillRect(x - 950, y - 4, 950, 8),
    'a long text': ({ x, y }, ctx) => {
      Object.assign(ctx, { font: '40px monospace', textAlign: 'right', textBaseline: 'middle' });
      ctx.fillText('█'.repeat(60), x, y);
    },
    'a line under a transform': ({ x, y }, ctx) => {
      ctx.translate(x, y);
      ctx.rotate(Math.PI);
      Object.assign(ctx, { lineWidth: 8, strokeStyle: 'red' });
      ctx.beginPath();
      ctx.moveTo(0, 0);
      ctx.lineTo(950, 0);
      ctx.stroke();
    },
    'a Path2D': (_, ctx) => ctx.fill(new Path2D('M-50 -4h950v8h-950z')),
  };
  for (const [name, draw] of Object.entries(WIDE)) {
    it(`still draw ${name} that reaches into it`, async () => {
      const graph = await mountStill({ data: withFarNode(scatter()), nodeCanvasObject: () => {} });
      await graph.centerAt(-3000, 0).whenSettled();
      graph.nodeCanvasObject = (node, ctx) => {
        ctx.fillStyle = 'red';
        if (node.id === 'far') draw(node, ctx);
      };
      await graph.whenSettled();
      await graph.centerAt(0, 0).whenSettled();
      expect(pixelAt(graph, { x: 0, y: 0 })[0]).to.equal(255);
    });
  }

  it('are measured again after a zoom and after redraw()', async () => {
    let fromZoom = 2;
    const nodeCanvasObject = (node, ctx, scale) => {
      ctx.fillStyle = 'red';
      if (node.id === 'far' && scale > fromZoom) WIDE['a wide box'](node, ctx);
    };
    const graph = await mountStill({ data: withFarNode(scatter(40, 30)), nodeCanvasObject });
    await graph.zoom(3).whenSettled();
    expect(pixelAt(graph, { x: 0, y: 0 })).to.eql(RED);
    await graph.zoom(1).whenSettled();
    expect(pixelAt(graph, { x: 0, y: 0 })).not.to.eql(RED);
    fromZoom = 0;
    graph.redraw();
    await graph.whenSettled();
    expect(pixelAt(graph, { x: 0, y: 0 })).to.eql(RED);
  });
});

describe('a slow painter', () => {
  const { now } = performance;
  let delay = 0;
  let calls = 0;
  let color, msPerCall;
  // The clock moves only when the painter works or a frame passes, however busy the machine is.
  const slowPainter = (node, ctx) => {
    delay += msPerCall;
    calls++;
    square(node, ctx, color);
  };

  beforeEach(() => {
    const start = now.call(performance);
    [delay, color, msPerCall] = [0, 'red', 0.25];
    performance.now = () => start + delay;
  });
  afterEach(() => delete performance.now);

  /** The painter comes last. With it, setting the view would begin a gesture, which only the clock ends. */
  async function mountSlow(data) {
    const graph = await mountStill({ data });
    graph.nodeCanvasObject = slowPainter;
    await graph.whenSettled();
    return graph;
  }

  /** Moves the view by a pixel a frame. Returns the painter's calls in each. */
  async function pan(graph, steps) {
    const counts = [];
    for (let step = 0; step < steps; step++) {
      calls = 0;
      delay += 10;
      graph.centerAt(graph.centerAt().x + 1, 0);
      await frames();
      counts.push(calls);
    }
    return counts;
  }

  it('moves the last picture in a pan, repaints it in parts, and ends with a whole frame', async () => {
    const graph = await mountSlow(scatter());
    const node = graph.getNode(200);
    expect(Math.max(...(await pan(graph, 5)))).to.be.below(graph.nodes.length / 2);
    expect(pixelAt(graph, node)).to.eql(RED);

    color = 'lime';
    await pan(graph, 30);
    expect(pixelAt(graph, node), 'an animation goes on').to.eql([0, 255, 0, 255]);

    color = 'blue';
    delay += 1000;
    await graph.whenSettled();
    expect(pixelAt(graph, node)).to.eql([0, 0, 255, 255]);
    expectTruePicture(graph);
  });

  it('paints whole frames while that costs little more than moving a picture', async () => {
    // With the 10 ms of each step, a frame takes 13.
    msPerCall = 3 / 192;
    const graph = await mountSlow(scatter(16, 12));
    // A frame's cost is taken in the task after it, which must not count the first step.
    await new Promise((resolve) => setTimeout(resolve));
    expect(await pan(graph, 5)).to.eql(Array(5).fill(192));
  });

  /** Notes the most calls in one display frame, and whether a node moved between the two ends of a painted frame. */
  function watchLayout(nodeOf) {
    const seen = { most: 0, frames: 0, moved: 0, torn: 0 };
    let x;
    const count = () => {
      [seen.most, calls] = [Math.max(seen.most, calls), 0];
      if (!seen.isOver) requestAnimationFrame(count);
    };
    calls = 0;
    requestAnimationFrame(count);
    const pre = () => {
      if (x !== nodeOf().x) seen.moved++;
      ({ x } = nodeOf());
    };
    const post = () => {
      seen.frames++;
      if (x !== nodeOf().x) seen.torn++;
    };
    return { seen, pre, post };
  }

  it('paints a running layout in parts, from nodes that keep still, and ends with the true picture', async () => {
    const graph = await mountSlow(scatter());
    const { seen, pre, post } = watchLayout(() => graph.getNode(200));
    graph.addEventListener('render-frame-pre', pre);
    graph.addEventListener('render-frame-post', post);
    Object.assign(graph, { cooldownTicks: 6, d3AlphaDecay: 0, cooldownTime: 1e9 }).d3ReheatSimulation();
    await graph.whenSettled();
    seen.isOver = true;
    expect(seen.most).to.be.within(1, graph.nodes.length / 2);
    expect(seen.moved).to.be.at.least(6);
    expect(seen.torn).to.equal(0);
    expectTruePicture(graph);
  });

  it('does the same in compat, with one tick for each picture', async () => {
    const data = scatter();
    const graph = new ForceGraph(attach(document.createElement('div'))).width(400).height(300);
    calls = 0;
    graph.cooldownTicks(0).graphData(data).nodeCanvasObject(slowPainter);
    await until(() => calls);
    await frames(5);
    delay += 1000;
    await frames(20);
    const { seen, pre, post } = watchLayout(() => data.nodes[200]);
    let hasStopped = false;
    graph.onRenderFramePre(pre).onRenderFramePost(post).cooldownTicks(6).cooldownTime(1e9);
    graph.onEngineStop(() => (hasStopped = true)).d3ReheatSimulation();
    await until(() => hasStopped);
    seen.isOver = true;
    graph._destructor();
    expect(seen.most).to.be.within(1, data.nodes.length / 2);
    expect(seen.moved).to.equal(6);
    expect(seen.torn).to.equal(0);
  });

  for (const animation of [{ autoPauseRedraw: false }, { linkDirectionalParticles: 1 }]) {
    it(`settles after a layout, with ${Object.keys(animation)}`, async () => {
      const graph = await mountSlow(scatter());
      Object.assign(graph, animation, { cooldownTicks: 2, cooldownTime: 1e9 }).d3ReheatSimulation();
      await graph.whenSettled();
      calls = 0;
      await frames(3);
      expect(calls, 'the animation goes on').to.be.at.least(graph.nodes.length);
    });
  }

  it('lets the layout go on when the element is hidden in the middle of a frame', async () => {
    const graph = await mountSlow(scatter());
    calls = 0;
    Object.assign(graph, { cooldownTicks: 6, cooldownTime: 1e9 }).d3ReheatSimulation();
    await until(() => calls);
    graph.hidden = true;
    await graph.whenSettled();
    expect(calls).to.be.below(2 * graph.nodes.length);
  });

  it('keeps the frame hooks of compat in pairs around the painter', async () => {
    const log = [];
    const note = (entry) => log.at(-1) === entry || log.push(entry);
    const graph = new ForceGraph(attach(document.createElement('div')))
      .width(400)
      .height(300)
      .cooldownTicks(0)
      .graphData(scatter())
      .onRenderFramePre(() => log.push('('))
      .onRenderFramePost(() => log.push(')'))
      .nodeCanvasObject((node, ctx) => (note('n'), slowPainter(node, ctx)));
    await until(() => log.length);
    await frames(3);
    const counts = await pan(graph, 20);
    delay += 1000;
    await until(() => log.at(-1) === ')');
    graph._destructor();
    expect(Math.max(...counts.slice(2))).to.be.below(200);
    expect(log.join('')).to.match(/^(\(n?\)){3,}$/);
  });
});
