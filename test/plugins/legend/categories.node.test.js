// What colours and the legend say, read from an export.

import { expect } from 'chai';
import { create, settled } from '../../headless/support.js';

/** A graph whose `picture()` gives the colour of each item, and the texts of the legend. */
async function show(options, file) {
  const seen = {};
  const spy = { name: 'spy', setup: (host) => void (seen.host = host) };
  const graph = await settled({ legend: true, cooldownTicks: 0, plugins: [spy], ...options }, file);
  const colorsOf = ({ color }) => Array.from(color.index, (place) => color.css[place]);
  graph.picture = async () => {
    await graph.whenSettled();
    const { nodes, links } = seen.host.scene;
    return { nodes: colorsOf(nodes), links: colorsOf(links), widths: [...links.width], legend: await textsOf(graph) };
  };
  return graph;
}

const textsOf = async (graph) =>
  [...(await graph.toSVG()).matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text).join('|');
const pictureOf = async (...parameters) => (await show(...parameters)).picture();
const nodesOf = (...records) => ({ nodes: records.map((fields, id) => ({ id, ...fields })), links: [] });
const teams = (...names) => nodesOf(...names.map((team) => ({ team })));
const NEUTRAL = '#b6bbc3';

describe('an item without a value', () => {
  for (const options of [{}, { nodePalette: 'colorblind' }, { nodePalette: ['red', 'blue'] }]) {
    it(`is neutral and has a row, with ${JSON.stringify(options)}`, async () => {
      const data = teams('a', 0, undefined, null, '', NaN, []);
      const { nodes, legend } = await pictureOf({ data, nodeAutoColorBy: 'team', ...options });
      expect(nodes.slice(2)).to.eql(Array(5).fill(NEUTRAL));
      expect(new Set(nodes).size).to.equal(3);
      expect(legend).to.equal('team|0|1|a|1|No value|5');
    });
  }

  it('is apart from the categories beyond a palette', async () => {
    const data = teams(...'aaabc', null);
    const { nodes, legend } = await pictureOf({ data, nodeAutoColorBy: 'team', nodePalette: ['red'] });
    expect(new Set(nodes).size).to.equal(3);
    expect(legend).to.equal('team|a|3|Other|2|No value|1');
  });

  it('may be a link, or a node outside the groups that give the colours', async () => {
    const data = { ...teams('a', null), links: ['road', null].map((kind) => ({ source: 0, target: 1, kind })) };
    const { nodes, links, legend } = await pictureOf({ data, nodeGroup: 'team', linkAutoColorBy: 'kind' });
    expect([nodes[1], links[1]]).to.eql([NEUTRAL, NEUTRAL]);
    expect(legend).to.include('Nodes|a|1|No value|1|kind|road|1|No value|1');
  });

  it('keeps the default colour where no item has a value', async () => {
    const { nodes, legend } = await pictureOf({ data: teams('a'), nodeAutoColorBy: 'tema' });
    expect([nodes, legend]).to.eql([['#4272d7'], '']);
  });
});

describe('the counts of the legend', () => {
  it('go by category, whatever colour a node has', async () => {
    for (const [color, nodePalette] of [['#4c7fe6'], ['red', ['red', 'blue']], ['#4c7fe6', ['red', 'blue']]]) {
      const data = nodesOf(...[...'aaab'].map((team) => ({ team })), { team: 'b', color }, { team: 'c', color });
      const { nodes, legend } = await pictureOf({ data, nodeAutoColorBy: 'team', nodePalette });
      expect([nodes[4], legend]).to.eql([color, 'team|a|3|b|2|c|1']);
    }
  });

  it('stay as they are when a group collapses, as do the colours', async () => {
    const data = nodesOf(...[...'aab'].map((team) => ({ team, site: 'x' })), { site: 'x' }, { team: 'c' });
    data.links = ['road', 'rail', 'road'].map((kind, source) => ({ source, target: 4, kind }));
    const options = { nodeAutoColorBy: 'team', nodePalette: 'colorblind', linkAutoColorBy: 'kind', nodeGroup: 'site' };
    const graph = await show({ data, ...options });
    const before = await graph.picture();
    graph.collapsedGroups = ['x'];
    const after = await graph.picture();
    expect(after.nodes).to.have.length(2);
    expect(after.legend).to.include('team|a|2|b|1|c|1|No value|1|kind|rail|1|road|2');
    graph.collapsedGroups = [];
    expect(await graph.picture()).to.eql(before);
  });

  it('count the members of a collapsed group that gives the colour', async () => {
    const { legend } = await pictureOf({ data: teams(...'aaab'), nodeGroup: 'team', collapsedGroups: ['a'] });
    expect(legend).to.include('Nodes|a|3|b|1');
  });
});

describe("the data's own colours", () => {
  const data = nodesOf(...[...'aab'].map((team) => ({ team, color: 'red' })));
  const colorCount = async (options) =>
    new Set((await pictureOf({ data, nodeAutoColorBy: 'team', ...options })).nodes).size;

  it('win over a category, unless nodeColor is empty', async () => {
    expect([await colorCount({}), await colorCount({ nodeColor: '' })]).to.eql([1, 2]);
  });

  it('give way with auto, unless the page asks for them', async () => {
    expect([await colorCount({ auto: true }), await colorCount({ auto: true, nodeColor: 'color' })]).to.eql([2, 1]);
  });
});

describe('signed weights', () => {
  const dataOf = (field, ...values) => ({
    links: values.map((value, source) => ({ source, target: (source + 1) % values.length, [field]: value })),
  });

  it('get a width by magnitude and a colour by sign from auto', async () => {
    const file = new File(['source,target,weight\na,b,-10\nb,c,1\nc,a,10\n'], 'signed.csv');
    for (const parameters of [[{ auto: true }, file], [{ auto: true, data: dataOf('weight', -10, 1, 10) }]]) {
      const { links, widths, legend } = await pictureOf(...parameters);
      expect([new Set(links).size, widths]).to.eql([3, [6, 1, 6]]);
      expect(legend).to.include('weight|-10|0|10|weight (absolute)|1|6|10');
    }
  });

  it('keep the colour of their sign where all are negative, or have no magnitude', async () => {
    const [negative, positive] = (await pictureOf({ auto: true, data: dataOf('sign', -1, 1, 1) })).links;
    expect(negative).not.to.equal(positive);
    expect((await pictureOf({ auto: true, data: dataOf('weight', -8, -1, -2) })).links[0]).to.equal(negative);
  });

  it('are named where a range draws them as its least value', async () => {
    const data = dataOf('weight', -10, 1, 10, null);
    const { graph } = create({ data, legend: true, linkWidth: 'weight', linkWidthRange: [1, 6] });
    expect(await textsOf(graph)).to.equal('weight|1|6|10|Below 0 / No value: drawn as 1');
  });
});
