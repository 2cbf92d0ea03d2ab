import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { randomTree } from '../../demo/generators.js';
import { readLayout, restorePlaces, savePlaces } from '../../src/graph/layout-format.ts';
import { create, frames, mount, mountStill, nextEvent, positions, record, urlOf } from '../support/graph.js';
import { cross, viewOf } from '../support/exploring.js';

const stored = await (await fetch('/test/core/fixtures/layout-v1.json')).text();

async function arranged(data, properties) {
  const graph = await mount({ data, seed: 7, cooldownTicks: 20, ...properties });
  return JSON.parse(JSON.stringify(graph.zoom(2).centerAt(30, -20).getLayout()));
}

async function expectStill(graph, saved) {
  await graph.whenSettled();
  await frames(3);
  expect(graph.getLayout()).to.eql(saved);
}

describe('getLayout and setLayout', () => {
  it('read the stored file of version 1, and write it again', async () => {
    const graph = await mount({ data: { nodes: [{ id: 1, fx: 5 }, { id: '1' }, { id: '__proto__' }, { id: '' }] } });
    await expectStill(graph.setLayout(stored), JSON.parse(stored));
    expect(graph.nodes.map(({ x, y, fx, fy }) => [x, y, fx, fy])).to.eql([
      [-41.123456789012344, 0.30000000000000004, undefined, undefined],
      [40, 7.5, 40, 7.5],
      [0, -55.5, 0, undefined],
      [3e-9, 61, undefined, 61],
    ]);
    expect(viewOf(graph)).to.eql({ k: 1.75, x: 12.5, y: -8.25 });
    expect(graph.pick(200 + 27.5 * 1.75, 150 + 15.75 * 1.75).node.id).to.equal('1');
  });

  for (const [thread, size] of [
    ['main', 40],
    ['worker', 2000],
  ]) {
    it(`stop a layout that runs on the ${thread} thread`, async () => {
      const saved = await arranged(randomTree(size));
      const graph = create({ data: randomTree(size) });
      await nextEvent(graph, 'engine-tick');
      expect(graph.engine.thread).to.equal(thread);
      await expectStill(graph.setLayout(saved), saved);
    });

    it(`wait for src and for features, and paint nothing else, with ${size} nodes`, async () => {
      const saved = await arranged(randomTree(size));
      const graph = create({ src: urlOf(JSON.stringify(randomTree(size))), nodeGroup: 'group', warmupTicks: 50 });
      const painted = new Set();
      graph.addEventListener('render-frame-post', () => graph.nodes.length && painted.add(graph.nodes[9].x));
      expect(graph.setLayout(saved).getLayout()).to.eql(saved);
      await expectStill(graph, saved);
      expect([...painted]).to.eql([saved.nodes[9].x]);
    });
  }

  it('apply at once to data that was just assigned, and wait for data that comes later', async () => {
    const saved = await arranged(cross());
    const graph = create({ data: cross() }).setLayout(saved);
    expect(graph.nodes[1].x).to.equal(saved.nodes[1].x);
    await expectStill(graph, saved);
    const empty = create().setLayout(saved);
    await empty.whenSettled();
    empty.data = cross();
    await expectStill(empty, saved);
  });

  it('leave the old graph alone while a new src loads', async () => {
    const saved = await arranged(cross());
    const graph = await mountStill({ data: { nodes: [{ id: 'mid', x: 1, y: 2 }] } });
    graph.src = urlOf(JSON.stringify(cross()));
    expect(positions(graph.setLayout(saved))).to.eql([[1, 2]]);
    await expectStill(graph, saved);
  });

  it('skip saved nodes that are gone, and put new ones beside their neighbours', async () => {
    const saved = { version: 1, nodes: ['a', 'gone'].map((id) => ({ id, x: 5000, y: 5000 })) };
    const graph = create({ data: { links: [{ source: 'a', target: 'new' }] } }).setLayout(saved);
    await graph.whenSettled();
    const [a, [x, y]] = positions(graph);
    expect(a).to.eql([5000, 5000]);
    expect(Math.hypot(x - 5000, y - 5000)).to.be.within(5, 80);
  });

  it('leave other nodes of a settled graph, and without a view the view, where they are', async () => {
    const graph = await mountStill({ data: cross() });
    const [, ...others] = positions(graph);
    await graph.setLayout({ version: 1, nodes: [{ id: 'mid', x: 9, y: 9 }] }).whenSettled();
    expect([positions(graph), viewOf(graph)]).to.eql([[[9, 9], ...others], { k: 1, x: 0, y: 0 }]);
  });

  it('let the layout run again afterwards', async () => {
    const saved = await arranged(cross());
    const graph = await mount({ data: cross() });
    await graph.setLayout(saved).d3ReheatSimulation().whenSettled();
    expect(graph.nodes[1].x).not.to.equal(saved.nodes[1].x);
  });

  it('restore a zoom below the default limit, and nodes without ids', async () => {
    const graph = await mount({ data: { nodes: [{}, {}] } });
    const saved = { version: 1, view: { k: 1e-4, x: 0, y: 0 }, nodes: [0, 1].map((id) => ({ id, x: id * 1e6, y: 1 })) };
    await expectStill(graph.setLayout(saved), saved);
  });

  it("warn of another graph's layout, and go on with their own", async () => {
    const graph = create({ data: cross() });
    const warnings = record(graph, 'graph-warning');
    await graph.setLayout(stored).whenSettled();
    const fresh = await mount({ data: cross() });
    expect(warnings.map(({ code }) => code)).to.eql(['unknown-node']);
    expect([positions(graph), viewOf(graph)]).to.eql([positions(fresh), viewOf(fresh)]);
  });

  it('refuse damaged input and newer versions, and change nothing', async () => {
    const graph = await mountStill({ data: cross() });
    const before = graph.getLayout();
    const moved = { id: 'mid', x: 50, y: 50 };
    const withNode = (node) => ({ version: 1, view: { k: 3, x: 1, y: 1 }, nodes: [moved, node] });
    for (const [input, message] of [
      [null, 'must be what getLayout() gave, but is null'],
      [stored.slice(0, 90), 'is not valid JSON'],
      [{ version: 2, places: [] }, 'has version 2, and this release reads version 1'],
      [cross(), 'version must be 1, but is undefined'],
      [{ version: 1, nodes: {} }, 'nodes must be an array, but is an object'],
      [withNode(null), 'nodes[1] must be an object, but is null'],
      [withNode({ x: 0, y: 0 }), 'nodes[1].id must be text or a number'],
      [withNode({ ...moved, y: NaN }), 'nodes[1].y must be a number'],
      [withNode({ ...moved, x: 1e300 }), 'nodes[1].x must be a number'],
      [withNode({ ...moved, fx: 'left' }), 'nodes[1].fx must be a number'],
      [{ ...withNode(moved), view: { k: 0, x: 0, y: 0 } }, 'view.k must be above 0, but is 0'],
    ]) {
      expect(() => graph.setLayout(input))
        .to.throw(message)
        .with.property('code', 'invalid-layout');
    }
    await expectStill(graph, before);
  });
});

