import { expect } from '@open-wc/testing';
import { LayerOrder } from '../../src/plugin.ts';
import { randomTree } from '../../demo/generators.js';
import { create, mount, mountStill, nextEvent, part, pixelAt, positions, record } from '../support/graph.js';

const pair = () => ({
  nodes: [
    { id: 'a', x: -40, y: 0 },
    { id: 'b', x: 40, y: 0 },
  ],
  links: [{ source: 'a', target: 'b' }],
});
const SPOT = { x: 0, y: 60 };

const square = (color) => ({
  name: color,
  setup(host) {
    host.addLayer({
      order: LayerOrder.top,
      draw: ({ ctx }) => Object.assign(ctx, { fillStyle: color }).fillRect(SPOT.x - 5, SPOT.y - 5, 10, 10),
    });
  },
});

describe('a plug-in', () => {
  it('takes with it all that it added', async () => {
    const calls = [];
    const plugin = {
      name: 'everything',
      setup(host) {
        square('red').setup(host);
        host.addStyler({ nodes: ({ radius }) => radius.fill(20) });
        host.addTransform(({ nodes }) => ({ nodes, links: [] }));
        host.addPanel(Object.assign(document.createElement('p'), { part: 'own' }), 'top-left');
        host.addStyles('p { width: 33px }');
        host.setDefaults({ nodeRelSize: 7, linkWidth: 5 });
        return { update: (changes) => calls.push(changes.has('linkWidth')), destroy: () => calls.push('destroy') };
      },
    };
    const graph = await mountStill({ data: pair(), linkWidth: 3, plugins: [plugin] });
    const state = () => [
      pixelAt(graph, SPOT)[3] > 0,
      graph.getGraphBbox().y[1],
      graph.getLinkPath(graph.links[0]).length,
      part(graph, 'own')?.offsetWidth,
      graph.nodeRelSize,
      graph.linkWidth,
    ];
    expect(state()).to.eql([true, 20, 0, 33, 7, 3]);
    const sheets = graph.shadowRoot.adoptedStyleSheets.length;
    graph.plugins = [];
    await graph.whenSettled();
    expect(state()).to.eql([false, 4, 2, undefined, 4, 3]);
    expect(graph.shadowRoot.adoptedStyleSheets).to.have.length(sheets - 1);
    expect([calls[0], calls.at(-1)]).to.eql([true, 'destroy']);
  });

  it('acts in the order of the list, whichever was set up first', async () => {
    const [red, blue] = [square('red'), square('blue')];
    const graph = await mountStill({ data: pair(), plugins: [red] });
    for (const [plugins, color] of [
      [
        [blue, red],
        [255, 0, 0, 255],
      ],
      [
        [red, blue],
        [0, 0, 255, 255],
      ],
    ]) {
      graph.plugins = plugins;
      await graph.whenSettled();
      expect(pixelAt(graph, SPOT)).to.eql(color);
    }
  });

  it('replaces the built-in one of its name', async () => {
    const graph = await mountStill({ data: pair(), controls: true });
    expect(part(graph, 'controls')).to.exist;
    graph.plugins = [{ name: 'controls', setup() {} }];
    await graph.whenSettled();
    expect(part(graph, 'controls')).to.be.null;
  });

  const fail = () => {
    throw new Error('broken');
  };
  for (const [where, setup] of Object.entries({
    setup: fail,
    update: () => ({ update: fail }),
    'a layer': (host) => void host.addLayer({ order: 0, draw: fail }),
    'a styler': (host) => void host.addStyler({ links: fail }),
    'a transform': (host) => void host.addTransform(fail),
    'a hook': (host) => void host.on('frame', fail),
    'an extent': (host) => void host.addExtent(fail),
    'a service': (host) => void host.provide('maxFitZoom', fail),
    'a condition': (host) => void host.waitWhile(fail),
    'a force': (host) => {
      const type = { name: 'broken', create: () => ({ apply: fail }) };
      host.addForce(() => ({ type, params: {} }));
    },
  })) {
    it(`that throws in ${where} gives one error, and the graph carries on`, async () => {
      const graph = create({ data: pair(), plugins: [{ name: 'faulty', setup }, square('red')] });
      const errors = record(graph, 'graph-error');
      await graph.whenSettled();
      graph.nodeColor = 'blue';
      await graph.d3ReheatSimulation().zoom(1).centerAt(0, 0).whenSettled();
      expect(errors).to.eql([{ code: 'plugin-failed', message: 'The plug-in faulty threw: broken' }]);
      expect([pixelAt(graph, SPOT), pixelAt(graph, graph.nodes[0])]).to.eql([
        [255, 0, 0, 255],
        [0, 0, 255, 255],
      ]);
    });
  }
});

