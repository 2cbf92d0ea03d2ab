import { expect } from 'chai';
import { polygonContains } from 'd3-polygon';
import fc from 'fast-check';
import { planted, seededRandom } from '../../demo/generators.js';
import { create, positions, settled } from '../headless/support.js';
import { byId, nested, regionsOf, uniform, withStrays } from '../support/networks.js';
import { contiguity, neighborhoodPreservation, overlapShare } from './measures.js';
import { triangles } from './meshes.js';

const map = (data, options) => settled({ layout: 'map', data, ...options });
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const centerOf = (nodes) => ['x', 'y'].map((axis) => nodes.reduce((sum, node) => sum + node[axis], 0) / nodes.length);
const sizeOf = (graph) => distance(...[0, 1].map((end) => ['x', 'y'].map((axis) => graph.getGraphBbox()[axis][end])));

/** Each node lies inside the outlines of its groups, and of none of their siblings. */
function expectTrueOutlines(graph) {
  const groups = graph.getGroups();
  expect(groups).not.to.eql([]);
  for (const { id, parent, nodes, outline } of groups) {
    const members = new Set(nodes);
    const others = groups.find((group) => group.id === parent)?.nodes ?? graph.nodes;
    const wrong = others.filter((node) => polygonContains(outline, [node.x, node.y]) !== members.has(node));
    expect(
      wrong.map((node) => node.id),
      `region ${id}`,
    ).to.eql([]);
  }
}

