import { expect } from '@open-wc/testing';
import { create, mount, nextEvent, onPage, positions } from '../../support/graph.js';
import { mouse } from '../../support/input.js';
import { evenPaths, nestedGraph, pathOf } from '../../support/nested-graphs.js';
import { nestingViolations } from '../../support/nesting.js';

const violationsIn = (graph) => nestingViolations(graph.getGroups(), graph.nodes, () => 4);

describe('nested groups in a page', () => {
  const NativeWorker = Worker;
  afterEach(() => (window.Worker = NativeWorker));

  for (const layout of ['force', 'clusters']) {
    it(`get the same positions in the worker as on the main thread, in ${layout}`, async () => {
      // One group is large enough for the start of `clusters` to draw it.
      const paths = [...evenPaths(3, 3, 3), ...Array(4).fill(['large']), []];
      const options = { data: nestedGraph(1100, paths), nodeGroup: pathOf, layout };
      const remote = create(options);
      await nextEvent(remote, 'engine-tick');
      expect(remote.engine.thread).to.equal('worker');
      await remote.whenSettled();
      expect(violationsIn(remote)).to.eql([]);
      window.Worker = undefined;
      const local = await mount(options);
      expect(local.engine.thread).to.equal('main');
      expect(positions(local)).to.eql(positions(remote));
    });

    it(`open and collapse to the same positions on either thread, in ${layout}`, async () => {
      const play = async (thread) => {
        const graph = await mount({
          data: nestedGraph(1400, evenPaths(3, 3, 3)),
          nodeGroup: pathOf,
          layout,
          groupDepth: 1,
        });
        for (const collapsedGroups of [['g.0/g.0.0'], [], ['g.1/g.1.2']]) {
          Object.assign(graph, { collapsedGroups });
          await nextEvent(graph, 'engine-tick');
          expect(graph.engine.thread).to.equal(thread);
          await graph.whenSettled();
          if (!collapsedGroups.length) expect(violationsIn(graph)).to.eql([]);
        }
        return positions(graph);
      };
      const remote = await play('worker');
      window.Worker = undefined;
      expect(await play('main')).to.eql(remote);
    });
  }

  for (const pinOnDrag of [false, true]) {
    it(`stay nested when a node is dropped in another group${pinOnDrag ? ', and pinned there' : ''}`, async () => {
      const graph = await mount({ data: nestedGraph(48, evenPaths(2, 3)), nodeGroup: pathOf, pinOnDrag });
      const [node, { x, y }] = [graph.nodes[0], graph.nodes.at(-1)];
      await mouse.drag(onPage(graph, node), onPage(graph, { x, y }));
      await graph.whenSettled();
      expect(violationsIn(graph)).to.eql([]);
      expect(Math.hypot(node.x - x, node.y - y) < 2).to.equal(pinOnDrag);
    });
  }
});
