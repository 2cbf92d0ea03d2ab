import { expect } from '@open-wc/testing';
import { grid, randomTree } from '../../demo/generators.js';
import { create, frames, mount, nextEvent, positions, record, until } from '../support/graph.js';
import { distance } from './helpers.js';
import { stress } from './measures.js';

// With its own decay the run has hundreds of ticks, so the first snapshot is never the last.
const options = { data: randomTree(1600), d3AlphaDecay: 0.03 };

describe('the worker', () => {
  const NativeWorker = Worker;
  const alive = new Set();
  let expected;

  before(async () => {
    expected = positions(await mount(options));
    window.Worker = class extends NativeWorker {
      constructor(url) {
        super(url);
        alive.add(this);
      }

      terminate() {
        alive.delete(this);
        super.terminate();
      }
    };
  });

  after(() => (window.Worker = NativeWorker));

  /** Resolves once the worker computes the start, or once it ticks. */
  const PHASES = {
    starts: (graph) => nextEvent(graph, 'graph-progress'),
    ticks: (graph) => nextEvent(graph, 'engine-tick'),
  };

  it('runs a large graph only, and is gone once it has settled', async () => {
    const [small, large] = [create({ data: randomTree(20) }), create(options)];
    await PHASES.starts(large);
    expect(alive.size).to.equal(1);
    expect([small.engine, large.engine]).to.eql(['main', 'worker'].map((thread) => ({ thread, kernel: 'wasm' })));
    await large.whenSettled();
    expect(alive.size).to.equal(0);
    expect(positions(large)).to.eql(expected);
  });

  for (const [what, side, isProvisional] of [
    ['does not hold up the first picture of a large graph', 100, true],
    ['shows no provisional picture before a brief start', 40, false],
  ]) {
    it(`${what}, and reports its progress`, async () => {
      const graph = create({ ...options, data: grid(side) });
      const reports = record(graph, 'graph-progress');
      const fractions = () => reports.filter(({ phase }) => phase === 'layout').map(({ fraction }) => fraction);
      await nextEvent(graph, 'render-frame-post');
      expect(Math.max(0, ...fractions()) < 0.5).to.equal(isProvisional);
      expect(new Set(positions(graph).map(String)).size).to.equal(side * side);
      await graph.whenSettled();
      expect(fractions()).to.eql([...new Set(fractions())].sort((a, b) => a - b));
      expect([fractions()[0], fractions().at(-1)]).to.eql([0, 1]);
    });
  }

  for (const [phase, reached] of Object.entries(PHASES)) {
    it(`ends when the element is removed while it ${phase}, and the same picture comes after a return`, async () => {
      const graph = create(options);
      await reached(graph);
      graph.remove();
      await frames(2);
      expect(alive.size).to.equal(0);
      await document.body.appendChild(graph).whenSettled();
      expect(positions(graph)).to.eql(expected);
    });

    it(`hands over to the main thread when it fails while it ${phase}`, async () => {
      const graph = create(options);
      await reached(graph);
      // A command that it cannot make sense of makes it throw.
      const [worker] = alive;
      worker.onmessage = null;
      worker.postMessage(null);
      await graph.whenSettled();
      expect([graph.engine.thread, alive.size]).to.eql(['main', 0]);
      expect(positions(graph)).to.eql(expected);
    });

    it(`is cancelled by new data while it ${phase}`, async () => {
      const graph = create(options);
      await reached(graph);
      const [worker] = alive;
      Object.assign(graph, { data: grid(60), d3AlphaDecay: undefined });
      expect(graph.nodes).to.have.length(3600);
      expect(alive.has(worker)).to.equal(false);
      await graph.whenSettled();
      expect(stress(grid(60), positions(graph))).to.be.below(0.03);
    });
  }

  it('is given up when it falls silent', async () => {
    const graph = create(options);
    await PHASES.starts(graph);
    [...alive][0].terminate();
    await graph.whenSettled();
    expect(graph.engine.thread).to.equal('main');
    expect(positions(graph)).to.eql(expected);
  });

  it('finishes its start under a stream of patches', async () => {
    const graph = create({ data: grid(60) });
    await PHASES.starts(graph);
    const [worker] = alive;
    let id = 3600;
    await until(() => {
      graph.patch({ add: { nodes: [{ id }], links: [{ source: id, target: id++ % 3600 }] } });
      return !alive.has(worker);
    });
    await graph.whenSettled();
    expect(stress(grid(60), positions(graph).slice(0, 3600))).to.be.below(0.03);
    expect(distance(graph.getNode(3600), graph.getNode(0))).to.be.below(100);
  });

  it('leaves the ticks to the main thread while patches come faster than it starts', async () => {
    const graph = await mount({ data: grid(60) });
    const ticks = record(graph, 'engine-tick');
    for (let id = 3600; id < 3620; id++) {
      graph.patch({ add: { nodes: [{ id }], links: [{ source: id, target: id % 3600 }] } });
      await frames();
    }
    expect(ticks.length).to.be.above(10);
    await graph.whenSettled();
    expect([graph.engine.thread, alive.size]).to.eql(['worker', 0]);
  });

  it('takes a pin that is written while it ticks', async () => {
    const graph = create(options);
    await PHASES.ticks(graph);
    Object.assign(graph.nodes[5], { fx: 12, fy: 34 });
    await graph.whenSettled();
    expect(positions(graph)[5]).to.eql([12, 34]);
  });
});
