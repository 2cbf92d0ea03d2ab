import { expect } from '@open-wc/testing';
import { grid, randomTree } from '../../demo/generators.js';
import { create, frames, mountStill, positions, record, until, urlOf } from '../support/graph.js';
import { emulateMedia, mouse } from '../support/input.js';
import { cross, viewOf } from '../support/exploring.js';

const placeOf = ({ x, y }) => ({ x, y });

afterEach(() => emulateMedia({ reducedMotion: null }));

describe('focusNode', () => {
  it('glides to the node, easing out, and keeps the zoom', async () => {
    const graph = await mountStill({ data: cross() });
    const ends = record(graph, 'zoom-end');
    const steps = [];
    graph.addEventListener('zoom', ({ detail }) => steps.push([document.timeline.currentTime, detail.x]));
    const [earliest, , latest] = [performance.now(), graph.focusNode('east'), performance.now()];
    await graph.whenSettled();
    expect(ends).to.eql([{ k: 1, x: 100, y: 0, byUser: false }]);
    const xAfter = (ms) => 100 * (1 - Math.max(0, 1 - ms / 500) ** 3);
    for (const [time, x] of steps) expect(x).to.be.within(xAfter(time - latest - 1), xAfter(time - earliest + 1));
  });

  it('jumps with 0 ms, and under reduced motion', async () => {
    const graph = await mountStill({ data: cross() });
    expect(graph.focusNode('west', 0).centerAt()).to.eql({ x: -100, y: 0 });
    await emulateMedia({ reducedMotion: 'reduce' });
    expect(graph.focusNode('north').centerAt()).to.eql({ x: 0, y: -80 });
  });

  it('combines with a glide of the zoom', async () => {
    const graph = await mountStill({ data: cross() });
    await graph.focusNode('east', 80).zoom(3, 80).whenSettled();
    expect(viewOf(graph)).to.eql({ k: 3, x: 100, y: 0 });
  });

  for (const [thread, size] of [
    ['main', 60],
    ['worker', 2000],
  ]) {
    it(`ends on a node that the layout moves on the ${thread} thread`, async () => {
      const graph = create({ data: randomTree(size) });
      const before = placeOf(graph.getNode(40));
      await graph.focusNode('40', 30).whenSettled();
      expect(graph.engine.thread).to.equal(thread);
      expect(graph.centerAt())
        .to.eql(placeOf(graph.getNode(40)))
        .and.not.to.eql(before);
    });
  }

  it('gives way to the user and to the program', async () => {
    const graph = await mountStill({ data: cross() });
    await graph.focusNode('east', 60_000).centerAt(5, 6).whenSettled();
    expect(graph.centerAt()).to.eql({ x: 5, y: 6 });
    graph.focusNode('east', 600_000);
    await mouse.drag({ x: 30, y: 30 }, { x: 90, y: 30 });
    await graph.whenSettled();
    expect(graph.centerAt().x).to.be.closeTo(-55, 5);
  });

  it('stops when the node is removed', async () => {
    const graph = await mountStill({ data: cross() });
    graph.focusNode('east', 600_000).patch({ remove: { nodes: ['east'] } });
    await graph.whenSettled();
    expect(graph.centerAt().x).to.be.below(5);
  });

  it('waits for src', async () => {
    const graph = create({ src: urlOf(JSON.stringify(cross())) });
    await graph.focusNode('south', 0).whenSettled();
    expect(graph.centerAt()).to.eql(placeOf(graph.getNode('south')));
  });

  it('waits for traces', async () => {
    const graph = await mountStill({ data: cross() });
    graph.traces = [{ hops: ['a', 'b', 'c'] }];
    await graph.focusNode('c', 0).whenSettled();
    expect(graph.centerAt()).to.eql(placeOf(graph.getNode('c')));
  });

  it('wins over the view of a saved layout that waits for the same data', async () => {
    const saved = { version: 1, view: { k: 2, x: 0, y: 0 }, nodes: cross().nodes };
    const graph = create({ src: urlOf(JSON.stringify(cross())) });
    await graph.setLayout(saved).focusNode('south', 30).whenSettled();
    expect(viewOf(graph)).to.eql({ k: 2, x: 0, y: 80 });
  });

  it('warns of an unknown id, and moves nothing', async () => {
    const graph = await mountStill({ data: cross() });
    const warnings = record(graph, 'graph-warning');
    await graph.focusNode('nobody').whenSettled();
    expect(warnings).to.eql([{ code: 'unknown-node', message: 'focusNode() found no node with the id "nobody".' }]);
    expect(viewOf(graph)).to.eql({ k: 1, x: 0, y: 0 });
  });
});

describe('focus-makes-room', () => {
  async function crowd() {
    const data = grid(5);
    data.nodes.forEach((node, i) => Object.assign(node, { x: (i % 5) * 12.1, y: Math.floor(i / 5) * 12.3 }));
    Object.assign(data.nodes[11], { fx: 12.1, fy: 24.6 });
    const graph = await mountStill({ data, focusMakesRoom: true });
    return [graph, positions(graph), () => graph.getNode(13).x - graph.getNode(12).x];
  }

  it('moves the others away but for pinned ones, and back to exactly where they were', async () => {
    const [graph, before, gap] = await crowd();
    const ticks = record(graph, 'engine-tick');
    graph.focusNode(12, 50);
    await until(() => gap() > 50);
    expect(positions(graph).slice(11, 13)).to.eql(before.slice(11, 13));
    await graph.focusNode(0, 50).whenSettled();
    expect([positions(graph), ticks, graph.centerAt()]).to.eql([before, [], { x: 0, y: 0 }]);
  });

  it('also brings back the nodes that bounds held up', async () => {
    const [graph, before] = await crowd();
    await Object.assign(graph, { bounds: '[[-5, -5], [55, 55]]' }).whenSettled();
    await graph.focusNode(12, 50).whenSettled();
    expect(positions(graph)).to.eql(before);
  });

  it('gives way to setLayout', async () => {
    const [graph, before, gap] = await crowd();
    const saved = graph.getLayout();
    graph.focusNode(12, 50);
    await until(() => gap() > 30);
    await graph.setLayout(saved).whenSettled();
    expect([positions(graph), viewOf(graph)]).to.eql([before, saved.view]);
  });

  it('moves nothing under reduced motion', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const [graph, before] = await crowd();
    graph.focusNode(12);
    await frames(4);
    expect(positions(graph)).to.eql(before);
  });
});
