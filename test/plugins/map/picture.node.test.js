import { expect } from 'chai';
import fc from 'fast-check';
import { planted } from '../../../demo/generators.js';
import { contours } from '../../../src/route/territory/contour.ts';
import { nearestSeeds } from '../../../src/route/territory/distance.ts';
import { windingAt } from '../../../src/graph/geometry.ts';
import { settled } from '../../headless/support.js';
import { byId, nested, regionsOf, uniform } from '../../support/networks.js';
import { textsIn, withScene } from '../../support/svg-texts.js';

const map = (data, options) => settled({ layout: 'map', data, ...options });
const labelsOf = (graph) =>
  regionsOf(graph)
    .map(({ label }) => label)
    .sort();
const pathsIn = (svg) => svg.match(/<(path|line)\b/g).length;

describe('the territories', () => {
  const grids = fc
    .tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 12 }))
    .chain(([width, height]) =>
      fc
        .array(fc.constantFrom(0, 0, 1), { minLength: width * height, maxLength: width * height })
        .map((cells) => ({ width, cells })),
    );

  it('find the nearest seed of each square', () => {
    const check = ({ width, cells }) => {
      const between = (a, b) => ((a % width) - (b % width)) ** 2 + (Math.floor(a / width) - Math.floor(b / width)) ** 2;
      const { squared, seed } = nearestSeeds(new Uint8Array(cells), width);
      cells.forEach((_, at) => {
        const least = Math.min(...cells.flatMap((isSeed, other) => (isSeed ? between(at, other) : [])));
        expect(squared[at]).to.equal(least);
        if (least < Infinity) expect([cells[seed[at]], between(at, seed[at])]).to.eql([1, least]);
      });
    };
    fc.assert(fc.property(grids, check), { seed: 1 });
  });

  it('have rings around just the squares above the level', () => {
    const check = ({ width, cells }) => {
      const field = new Float32Array((width + 2) * (cells.length / width + 2));
      const placeOf = (at) => [(at % width) + 1, Math.floor(at / width) + 1];
      cells.forEach((value, at) => (field[placeOf(at)[1] * (width + 2) + placeOf(at)[0]] = value));
      const sides = contours(field, width + 2, 0.5).flatMap((ring) => ring.map((to, i) => [...ring.at(i - 1), ...to]));
      const windings = cells.map((_, at) =>
        Math.abs(sides.reduce((sum, side) => sum + windingAt(...placeOf(at), ...side), 0)),
      );
      expect(windings).to.eql(cells);
    };
    fc.assert(fc.property(grids, check), { seed: 1 });
  });
});

describe("a map's names", () => {
  it('come from a field that sets the regions apart, and their parts from another', async () => {
    const data = nested(24, 4, 60);
    for (const node of data.nodes) node.sex = node.id % 2 ? 'f' : 'm';
    const graph = await map(data);
    for (const { parent, label, nodes } of graph.getGroups())
      expect(label).to.equal(nodes.at(9)[parent === null ? 'country' : 'town']);
  });

  it('give a code its field, read lists, and tell apart regions that share a value', async () => {
    const { nodes, links } = nested(6, 1, 50);
    const withField = (valueOf) =>
      map({ nodes: nodes.map(({ id }) => ({ id, ...valueOf(Math.floor(id / 50), id) })), links });
    expect(labelsOf(await withField((zone) => ({ zone })))).to.eql([0, 1, 2, 3, 4, 5].map((zone) => `zone ${zone}`));
    expect(labelsOf(await withField((i, id) => ({ tags: ['all', 'abcdef'[i], `t${id}`] })))).to.eql([...'abcdef']);
    expect(labelsOf(await withField((i) => ({ kind: 'aabcde'[i] }))).join()).to.match(/^a,a \(\d+\),b,c,d,e$/);
  });

  it('are otherwise those of the best-linked members, unless groupLabel gives one', async () => {
    const { nodes, links } = planted(600, 4);
    const data = { nodes: nodes.map(({ id }) => ({ id, name: `<P${id}>`, noise: id % 7 })), links };
    const graph = await map(data, { nodeVal: '@degree' });
    const degreeOf = (name) => graph.nodes.find((node) => node.name === name)['@degree'];
    for (const { label, nodes: members } of regionsOf(graph)) {
      const degrees = members.map((node) => node['@degree']).sort((a, b) => b - a);
      expect(label.split(', ').map(degreeOf)).to.eql(degrees.slice(0, 2));
    }
    expect(await graph.toSVG()).not.to.include('<P');
    await Object.assign(graph, { groupLabel: (id) => `No. ${id}` }).whenSettled();
    expect(labelsOf(graph)).to.eql(['No. 0', 'No. 1', 'No. 2', 'No. 3']);
  });

  it('show for the 12 largest regions without overlap, however long they are and however small the regions', async () => {
    const sizes = [4000, 900, 300, 80, 60, 40, 30, 20, 20, 15, 12, 10, 3, 3, 3];
    const nodes = sizes.flatMap((size, i) =>
      Array.from({ length: size }, () => ({ team: `Department-of-${i}-affairs` })),
    );
    const graph = await map(
      { nodes: nodes.map((node, id) => ({ ...node, id })), links: uniform(nodes.length, 9000).links },
      { nodeGroup: 'team' },
    );
    const texts = await textsIn(graph);
    const all = texts.map(({ text }) => text).join('');
    for (let i = 0; i < 12; i++) expect(all).to.include(`Department-of-${i}-affairs`);
    const overlap = (a, b) => a !== b && a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
    expect(texts.filter((a) => texts.some((b) => overlap(a, b)))).to.eql([]);
  });
});

