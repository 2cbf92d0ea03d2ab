import { expect } from '@open-wc/testing';
import { randomTree } from '../../demo/generators.js';
import {
  attach,
  create,
  frames,
  mount,
  mountStill,
  nextEvent,
  onPage,
  part,
  pixelAt,
  positions,
  record,
  until,
} from '../support/graph.js';
import { collectGarbage, itInChromium, mouse } from '../support/input.js';

const nextFrame = requestAnimationFrame.bind(window);

/** How many animation frames are asked for during the next few. */
async function framesRequested() {
  let count = 0;
  window.requestAnimationFrame = (callback) => (count++, nextFrame(callback));
  for (let i = 0; i < 10; i++) await new Promise(nextFrame);
  window.requestAnimationFrame = nextFrame;
  return count;
}

function expectFitted(graph) {
  const { x, y } = graph.getGraphBbox();
  const [from, to] = [0, 1].map((i) => graph.graph2ScreenCoords(x[i], y[i]));
  const { offsetWidth: width, offsetHeight: height } = graph;
  expect(Math.min(from.x, from.y, width - to.x, height - to.y)).to.be.within(0, 40);
}

describe('life cycle', () => {
  it('is a visible block with no CSS, and stretches in a flex box', async () => {
    const parent = attach(document.createElement('div'));
    const graph = parent.appendChild(document.createElement('force-graph'));
    expect([graph.offsetWidth, graph.offsetHeight]).to.eql([parent.offsetWidth, 480]);
    parent.style.cssText = 'display: flex; height: 200px';
    expect(graph.offsetHeight).to.equal(200);
    await Object.assign(graph, { width: 120, height: 90, data: randomTree(3) }).whenSettled();
    expect(part(graph, 'canvas')).to.include({ width: 120, height: 90 });
  });

  it('fits the view on every frame from the first, until the program moves it', async () => {
    const graph = create({ data: randomTree(200) });
    const margins = [];
    graph.addEventListener('render-frame-post', () => {
      const { x, y } = graph.getGraphBbox();
      margins.push(Math.min(...Object.values(graph.graph2ScreenCoords(x[0], y[0]))));
    });
    await graph.whenSettled();
    expect(margins.length).to.be.above(3);
    for (const margin of margins) expect(margin).to.be.within(0, 40);
    await Object.assign(graph.zoom(2), { data: randomTree(220) }).whenSettled();
    expect(graph.zoom()).to.equal(2);
  });

  it('asks for no frames once settled, also under a resting pointer', async () => {
    const graph = await mount({ data: randomTree(30) });
    await mouse.move(onPage(graph, graph.nodes[0]));
    await graph.whenSettled();
    await frames(2);
    expect(await framesRequested()).to.equal(0);
    graph.d3ReheatSimulation();
    expect(await framesRequested()).to.be.above(5);
    await mouse.move({ x: 790, y: 590 });
  });

  it('paints nothing while off screen, and catches up when it is back', async () => {
    const graph = create({}, { style: 'width: 400px; height: 300px; margin-top: 3000px' });
    await graph.whenSettled();
    await frames(3);
    const paints = record(graph, 'render-frame-post');
    await Object.assign(graph, { data: randomTree(20), nodeColor: 'red' }).whenSettled();
    expect(paints).to.eql([]);
    graph.style.marginTop = '0';
    await nextEvent(graph, 'render-frame-post');
    expect(pixelAt(graph, graph.nodes[5])).to.eql([255, 0, 0, 255]);
  });

  it('takes the right size when shown later, and when a side panel folds', async () => {
    const tab = attach(Object.assign(document.createElement('div'), { hidden: true }));
    tab.style.width = '300px';
    const graph = await mount({ data: randomTree(200) }, { style: 'height: 500px' }, tab);
    for (const change of [() => (tab.hidden = false), () => (tab.style.width = '700px')]) {
      change();
      await graph.whenSettled();
      expect(part(graph, 'canvas')).to.include({ width: tab.offsetWidth, height: 500 });
      expectFitted(graph);
    }
  });

  it('lets its panels go during a resize, with no error from the browser', async () => {
    const graph = await mount({ data: randomTree(20), nodeAutoColorBy: 'group', legend: true, minimap: true });
    await frames(2);
    graph.addEventListener('zoom', () => Object.assign(graph, { legend: false, minimap: false }), { once: true });
    graph.style.cssText = 'width: 200px; height: 150px';
    await frames(3);
    expect([part(graph, 'legend'), part(graph, 'minimap')]).to.eql([null, null]);
  });

  it('gives a finite position to a node that comes into a collapsed group', async () => {
    const graph = await mount({ data: randomTree(30), nodeGroup: 'group', collapsedGroups: [1, 'new'] });
    graph.patch({
      add: {
        nodes: [
          { id: 'a', group: 1 },
          { id: 'b', group: 'new' },
        ],
      },
    });
    expect(positions(graph).flat().every(Number.isFinite)).to.be.true;
  });

  it('goes on after a move in the DOM', async () => {
    const graph = create({ data: randomTree(40), nodeColor: 'red' });
    await nextEvent(graph, 'engine-tick');
    attach(document.createElement('div')).append(graph);
    await graph.whenSettled();
    expect(pixelAt(graph, graph.nodes[5])).to.eql([255, 0, 0, 255]);
    expect(positions(graph)).to.eql(positions(await mount({ data: randomTree(40) })));
  });

  itInChromium('leaves no frame loop or worker, and is collected, after 100 mounts', async () => {
    const workers = new Set();
    const { Worker } = window;
    let started = 0;
    window.Worker = class extends Worker {
      constructor(...parameters) {
        super(...parameters);
        workers.add(this);
        started++;
      }
      terminate() {
        workers.delete(this);
        super.terminate();
      }
    };
    const mountAndRemove = async (size) => {
      const graph = Object.assign(document.createElement('force-graph'), { data: randomTree(size) });
      await nextEvent(document.body.appendChild(graph), 'engine-tick');
      graph.remove();
      return new WeakRef(graph);
    };
    const references = [];
    for (let i = 0; i < 100; i++) references.push(await mountAndRemove(i % 20 ? 20 : 5000));
    window.Worker = Worker;
    expect([started >= 5, workers.size, await framesRequested()]).to.eql([true, 0, 0]);
    await collectGarbage();
    expect(references.filter((reference) => reference.deref()).length).to.equal(0);
  });

  it('does not disturb another element', async () => {
    const data = randomTree(30);
    const [first, second] = await Promise.all([mount({ data }), mount({ data })]);
    const [before, zoom] = [positions(second), second.zoom()];
    expect(positions(first)).to.eql(before);
    first.zoom(5).d3Force('charge').strength(-300);
    await first.d3ReheatSimulation().whenSettled();
    expect([positions(second), second.zoom()]).to.eql([before, zoom]);
  });

  it('freezes while paused', async () => {
    const graph = create({ data: randomTree(30) });
    await nextEvent(graph, 'engine-tick');
    const before = positions(graph.pauseAnimation());
    const clicks = record(graph, 'node-click');
    await mouse.click(onPage(graph, graph.nodes[0]));
    expect([await framesRequested(), positions(graph), clicks]).to.eql([0, before, []]);
    await graph.resumeAnimation().whenSettled();
    expect(positions(graph)).to.not.eql(before);
    await mouse.move({ x: 790, y: 590 });
  });

  const fail = () => {
    throw new Error('on purpose');
  };
  for (const [name, breakIt] of Object.entries({
    nodeVal: (graph) => (graph.nodeVal = fail),
    linkColor: (graph) => (graph.linkColor = fail),
    linkCanvasObject: (graph) => (graph.linkCanvasObject = (_, ctx) => (ctx.save(), ctx.scale(0, 0), fail())),
    'force "mine"': (graph) => graph.d3Force('mine', fail),
  })) {
    it(`reports once that ${name} throws, and carries on`, async () => {
      const graph = create({ data: randomTree(10), nodeColor: 'red' });
      const errors = record(graph, 'graph-error');
      breakIt(graph);
      await graph.whenSettled();
      expect(errors).to.eql([{ code: 'callback-error', message: `${name} threw: on purpose` }]);
      expect(pixelAt(graph, graph.nodes[5])).to.eql([255, 0, 0, 255]);
    });
  }
});

