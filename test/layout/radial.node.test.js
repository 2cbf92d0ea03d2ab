import { expect } from 'chai';
import { polygonContains } from 'd3-polygon';
import fc from 'fast-check';
import { settled } from '../headless/support.js';
import { boxAround, crossings, enters, overlap, routesOf } from './layered/measures.js';
import { listOf, range } from './layered/nested-diagrams.js';
import { dataOf, drawn, expectClearRoutes, expectNoOverlap, HEIGHT, WIDTH } from './layered/support.js';

const radial = (text, options) => drawn(dataOf(text), { layout: 'radial', diagram: false, ...options });
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const isCenter = ({ x, y }) => !x && !y;
const TREE = 'a>b a>c a>d b>e b>f d>g g>h';

describe('the radial layout', () => {
  it('draws any tree of boxes in rings, with no crossing and no overlap', async () => {
    const check = async (picks) => {
      const { graph, at } = await radial(picks.map((pick, i) => `n${pick % (i + 1)}>n${i + 1}`).join(' '));
      const [depth, radii] = [{ n0: 0 }, [0]];
      for (const { source, target } of graph.links) {
        const ring = (depth[target.id] = depth[source.id] + 1);
        expect(distance(target, at.n0)).to.be.closeTo((radii[ring] ??= distance(target, at.n0)), 1e-6);
        expect(radii[ring]).to.be.above(radii[ring - 1]);
      }
      expect(crossings(routesOf(graph))).to.equal(0);
      expectNoOverlap(graph);
      expectClearRoutes(graph);
    };
    await fc.assert(fc.asyncProperty(listOf(fc.nat(20), 1, 50), check), {
      seed: 1,
      numRuns: 20,
      includeErrorInReport: true,
    });
  });

  it("centres a tree's root, whichever way its links point, and otherwise the most central node", async () => {
    const centerOf = async (text) => (await radial(text)).graph.nodes.find(isCenter).id;
    expect(await centerOf('b>c a>b c>d d>e')).to.equal('a');
    expect(await centerOf('x>b y>b b>c c>top')).to.equal('top');
    expect(await centerOf('a>b c>b c>d e>d')).to.equal('c');
  });

  it('follows rootNode, and warns of one that does not exist', async () => {
    const { graph, at, problems } = await radial(TREE, { rootNode: 'g' });
    expect(distance(at.d, at.g)).to.be.closeTo(distance(at.h, at.g), 1e-6);
    graph.rootNode = 'b';
    await graph.whenSettled();
    expect(isCenter(at.b)).to.equal(true);
    graph.rootNode = 'nobody';
    await graph.whenSettled();
    expect(isCenter(at.a)).to.equal(true);
    expect(problems.join()).to.match(/^unknown-node: rootNode is "nobody"/);
  });

  it('orders the hops of a network so that its links do not cross', async () => {
    const rim = [0, 5, 2, 7, 4, 1, 6, 3];
    const { graph } = await radial(
      [...range(8, (i) => `hub>n${i}`), ...rim.map((i, at) => `n${i}>n${rim[(at + 1) % 8]}`)].join(' '),
    );
    expect(crossings(routesOf(graph))).to.equal(0);
    expectClearRoutes(graph);
  });

  it('keeps components apart, with loops, parallel links and groups', async () => {
    const { graph, problems } = await radial(`${TREE} a>b a>a p>q p>r lone`, {
      nodeGroup: ({ id }) => (id < 'd' ? 'one' : 'two'),
    });
    expect(problems).to.eql([]);
    expectNoOverlap(graph);
    expect(graph.getLinkPath(graph.links[0])).not.to.eql(graph.getLinkPath(graph.links[7]));
  });

  for (const [kind, options] of Object.entries({
    dots: { nodeShape: undefined, nodeWidth: undefined, nodeHeight: undefined },
    boxes: {},
    'a mind map': { diagram: true },
  })) {
    it(`keeps strangers out of groups that follow a tree of ${kind}`, async () => {
      const branches = [...'abcdef'].flatMap((name, i) => {
        const fork = i % 2 ? `${name}.${name}` : name;
        return [
          `root>${name}`,
          ...(i % 2 ? [`${name}>${fork}`] : []),
          ...range(4 + 3 * i, (k) => `${fork}>${name}${k}`),
        ];
      });
      const { graph } = await radial(branches.join(' '), {
        ...options,
        nodeGroup: ({ id }) => (id === 'root' ? null : id[0]),
      });
      expect(graph.getGroups()).to.have.length(6);
      for (const { id, outline } of graph.getGroups()) {
        const inside = graph.nodes.filter((node) => node.id[0] !== id && polygonContains(outline, [node.x, node.y]));
        expect(inside.map((node) => node.id)).to.eql([]);
      }
    });
  }

  it('moves to its first pin, and makes room for another', async () => {
    const free = await radial(TREE);
    const pins = {
      a: { fx: 500, fy: 0 },
      h: { fx: 500 + free.at.e.x, fy: free.at.e.y },
      b: { fx: 500 + free.at.b.x, fy: free.at.b.y },
    };
    const { graph, at } = await drawn(dataOf(TREE, pins), { layout: 'radial', diagram: false });
    expect(at.c.x - 500).to.be.closeTo(free.at.c.x, 1e-6);
    expect([at.h.x, at.h.y]).to.eql([pins.h.fx, pins.h.fy]);
    expectNoOverlap(graph);
  });

  it('keeps rankGap and nodeGap', async () => {
    const { at } = await radial(range(12, (i) => `a>n${i}`).join(' '), { rankGap: 200, nodeGap: 150 });
    expect(distance(at.a, at.n0)).to.be.above(200 + WIDTH);
    expect(distance(at.n0, at.n1)).to.be.above(150 + HEIGHT);
  });

  it('turns labels outward and never upside down, also in a restored picture', async () => {
    const options = { layout: 'radial', nodeText: 'id', data: dataOf(range(40, (i) => `root>leaf${i}`).join(' ')) };
    const graph = await settled(options);
    const svg = await graph.toSVG();
    const turns = [...svg.matchAll(/<text[^>]*transform="matrix\(([^ ,]+)[ ,]([^ ,]+)/g)].map(([, cos, sin]) => [
      +cos,
      +sin,
    ]);
    expect(new Set(svg.match(/>leaf\d+</g)).size).to.equal(40);
    expect(turns.filter(([, sin]) => sin).length).to.be.above(35);
    for (const [cos] of turns) expect(cos).to.be.at.least(0);
    const other = await settled({ ...options, rootNode: 'root' });
    other.setLayout(JSON.parse(JSON.stringify(graph.getLayout())));
    await other.whenSettled();
    expect(await other.toSVG()).to.equal(svg);
  });
});

