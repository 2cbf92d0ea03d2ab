import { expect } from 'chai';
import { boundsOf } from './measures.js';
import { along, DIRECTIONS, range } from './nested-diagrams.js';
import { dataOf, drawn, expectClearRoutes, expectNoOverlap } from './support.js';

const TREES = {
  'an org chart': range(60, (i) => `l${i % 6}>m${i}`).concat(range(6, (i) => `boss>l${i}`)),
  'a root with 200 leaves': range(200, (i) => `root>n${i}`),
  'a forest': range(90, (i) => `r${i % 3}>n${i}`),
  'a tree whose links point at the root': range(70, (i) => `n${i}>l${i % 4}`).concat(range(4, (i) => `l${i}>top`)),
  'a tree with leaves on all ranks': range(100, (i) => `n${Math.floor(i / 12)}>n${i + 1}`),
};

function sizeOf(graph) {
  const { x0, y0, x1, y1 } = boundsOf(graph.nodes.map(({ x, y }) => [x, y]));
  return [x1 - x0, y1 - y0];
}

describe('the leaves of a wide tree', () => {
  Object.entries(TREES).forEach(([name, links], i) => {
    it(`stack in ${name}`, async () => {
      for (const layoutDirection of [DIRECTIONS[i % 4], DIRECTIONS[(i + 2) % 4]]) {
        const { graph } = await drawn(dataOf(links.join(' ')), {
          diagram: true,
          width: 1000,
          height: 700,
          layoutDirection,
        });
        const [width, height] = sizeOf(graph);
        expect(width / height).to.be.within(0.5, 3.5);
        const placeOf = ({ x, y }) => along(layoutDirection, x, y);
        for (const { source, target } of graph.links) expect(placeOf(source)).to.be.below(placeOf(target));
        expectNoOverlap(graph);
        expectClearRoutes(graph);
      }
    });
  });

  it('stack in a tree with a few more links, which go around the nodes', async () => {
    const { graph } = await drawn(dataOf(`${TREES['an org chart'].join(' ')} l0>m35 m2>m40`), { diagram: true });
    expect(new Set(graph.nodes.map(({ y }) => y)).size).to.be.above(5);
    expectClearRoutes(graph);
  });

  it("follow the element's shape", async () => {
    const data = dataOf(TREES['a root with 200 leaves'].join(' '));
    const [width, height] = sizeOf((await drawn(data, { diagram: true, width: 390, height: 800 })).graph);
    expect(height).to.be.above(width);
  });

  it('stay in a row without diagram, and where they fit', async () => {
    const rows = async (links, options) =>
      new Set((await drawn(dataOf(links.join(' ')), options)).graph.nodes.map(({ y }) => y)).size;
    expect(await rows(TREES['an org chart'], { diagram: false })).to.equal(3);
    expect(
      await rows(
        range(5, (i) => `a>n${i}`),
        { diagram: true },
      ),
    ).to.equal(2);
  });
});