describe('the view', () => {
  const data = {
    nodes: [
      { id: 1, x: 0, y: 0 },
      { id: 2, x: 92, y: 0 },
      { id: 3, x: 1000, y: 0 },
    ],
  };

  it('glides zoom and centre together, and ends once', async () => {
    const graph = await mountStill({ data });
    const [steps, ends] = [record(graph, 'zoom'), record(graph, 'zoom-end')];
    await graph.centerAt(100, undefined, 600).zoom(4, 600).whenSettled();
    expect(steps.some(({ k, x }) => k > 1 && k < 4 && x > 0 && x < 100)).to.be.true;
    expect(ends).to.eql([{ k: 4, x: 100, y: 0, byUser: false }]);
  });

  it('fits some nodes with padding, within the zoom limits', async () => {
    const graph = await mountStill({ data });
    graph.zoomToFit(0, 50, ({ id }) => id < 3);
    expect([graph.zoom(), graph.centerAt()]).to.eql([3, { x: 46, y: 0 }]);
    expect(graph.screen2GraphCoords(50, 150)).to.eql({ x: -4, y: 0 });
    graph.minZoom = 0.5;
    expect(graph.zoomToFit().zoom()).to.equal(0.5);
  });

  it('comes back to the first picture with resetLayout() and resetView()', async () => {
    const graph = await mount({ data: randomTree(30) });
    const first = [positions(graph), graph.zoom()];
    await graph.zoom(9).d3ReheatSimulation().whenSettled();
    expect(positions(graph)).to.not.eql(first[0]);
    await graph.resetLayout().resetView().whenSettled();
    expect([positions(graph), graph.zoom()]).to.eql(first);
  });

  it('suits its colours to the page, and follows a change', async () => {
    const page = attach(document.createElement('div'));
    const graph = await mountStill({ data }, {}, page);
    const onLight = pixelAt(graph, graph.nodes[0]);
    page.style.cssText = 'background: #111; color: #eee';
    await until(() => pixelAt(graph, graph.nodes[0])[0] > onLight[0]);
    page.style.setProperty('--force-graph-node-color', 'rgb(1, 200, 3)');
    await until(() => pixelAt(graph, graph.nodes[0])[1] === 200);
    expect(pixelAt(graph, graph.nodes[0])).to.eql([1, 200, 3, 255]);
  });
});