describe('the format', () => {
  const coordinate = fc.double({ min: -1e12, max: 1e12, noNaN: true }).map((value) => value + 0);
  const id = fc.oneof(fc.string(), fc.integer(), fc.constantFrom('__proto__', 'constructor', '1', 1, 0, ''));
  const node = fc
    .tuple(id, coordinate, coordinate, fc.boolean(), fc.boolean())
    .map(([id, x, y, pinX, pinY]) => ({ id, x, y, fx: pinX ? x : undefined, fy: pinY ? y : undefined, vx: 0, vy: 0 }));

  it('carries any ids, places and pins through JSON exactly', () => {
    fc.assert(
      fc.property(fc.uniqueArray(node, { selector: ({ id }) => id }), (nodes) => {
        const text = JSON.stringify({ version: 1, nodes: savePlaces(nodes, 'id') });
        const blank = nodes.map(({ id }) => ({ id, fx: 1, fy: 1 })).reverse();
        expect(restorePlaces(readLayout(text).nodes, blank, 'id')).to.eql([]);
        expect(blank.reverse()).to.eql(nodes);
      }),
      { seed: 1 },
    );
  });

  it('matches 1 and "1", unless both are nodes', () => {
    const places = [1, 2].map((id) => ({ id, x: 0, y: 0 }));
    expect(restorePlaces(places, [{ id: '1' }, { id: '2' }, { id: 2 }], 'id')).to.eql([{ id: '2' }]);
  });

  it('refuses anything else with its own error', () => {
    const near = fc.record({ version: fc.constant(1), nodes: fc.array(fc.anything(), { minLength: 1 }) });
    fc.assert(
      fc.property(fc.oneof(fc.anything(), near), (input) => {
        expect(() => readLayout(input)).to.throw(/^The saved layout /);
      }),
      { seed: 1 },
    );
  });
});
