import { expect } from '@open-wc/testing';
import { viewOf } from '../../src/element/option-host.ts';
import { frames, mount, mountStill, onPage, pixelAt, record, until } from '../support/graph.js';
import { mouse, setPixelRatio } from '../support/input.js';
import { expectTruePicture, keptPicture, scatter } from './pictures.js';

const { now } = performance;

/** Makes each reading of the clock cost `step` ms, as on a machine so slow that a picture takes many frames. */
function slowDown(step = 8) {
  let time = now.call(performance);
  performance.now = () => (time += step);
}

const RED = [255, 0, 0, 255];
const marked = () => ({ data: scatter(60, 40), nodeRelSize: 2.5, nodeColor: ({ id }) => id === 1230 && 'red' });
const underWay = (graph) => viewOf(graph).painter.renderer.pictures.progress !== undefined;

describe('the cached bitmap', () => {
  afterEach(async () => {
    delete performance.now;
    await setPixelRatio(1);
  });

  it('is reused for a repaint, and for accessors that give the same again', async () => {
    const graph = await mountStill(marked());
    const [picture, painted] = [keptPicture(graph), record(graph, 'render-frame-post')];
    graph.redraw();
    await graph.whenSettled();
    expect(painted).to.have.length(1);
    expect(keptPicture(graph)).to.equal(picture);
  });

  it('follows each change of style, position, data and size', async () => {
    const graph = await mountStill({ data: scatter() });
    const changes = {
      nodeColor: 'crimson',
      nodeRelSize: 2,
      nodeVisibility: ({ id }) => id % 7,
      linkColor: 'black',
      linkWidth: 3,
      linkVisibility: ({ share }) => share < 0.6,
      linkLineDash: [3, 3],
      linkCurvature: 0.4,
      linkDirectionalArrowLength: 8,
      linkDirectionalArrowRelPos: 1,
      linkDirectionalArrowColor: 'lime',
      data: scatter(25, 19),
      width: 360,
    };
    for (const [name, value] of Object.entries(changes)) {
      graph[name] = value;
      await graph.whenSettled();
      expectTruePicture(graph, name);
    }
    graph.nodes[211].x += 9;
    graph.redraw();
    await graph.whenSettled();
    expectTruePicture(graph, 'a moved node');
  });

  it('moves with the view while the next takes many frames, and whenSettled() waits for that one', async () => {
    const graph = await mountStill(marked());
    const [picture, progress] = [keptPicture(graph), record(graph, 'graph-progress')];
    slowDown();
    graph.zoom(3).centerAt(20, 10);
    await frames(2);
    expect(keptPicture(graph)).to.equal(picture);
    expect(pixelAt(graph, graph.getNode(1230))).to.eql(RED);
    await graph.whenSettled();
    expect(keptPicture(graph)).not.to.equal(picture);
    expectTruePicture(graph);
    expect(progress.length).to.be.above(1);
    expect(progress.at(-1)).to.eql({ phase: 'draw', fraction: 1 });
  });

  it('drops a picture that a later change has overtaken', async () => {
    const graph = await mountStill(marked());
    slowDown();
    graph.zoom(2);
    await until(() => underWay(graph));
    graph.nodeColor = 'red';
    await graph.zoom(4).whenSettled();
    expectTruePicture(graph);
    expect(pixelAt(graph, graph.getNode(1231))).to.eql(RED);
  });

  it('is complete after a real pan and zoom, and then asks for no frames', async () => {
    const graph = await mountStill({ ...marked(), enableNodeDrag: false });
    const middle = onPage(graph, { x: 0, y: 0 });
    await mouse.drag(middle, { x: middle.x + 90, y: middle.y + 40 });
    await mouse.wheel(middle, -300);
    await graph.whenSettled();
    expect(graph.zoom()).to.be.above(1.2);
    expectTruePicture(graph);
    const painted = record(graph, 'render-frame-post');
    await frames(4);
    expect(painted).to.be.empty;
  });

  it('is complete under a painter after a jump of the view', async () => {
    let calls = 0;
    const graph = await mountStill({ ...marked(), nodeCanvasObjectMode: 'after', nodeCanvasObject: () => calls++ });
    slowDown();
    const painted = record(graph, 'render-frame-post');
    calls = 0;
    graph.zoom(3);
    await until(() => painted.length);
    expect(calls).to.be.at.least(graph.nodes.length);
    expectTruePicture(graph);
  });

  it('is coarse while a large graph moves on a dense screen, and sharp once it rests', async () => {
    await setPixelRatio(2);
    const graph = await mount({ data: scatter(90, 80), cooldownTicks: 0 });
    Object.assign(graph, { cooldownTicks: Infinity, d3AlphaDecay: 0 }).d3ReheatSimulation();
    await until(() => keptPicture(graph).pixelRatio === 1);
    graph.cooldownTicks = 0;
    await graph.whenSettled();
    expect(keptPicture(graph).pixelRatio).to.equal(2);
  });

  it('is freed on removal, and painted again on return', async () => {
    const graph = await mountStill(marked());
    graph.remove();
    expect(keptPicture(graph)).to.be.undefined;
    await document.body.appendChild(graph).whenSettled();
    expectTruePicture(graph);
  });
});