describe('the map layout', () => {
  it('gives each @community one unbroken region, which is as good inside as in clusters', async () => {
    const data = planted(2000, 12);
    const graph = await map(data, { nodeAutoColorBy: '@community' });
    const clusters = await settled({ layout: 'clusters', data, nodeAutoColorBy: '@community' });
    const communities = clusters.nodes.map((node) => node['@community']);
    expect(graph.nodes.map((node) => node['@community'])).to.eql(communities);
    for (const { id, nodes } of regionsOf(graph))
      expect(nodes.every((node) => node['@community'] === id)).to.equal(true);
    expect(contiguity(communities, positions(graph))).to.equal(1);
    expect(neighborhoodPreservation(data, positions(graph))).to.be.above(
      0.9 * neighborhoodPreservation(data, positions(clusters)),
    );
    expect(overlapShare(positions(graph))).to.equal(0);
    expectTrueOutlines(graph);
  });

  it('gives any groups, of any sizes and with any links, true outlines', async () => {
    const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 20, max: 120 })), {
      minLength: 1,
      maxLength: 9,
    });
    const check = async (counts, linksPerNode, levels, seed) => {
      const nodes = counts.flatMap((count, a) => Array.from({ length: count }, (_, i) => ({ a, b: i % 3 })));
      const { links } = uniform(nodes.length, Math.floor(linksPerNode * nodes.length), seed);
      const graph = await map(
        { nodes: nodes.map((node, id) => ({ ...node, id })), links },
        { nodeGroup: ['a', 'b'].slice(0, levels), seed },
      );
      expect(regionsOf(graph)).to.have.length(counts.length);
      expectTrueOutlines(graph);
    };
    await fc.assert(
      fc.asyncProperty(sizes, fc.constantFrom(0, 0.5, 3), fc.integer({ min: 1, max: 2 }), fc.nat(99), check),
      { seed: 1, numRuns: 25 },
    );
  });

  it('makes neighbours of regions that share many links', async () => {
    const { nodes, links } = planted(1200, 12);
    const random = seededRandom(3);
    const memberOf = (truth) => truth + 12 * Math.floor(100 * random());
    for (let i = 0; i < 720; i++) links.push({ source: memberOf(i % 6), target: memberOf(6 + (i % 6)) });
    const regions = byId(regionsOf(await map({ nodes, links }, { nodeGroup: 'truth' })));
    const gapBetween = (a, b) => Math.min(...a.outline.flatMap((p) => b.outline.map((q) => distance(p, q))));
    for (let truth = 0; truth < 6; truth++) expect(gapBetween(regions[truth], regions[truth + 6])).to.be.below(20);
  });

  it('divides a large community into its real parts, and leaves whole one that has none', async () => {
    const graph = await map(nested(24, 4, 60));
    const parts = graph.getGroups().filter(({ parent }) => parent !== null);
    expect(regionsOf(graph)).to.have.length(24);
    expect(parts).to.have.length(96);
    for (const { nodes } of parts) expect(new Set(nodes.map(({ town }) => town)).size).to.equal(1);
    expectTrueOutlines(graph);
    expect((await map(nested(4, 1, 300))).getGroups().map(({ parent }) => parent)).to.eql([null, null, null, null]);
  });

  it('gathers small components and isolated nodes in one region at the edge', async () => {
    const graph = await map(withStrays(planted(800, 6), 30, 20));
    const { other, ...rest } = byId(regionsOf(graph));
    expect([other.label, other.nodes.length, Object.keys(rest).length]).to.eql(['Small components', 80, 6]);
    const coast = Math.max(...Object.values(rest).flatMap(({ outline }) => outline.map(([x]) => x)));
    expect(Math.min(...other.outline.map(([x]) => x))).to.be.above(coast);
    expectTrueOutlines(graph);
  });

  it('does not tear a mesh along the borders', async () => {
    const data = triangles(45);
    const [graph, clusters] = [await map(data), await settled({ layout: 'clusters', data })];
    expect(neighborhoodPreservation(data, positions(graph))).to.be.above(
      0.85 * neighborhoodPreservation(data, positions(clusters)),
    );
  });

  it('gives the same picture for the same seed, and another for another', async () => {
    const [a, b, c] = await Promise.all([1, 1, 2].map((seed) => map(planted(400, 5), { seed })));
    expect(positions(a)).to.eql(positions(b));
    expect(positions(a)).not.to.eql(positions(c));
  });

  it('takes awkward graphs', async () => {
    const star = {
      nodes: uniform(3000, 0).nodes,
      links: Array.from({ length: 2999 }, (_, i) => ({ source: 0, target: i + 1 })),
    };
    const loop = { nodes: [{ id: 0 }], links: [{ source: 0, target: 0 }] };
    for (const data of [uniform(1, 0), loop, uniform(2, 3), uniform(500, 0), uniform(30, 900), star]) {
      const graph = await map(data);
      expect(new Set(positions(graph).map(String)).size).to.equal(data.nodes.length);
      expectTrueOutlines(graph);
    }
    expect((await map({ nodes: [], links: [] })).getGroups()).to.eql([]);
  });

  it('leaves a pinned node on its pin', async () => {
    const data = planted(300, 3);
    Object.assign(data.nodes[0], { fx: 1e6, fy: 0 });
    const graph = await map(data);
    expect(graph.nodes[0]).to.include({ x: 1e6, y: 0 });
    expect(regionsOf(graph)).to.have.length(3);
  });

  it('finds the communities by linkWeight', async () => {
    const { nodes, links } = uniform(300, 3000);
    for (const link of links) link.count = link.source % 3 === link.target % 3 ? 50 : 1;
    const graph = await map({ nodes, links });
    const isByThirds = () =>
      regionsOf(graph).every((region) => new Set(region.nodes.map(({ id }) => id % 3)).size === 1);
    expect(isByThirds()).to.equal(false);
    await Object.assign(graph, { linkWeight: 'count' }).whenSettled();
    expect(isByThirds()).to.equal(true);
    expectTrueOutlines(graph);
  });
});