describe('a radial diagram of text boxes', () => {
  const mindMap = (data, options) => drawn(data, { layout: 'radial', diagram: true, ...options });
  const extent = ({ nodes }, axis) => Math.max(...nodes.map((n) => n[axis])) - Math.min(...nodes.map((n) => n[axis]));
  const WIDE = range(24, (i) => `root>b${i % 6} b${i % 6}>leaf${i}`)
    .flatMap((pair, i) => pair.split(' ').slice(+(i >= 6)))
    .join(' ');

  it('draws any tree of any widths with no crossing and no overlap', async () => {
    const check = async (picks) => {
      const data = dataOf(picks.map(([pick], i) => `n${pick % (i + 1)}>n${i + 1}`).join(' '));
      data.nodes.forEach((node, i) => (node.width = WIDTH + (picks[i]?.[1] ?? 0)));
      const { graph } = await mindMap(data, { nodeWidth: 'width' });
      const boxOf = ({ x, y, width }) => boxAround(x, y, width / 2, HEIGHT / 2);
      for (const [i, node] of graph.nodes.entries()) {
        expect(graph.nodes.slice(0, i).some((other) => overlap(boxOf(node), boxOf(other)))).to.equal(false);
        const passing = graph.links.filter(({ source, target }) => source !== node && target !== node);
        expect(passing.some((link) => enters(graph.getLinkPath(link), boxOf(node)))).to.equal(false);
      }
      expect(crossings(routesOf(graph))).to.equal(0);
    };
    const trees = listOf(fc.tuple(fc.nat(20), fc.nat(80)), 1, 50);
    await fc.assert(fc.asyncProperty(trees, check), { seed: 1, numRuns: 25, includeErrorInReport: true });
  });

  it('has half of the branches on each side, in their order, in far less room than rings take', async () => {
    const [{ graph, at }, rings] = [await mindMap(dataOf(WIDE)), await radial(WIDE)];
    expect(range(6, (i) => Math.sign(at[`b${i}`].x))).to.eql([1, 1, 1, -1, -1, -1]);
    expect(range(6, (i) => Math.sign(Math.round(at[`b${i}`].y)) + 0)).to.eql([-1, 0, 1, -1, 0, 1]);
    const areaOf = (one) => extent(one, 'x') * extent(one, 'y');
    expect(areaOf(graph)).to.be.below(0.75 * areaOf(rings.graph));
  });

  it('draws a network on ellipses, which are much lower than rings', async () => {
    const text = `${WIDE} b0>b1 leaf0>leaf1`;
    const [{ graph }, rings] = [await mindMap(dataOf(text)), await radial(text)];
    expect(extent(graph, 'y')).to.be.below(0.85 * extent(rings.graph, 'y'));
    expectNoOverlap(graph);
    expectClearRoutes(graph);
  });

  it('draws links to the next ellipse straight where no box is in their way', async () => {
    const { graph } = await mindMap(dataOf('a>b a>c a>d b>c b>e b>f d>g d>h'), { rootNode: 'a' });
    for (const link of graph.links.slice(4)) {
      const path = graph.getLinkPath(link);
      const length = path.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - path[i][0], y - path[i][1]), 0);
      expect(length).to.be.closeTo(distance(link.source, link.target), 1e-3);
    }
  });

  it('keeps to one side in a narrow element', async () => {
    const { graph } = await mindMap(dataOf('a>b b>c c>d a>e e>f f>g'), { width: 380, height: 700 });
    expect(graph.nodes.every(({ x }) => x >= 0)).to.equal(true);
  });

  it('makes room for the labels of links', async () => {
    const label = 'a rather long label';
    const { graph, at } = await mindMap(dataOf(WIDE, { 'b1>leaf1': { label } }));
    expect(Math.abs(at.leaf1.x - at.b1.x)).to.be.above(Math.abs(at.leaf2.x - at.b2.x) + WIDTH);
    expectClearRoutes(graph);
  });
});