describe("a map's picture", () => {
  it('colours 60 regions with nine colours, and no two neighbours alike', async () => {
    const { plugin, scene } = withScene();
    const graph = await map(planted(4800, 60), { nodeGroup: 'truth', plugins: [plugin] });
    const { css, index } = scene().nodes.color;
    const regions = regionsOf(graph).map(({ nodes, outline }) => ({ color: css[index[nodes[0].index]], outline }));
    const touch = (a, b) =>
      a.outline.some(([x, y]) => b.outline.some((other) => Math.hypot(other[0] - x, other[1] - y) < 25));
    const pairs = regions.flatMap((a, i) =>
      regions.slice(0, i).flatMap((b) => (touch(a, b) ? [[a.color, b.color]] : [])),
    );
    expect(new Set(regions.map(({ color }) => color)).size).to.equal(9);
    expect(pairs.length).to.be.above(100);
    expect(pairs.filter(([a, b]) => a === b)).to.eql([]);
  });

  it('leaves the nodes the colours that the page gives them', async () => {
    const { plugin, scene } = withScene();
    await map(planted(300, 3), { nodeAutoColorBy: ({ id }) => id % 2, plugins: [plugin] });
    expect([...scene().nodes.categories.keys()]).to.eql([0, 1]);
  });

  it('has a few bands from afar, and links and parts up close', async () => {
    const data = nested(24, 4, 60);
    const graph = await map(data);
    const [far, close] = [await graph.toSVG(), await graph.toSVG({ zoom: 1 })];
    expect(
      pathsIn(far) -
        (await map({ ...data, links: [] }, { nodeGroup: 'country' })
          .then((bare) => bare.toSVG())
          .then(pathsIn)),
    ).to.be.within(2, 40);
    expect(pathsIn(close)).to.be.above(pathsIn(far) + 0.7 * data.links.length);
    expect([far, close].map((svg) => svg.includes('Town 5'))).to.eql([false, true]);
    expect([far, close].map((svg) => svg.includes('linearGradient'))).to.eql([true, false]);
  });
});

describe('auto', () => {
  const optionsFor = async (data, options) => (await settled({ auto: true, data, ...options })).autoOptions;

  it('chooses the map for a large network with communities, and clusters for a small one', async () => {
    expect(await optionsFor(planted(2000, 10)))
      .to.include({ layout: 'map' })
      .and.not.have.property('nodeAutoColorBy');
    expect(await optionsFor(planted(600, 5))).to.include({ layout: 'clusters' });
  });

  it('invents no communities, and looks for them again in other data', async () => {
    for (const data of [uniform(2000, 8000), uniform(2500, 3000), uniform(400, 1600), planted(2000, 1)]) {
      const options = await optionsFor({ nodes: data.nodes.map(({ id }) => ({ id })), links: data.links });
      expect(options).to.include({ layout: 'clusters' }).and.not.have.property('nodeAutoColorBy');
    }
    const graph = await settled({ auto: true, data: uniform(2000, 8000) });
    await Object.assign(graph, { data: planted(2000, 10) }).whenSettled();
    expect(Object.keys(byId(regionsOf(graph)))).to.have.length(10);
  });

  it('weighs links by a weight, and not by a distance', async () => {
    const { nodes, links } = planted(100, 3);
    const withField = (field) =>
      optionsFor({ nodes, links: links.map((link, i) => ({ ...link, [field]: 1 + (i % 17) })) });
    expect(await withField('weight')).to.include({ linkWeight: 'weight' });
    expect(await withField('distance')).not.to.have.property('linkWeight');
  });
});
