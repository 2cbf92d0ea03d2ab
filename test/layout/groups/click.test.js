import { expect } from '@open-wc/testing';
import { mount, onPage } from '../../support/graph.js';
import { emulateMedia, mouse } from '../../support/input.js';
import { movesDuring, rowOfGroups } from './moves.js';

before(() => emulateMedia({ reducedMotion: 'reduce' }));
after(() => emulateMedia({ reducedMotion: 'no-preference' }));

describe('a click on the name of an inner group', () => {
  for (const layout of ['force', 'clusters']) {
    for (const seed of [0, 1]) {
      it(`leaves the rest in place, in ${layout}, ${seed ? 'without' : 'with'} links to groups`, async () => {
        const graph = await mount({ data: rowOfGroups(seed), nodeGroup: ({ path }) => path, layout });
        const others = graph.nodes.filter(({ path }) => path[0] !== 'row');
        const { outline } = graph.getGroups().find(({ id }) => id === 'row/middle');
        const [x, y] = outline.reduce((a, b) => (b[1] < a[1] ? b : a));
        const top = onPage(graph, { x, y });
        const moves = await movesDuring(others, async () => {
          await mouse.click({ x: top.x, y: top.y - 4 });
          await graph.whenSettled();
        });
        expect(graph.collapsedGroups).to.eql(['row/middle']);
        expect(Math.max(...moves)).to.be.below(20);
      });
    }
  }
});
