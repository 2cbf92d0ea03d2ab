// What every feature must get through: being turned off, a move in the page, tiny graphs and reactive stores.

import { expect } from '@open-wc/testing';
import { attach, mount, mountStill, part } from '../support/graph.js';
import { cross } from '../support/exploring.js';

const FEATURES = {
  selection: { selection: ['mid'] },
  minimap: { minimap: true },
  controls: { controls: true },
  dagMode: { dagMode: 'radialout' },
  nodeGroup: { nodeGroup: 'id', collapsedGroups: ['mid'] },
  bounds: { bounds: [[-190, -140], [190, 140]] }, // prettier-ignore
  walls: { walls: [{ from: [-50, -50], to: { x: 50, y: -50 } }] },
  traces: { traces: [{ hops: [{ id: 'a' }, { id: 'b' }] }], traceOptions: { nodeSize: [20, 20] } },
  annotations: { annotations: [{ type: 'group', node: 'mid', children: [{ type: 'circle', r: 20 }] }] },
};

/** As Vue does it: each object that is read through the proxy comes as a proxy too. */
function reactive(value, proxies = new WeakMap()) {
  if (typeof value !== 'object' || !value) return value;
  const get = (...parameters) => reactive(Reflect.get(...parameters), proxies);
  if (!proxies.has(value)) proxies.set(value, new Proxy(value, { get }));
  return proxies.get(value);
}

const shownBy = (graph) =>
  [
    part(graph, 'canvas').toDataURL(),
    ...['minimap', 'controls', 'annotation'].map((name) => !!part(graph, name)),
  ].join();

for (const [name, options] of Object.entries(FEATURES)) {
  describe(name, () => {
    for (const off of name === 'selection' ? [undefined] : name === 'dagMode' ? [null] : [null, false]) {
      it(`leaves nothing behind when it is set to ${off}`, async () => {
        const graph = await mountStill({ data: cross() });
        const [before, layout] = [shownBy(graph), graph.getLayout()];
        await Object.assign(graph, options).whenSettled();
        expect(shownBy(graph) === before).to.be.false;
        await Object.assign(graph, { [name]: off }).whenSettled();
        await graph.setLayout(layout).whenSettled();
        expect(shownBy(graph) === before).to.be.true;
      });
    }

    it('takes proxies, and shows the same after the element was out of the page', async () => {
      const plain = await mountStill({ data: cross(), ...options });
      const expected = shownBy(plain);
      plain.remove();
      const graph = await mountStill({ ...reactive({ data: cross(), ...options }) });
      graph.remove();
      await graph.toSVG();
      await attach(graph).whenSettled();
      expect(shownBy(graph) === expected).to.be.true;
    });

    it('lays out and exports a graph of no node, and of one', async () => {
      const graph = await mount({ ...options, data: { nodes: [] }, warmupTicks: 300 });
      for (const nodes of [[], [{ id: 'mid' }], []]) {
        await Object.assign(graph, { data: { nodes } }).whenSettled();
        const { view, nodes: places, groups = [] } = graph.getLayout();
        expect(Number.isFinite(view.k + view.x + view.y)).to.be.true;
        expect(places).to.have.length(nodes.length);
        expect(groups).to.have.length(options.collapsedGroups ? nodes.length : 0);
        expect(await graph.toSVG()).not.to.match(/NaN|Infinity/);
      }
    });
  });
}
