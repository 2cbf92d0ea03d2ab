// A large graph is hundreds of megabytes, so nothing may hold on to one that has been replaced.

import { expect } from '@open-wc/testing';
import { randomTree } from '../../demo/generators.js';
import { mount, onPage } from '../support/graph.js';
import { collectGarbage, mouse, skipAnimations } from '../support/input.js';

skipAnimations();

const FEATURES = {
  none: {},
  labels: { nodeText: 'id', linkText: 'index' },
  looks: { nodeShape: 'star', nodeColorScale: 'index', legend: true },
  highlight: { highlight: 'neighbors', highlighted: [1, 2] },
  selection: { selectable: true, selection: [1], pinOnDrag: true },
  minimap: { minimap: true },
  particles: { linkDirectionalParticles: 1 },
  dag: { dagMode: 'td', collide: true },
  groups: { nodeGroup: 'group', collapsedGroups: [1] },
  bounds: { bounds: 'viewport' },
  annotations: { annotations: [{ type: 'circle', node: 0, r: 20 }] },
};

describe('a graph that has been replaced', () => {
  for (const [name, options] of Object.entries(FEATURES)) {
    for (const staysOn of [true, false]) {
      it(`is freed, with ${name} ${staysOn ? 'still on' : 'turned off before'}`, async () => {
        const graph = await mount({ data: randomTree(30), cooldownTicks: 5, ...options });
        await mouse.move(onPage(graph, graph.nodes[0]));
        await graph.zoom(2).whenSettled();
        await mouse.move({ x: 790, y: 590 });
        const old = [...graph.nodes, ...graph.links].map((item) => new WeakRef(item));
        if (!staysOn) for (const option in options) graph[option] = undefined;
        if (graph.annotations) graph.annotations = [{ type: 'circle', r: 20 }];
        await Object.assign(graph, { data: { nodes: [{ id: 'new' }] } }).whenSettled();
        await collectGarbage();
        expect(old.filter((reference) => reference.deref()).length).to.equal(0);
      });
    }
  }
});