describe('a map whose data changes', () => {
  const { nodes, links } = planted(2400, 8);
  const first = (count) => ({ nodes: nodes.slice(0, count), links: links.filter(({ source }) => source < count) });

  it('keeps its nodes in place, and puts new ones into their regions', async () => {
    const graph = await map(first(1200));
    const before = positions(graph);
    graph.data = first(1300);
    await graph.whenSettled();
    expect(before.filter((place, i) => distance(place, positions(graph)[i]) > 0).length).to.be.below(6);
    expect(overlapShare(positions(graph))).to.equal(0);
    expectTrueOutlines(graph);
  });

  it('keeps its regions in their order and their ids while it doubles', async () => {
    const graph = await map(first(1200));
    const placesOf = () => {
      const middle = centerOf(graph.nodes);
      const placeOf = (region) => centerOf(region.nodes).map((value, axis) => (value - middle[axis]) / sizeOf(graph));
      return regionsOf(graph)
        .sort((a, b) => a.id - b.id)
        .map(placeOf);
    };
    const before = placesOf();
    for (let count = 1400; count <= 2400; count += 200)
      await Object.assign(graph, { data: first(count) }).whenSettled();
    expect(placesOf()).to.have.length(8);
    placesOf().forEach((place, i) => expect(distance(place, before[i])).to.be.below(0.08));
    expectTrueOutlines(graph);
  });

  it('gives a new community a region of its own', async () => {
    const graph = await map(first(1200));
    const ids = Array.from({ length: 19 }, (_, i) => `new${i}`);
    const clique = ids.flatMap((source, i) => ids.slice(0, i).map((target) => ({ source, target })));
    const before = positions(graph);
    graph.patch({ add: { nodes: ids.map((id) => ({ id })), links: [...clique, { source: ids[0], target: 0 }] } });
    await graph.whenSettled();
    expect(regionsOf(graph).find((region) => region.nodes.includes(graph.getNode(ids[0]))).nodes).to.have.length(19);
    expect(positions(graph).slice(0, 1200)).to.eql(before);
    expectTrueOutlines(graph);
  });

  it('moves nothing for a filter, or for a group that collapses and opens again', async () => {
    const graph = await map(first(800), { nodeGroup: 'truth' });
    const before = positions(graph);
    await Object.assign(graph, { nodeFilter: ({ id }) => id % 5 }).whenSettled();
    expect(positions(graph)).to.eql(before);
    await Object.assign(graph, { nodeFilter: undefined, collapsedGroups: [3] }).whenSettled();
    expect(byId(graph.getGroups())[3].collapsed).to.equal(true);
    await Object.assign(graph, { collapsedGroups: [] }).whenSettled();
    expect(positions(graph)).to.eql(before);
  });

  it('moves no border when a region is hidden', async () => {
    const graph = await map(first(800), { nodeGroup: 'truth' });
    const outlines = () => regionsOf(graph).map(({ id, outline }) => [id, outline]);
    const before = outlines();
    await Object.assign(graph, { nodeVisibility: ({ truth }) => truth !== 2 }).whenSettled();
    expect(outlines()).to.eql(before.filter(([id]) => id !== 2));
  });

  it('opens a saved layout with the regions that it had', async () => {
    const graph = await map(first(1000));
    await Object.assign(graph, { data: first(1150) }).whenSettled();
    const { graph: later, problems } = create({ layout: 'map', data: first(1150), seed: 5 });
    later.setLayout(JSON.stringify(graph.getLayout()));
    await later.whenSettled();
    const regions = (own) => own.getGroups().map(({ id, nodes: members, outline }) => [id, members.length, outline]);
    expect(problems).to.eql([]);
    expect(positions(later)).to.eql(positions(graph));
    expect(regions(later)).to.eql(regions(graph));
    expect(() => later.setLayout({ ...graph.getLayout(), regions: ['0'] })).to.throw(
      /regions must be as long as nodes/,
    );
  });

  it('hands @community back to the other layouts', async () => {
    const graph = await map(first(300), { nodeAutoColorBy: '@community' });
    const before = graph.nodes.map((node) => node['@community']);
    for (const layout of ['clusters', 'map']) {
      await Object.assign(graph, { layout }).whenSettled();
      expect(graph.nodes.map((node) => node['@community'])).to.eql(before);
      expect(Object.keys(graph.nodes[0])).not.to.include('@community');
      expect(graph.getGroups().length > 0).to.equal(layout === 'map');
    }
  });
});