describe('a force as data', () => {
  const box = [
    [-900, -700],
    [900, 700],
  ];
  for (const [name, options, holds] of [
    ['dag-mode', { dagMode: 'td' }, (graph) => graph.links.every(({ source, target }) => source.y < target.y)],
    [
      'node-group',
      { nodeGroup: ({ id }) => id % 2 },
      (graph) => {
        const [a, b] = [0, 1].map((group) => graph.nodes.filter(({ id }) => id % 2 === group));
        const mean = (nodes, axis) => nodes.reduce((sum, node) => sum + node[axis], 0) / nodes.length;
        return Math.hypot(mean(a, 'x') - mean(b, 'x'), mean(a, 'y') - mean(b, 'y')) > 300;
      },
    ],
    ['bounds', { bounds: box }, (graph) => graph.nodes.every(({ x, y }) => Math.abs(x) <= 900 && Math.abs(y) <= 700)],
  ]) {
    it(`of ${name} ticks in the worker for a large graph`, async () => {
      const graph = create({ data: randomTree(1600), cooldownTicks: 80, ...options });
      const threads = new Set();
      graph.addEventListener('engine-tick', () => threads.add(graph.engine.thread));
      await graph.whenSettled();
      expect([...threads]).to.eql(['worker']);
      expect(holds(graph)).to.be.true;
    });
  }

  it('of a user ticks in the worker when it brings its source, and else on the main thread', async () => {
    const create = ({ at }) => ({ constrain: ({ y }) => y.fill(at) });
    for (const [source, thread] of [
      [String(create), 'worker'],
      [undefined, 'main'],
    ]) {
      const force = { type: { name: 'line', create, source }, params: { at: 7 } };
      const plugins = [{ name: 'line', setup: (host) => void host.addForce(() => force) }];
      const graph = await mount({ data: randomTree(1600), cooldownTicks: 3, plugins });
      expect([graph.engine.thread, new Set(graph.nodes.map(({ y }) => y))]).to.eql([thread, new Set([7])]);
    }
  });
});

describe('a layout', () => {
  const row = {
    name: 'row',
    run: ({ nodes, width }) => ({ x: nodes.map((_, i) => i * width[i]), y: nodes.map(() => 5) }),
  };

  it('places the nodes, again for new data and new sizes, and leaves pins alone', async () => {
    const graph = await mount({ data: { nodes: [{ id: 1 }, { id: 2 }] }, layout: row });
    expect(positions(graph)).to.eql([
      [0, 5],
      [8, 5],
    ]);
    graph.patch({ add: { nodes: [{ id: 3, fx: 100, fy: 100 }, { id: 4 }] } });
    graph.nodeRelSize = 10;
    await Promise.all([nextEvent(graph, 'engine-stop'), graph.whenSettled()]);
    expect(positions(graph)).to.eql([
      [0, 5],
      [20, 5],
      [100, 100],
      [60, 5],
    ]);
  });

  it('reports progress, and is cancelled by new data', async () => {
    const signals = [];
    const run = (input, { signal, onProgress }) => {
      onProgress(0.5);
      return signals.push(signal) > 1 ? row.run(input) : new Promise(() => {});
    };
    const graph = create({ data: pair(), layout: { name: 'slow', run } });
    expect(await nextEvent(graph, 'graph-progress')).to.eql({ phase: 'layout', fraction: 0.5 });
    graph.data = { nodes: [{ id: 'c' }] };
    await graph.whenSettled();
    expect([signals[0].aborted, positions(graph)]).to.eql([true, [[0, 5]]]);
  });

  it('that gives no usable result is reported, and the nodes stay', async () => {
    const graph = create({ data: pair(), layout: { name: 'short', run: () => ({ x: [1], y: [1, 2] }) } });
    const errors = record(graph, 'graph-error');
    await graph.whenSettled();
    const message = 'The layout "short" failed: x[1] of its result must be a number, but is undefined.';
    expect([errors, positions(graph)]).to.eql([
      [{ code: 'layout-failed', message }],
      [
        [-40, 0],
        [40, 0],
      ],
    ]);
  });

  it('gives way to the forces again', async () => {
    const data = randomTree(20);
    const [graph, plain] = [await mount({ data, layout: row }), await mount({ data })];
    graph.layout = 'force';
    await graph.whenSettled();
    expect(positions(graph)).to.eql(positions(plain));
  });

  it('that is live starts the nodes, and its force replaces link and charge', async () => {
    const type = { name: 'rise', create: () => ({ constrain: ({ y }) => y.forEach((at, i) => (y[i] = at + 1)) }) };
    const layout = { ...row, force: () => ({ type, params: {} }) };
    const graph = await mount({ data: randomTree(3), layout, cooldownTicks: 10 });
    expect(positions(graph)).to.eql([
      [0, 15],
      [8, 15],
      [16, 15],
    ]);
  });
});
