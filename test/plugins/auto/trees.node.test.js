import { expect } from 'chai';
import { settled } from '../../headless/support.js';

const range = (length, item) => Array.from({ length }, (_, i) => item(i));
const open = (name, lines, options) =>
  settled({ auto: true, width: 1100, height: 750, ...options }, new File([lines.join('\n')], name));
const people = (count, family) => [
  'id,manager',
  'p0,',
  ...range(count - 1, (i) => `p${i + 1},p${Math.floor(i / family)}`),
];

describe('auto shows a hierarchy', () => {
  it('in boxes while they can be read, without the parents as colours', async () => {
    const { autoOptions, nodes } = await open('a.csv', people(90, 9));
    expect(autoOptions).to.include({ layout: 'layered', layoutDirection: 'td', diagram: true });
    expect(autoOptions.nodeAutoColorBy).to.equal(undefined);
    expect(new Set(nodes.map(({ y }) => y)).size).to.be.above(3);
  });

  it('in rings when it is large, and names the root and the inner nodes first', async () => {
    const graph = await open('a.csv', people(1200, 10));
    expect(graph.autoOptions).to.include({ layout: 'radial', showBranches: true });
    const svg = await graph.toSVG();
    for (const id of range(11, (i) => `>p${i}<`)) expect(svg).to.include(id);
  });

  for (const [count, family] of [
    [2000, 3],
    [6000, 8],
    [3000, 400],
  ]) {
    it(`with its deeper levels folded when it has ${count} nodes in families of ${family}`, async () => {
      const graph = await open('a.csv', people(count, family));
      const shown = () => graph.getData({ shown: true }).nodes.map(({ id }) => id);
      const before = shown();
      expect(graph.autoOptions).to.deep.include({ layout: 'layered', startNodes: ['p0'] });
      expect(before.length).to.be.within(9, 200);
      expect(await graph.toSVG()).to.match(/>\+\d+</);
      await graph.expandNode(family > 100 ? 'p1' : before.at(-1));
      await graph.whenSettled();
      // The parent is the first of a page's 36 neighbours.
      expect(shown()).to.have.length(before.length + Math.min(family, 35));
    });
  }

  it('in ranks when it is very deep', async () => {
    expect((await open('a.csv', people(200, 1))).autoOptions.layout).to.equal('layered');
  });

  it('that has a few more links', async () => {
    const links = [...range(600, (i) => `p${Math.floor(i / 8)},p${i + 1}`), 'p3,p500', 'p9,p77'];
    expect((await open('a.csv', ['source,target', ...links])).autoOptions.layout).to.equal('radial');
  });

  it('with names and job titles on cards', async () => {
    const rows = range(8, (i) => `${i + 1},Person ${'ABCDEFGH'[i]},${i ? 'Engineer' : 'Director'},${i ? 1 : ''}`);
    const graph = await open('a.csv', ['id,name,job_title,manager', ...rows]);
    expect(graph.autoOptions).to.include({ nodeShape: 'card', nodeText: 'name', nodeRows: 'job_title' });
    expect(await graph.toSVG()).to.include('>Director<');
  });
});

it('auto keeps a diagram with very long texts a diagram', async () => {
  const label = 'a rather long text '.repeat(30);
  const graph = await open('a.dot', [
    'digraph {',
    ...range(30, (i) => `n${i} [label="${i} ${label}"]; n${i} -> n${i + 1}`),
    '}',
  ]);
  expect(graph).to.include({ layout: 'layered', diagram: true, nodeText: 'name' });
});

describe('auto with the options of a diagram', () => {
  it('draws a graph with cycles in ranks', async () => {
    const data = () => ({
      links: Array.from({ length: 16 }, (_, i) => ({ source: i % 8, target: (i + 1 + (i >> 3)) % 8 })),
    });
    const layoutWith = async (options) => (await settled({ auto: true, data: data(), ...options })).autoOptions.layout;
    expect(await layoutWith({})).not.to.equal('layered');
    for (const options of [{ nodeRows: () => ['row'] }, { nodeWidth: 50 }, { linkRouting: 'orthogonal' }])
      expect(await layoutWith(options)).to.equal('layered');
  });
});
