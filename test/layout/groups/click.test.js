import { expect } from '@open-wc/testing';
import { mount, onPage } from '../../support/graph.js';
import { emulateMedia, mouse } from '../../support/input.js';
import { movesDuring, rowOfGroups } from './moves.js';

before(() => emulateMedia({ reducedMotion: 'reduce' }));
after(() => emulateMedia({ reducedMotion: 'no-preference' }));

describe('a double click in an inner group', () => {
  for (const layout of ['force', 'clusters']) {
    for (const seed of [0, 1]) {
      it(`leaves the rest in place, in ${layout}, ${seed ? 'without' : 'with'} links to groups`, async () => {
        const graph = await mount({ data: rowOfGroups(seed), nodeGroup: ({ path }) => path, layout });
        const others = graph.nodes.filter(({ path }) => path[0] !== 'row');
        const { outline } = graph.getGroups().find(({ id }) => id === 'row/middle');
        const [x, y] = outline.reduce((a, b) => (b[0] < a[0] ? b : a));
        const inside = onPage(graph, { x: x + 3, y });
        const moves = await movesDuring(others, async () => {
          await mouse.doubleClick(inside);
          await graph.whenSettled();
        });
        expect(graph.collapsedGroups).to.eql(['row/middle']);
        expect(Math.max(...moves)).to.be.below(20);
      });
    }
  }
});
