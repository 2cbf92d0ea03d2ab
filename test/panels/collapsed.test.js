// What the picture and the panels say of a collapsed group's members.

import { expect } from '@open-wc/testing';
import { press } from '../support/exploring.js';
import { mountStill, part, pixelAt } from '../support/graph.js';
import { mouse, skipAnimations } from '../support/input.js';
import { clickOn, parts, texts } from './support.js';

const [RED, BLUE, WHITE] = ['255,0,0,255', '0,0,255,255', '255,255,255,255'];

/** The group's node stands at the origin. */
const show = (options) =>
  mountStill({
    data: {
      nodes: [
        { id: 'Ada', site: 'Oslo', team: 'x', load: 1, x: -10, y: 0 },
        { id: 'Bo', site: 'Oslo', team: 'y', load: 9, x: 10, y: 0 },
        { id: 'Cy', team: 'x', load: 5, x: 120, y: 0 },
      ],
      links: [
        { source: 'Ada', target: 'Cy', kind: 'http' },
        { source: 'Bo', target: 'Cy', kind: 'grpc' },
      ],
    },
    ...{ width: 780, height: 420, nodeRelSize: 8, linkWidth: 6, nodeGroup: 'site', collapsedGroups: ['Oslo'] },
    ...{ nodeAutoColorBy: 'team', linkAutoColorBy: 'kind', nodePalette: ['red', 'blue'], linkPalette: ['red', 'blue'] },
    ...options,
  });
const change = (graph, options) => Object.assign(graph, options).whenSettled();
const colorsAt = (graph, ...xs) => xs.map((x) => pixelAt(graph, { x, y: 0 }).join());
const halves = (graph) => colorsAt(graph, 7, -7);
// The link's count covers its middle.
const stripes = (graph) => colorsAt(graph, 42, 46);

async function hide(graph, name) {
  await clickOn(parts(graph, 'legend-toggle')[texts(graph, 'legend-name').indexOf(name)]);
  await graph.whenSettled();
}

async function find(graph, text) {
  part(graph, 'search').focus();
  part(graph, 'search').select();
  for (const key of text) await press(key);
  return texts(graph, 'search-result');
}

skipAnimations();
afterEach(() => mouse.move({ x: 795, y: 595 }));

describe('a group of several categories', () => {
  it('is a pie and its link is striped, also when highlighted and in an export', async () => {
    const graph = await show();
    expect([...halves(graph), ...stripes(graph)]).to.eql([RED, BLUE, RED, BLUE]);
    const svg = await graph.toSVG();
    expect([svg.includes('fill="#0000ff"'), svg.includes('stroke="#0000ff"')]).to.eql([true, true]);
    await change(graph, { highlight: 'neighbors', selectable: true, selection: ['Cy'] });
    expect([...halves(graph), ...stripes(graph)]).to.eql([RED, BLUE, RED, BLUE]);
  });

  it('keeps the text of a box clear, and has a bar of its colours', async () => {
    const graph = await show({ nodeShape: 'text', linkAutoColorBy: undefined });
    expect(halves(graph)).not.to.include(BLUE);
    expect(await graph.toSVG()).to.include('fill="#0000ff"');
  });

  it('takes no category from a function, unless that knows of groups', async () => {
    const graph = await show({ nodeAutoColorBy: ({ load }) => (load > 7 ? 'high' : 'low') });
    expect(halves(graph)).to.eql([RED, BLUE]);
    await change(graph, { nodeAutoColorBy: ({ members, team }) => (members ? 'x' : team) });
    expect(new Set(halves(graph)).size).to.equal(1);
  });

  it('is hollow under a colour scale, and is not called "No value"', async () => {
    const graph = await show({ nodeColorScale: 'load', legend: true });
    expect(halves(graph)).to.eql([WHITE, WHITE]);
    expect(texts(graph, 'legend-name')).to.eql(['grpc', 'http']);
  });

  it('tells what the legend hides of it', async () => {
    const graph = await show({ legend: true, details: true, search: true, highlight: 'none' });
    await hide(graph, 'y');
    expect(halves(graph)).to.eql([RED, RED]);
    await change(graph, { selection: ['group:Oslo'] });
    expect(texts(graph, 'details-note')).to.eql(['Nodes in this group: 2', 'Of these, the legend hides: 1']);
    expect(texts(graph, 'details-node')).to.eql(['Cy2 links (1 hidden)']);
    expect(await find(graph, 'bo')).to.eql([]);
    // Two clicks in a row on one category could count as a double click.
    await hide(graph, 'http');
    await hide(graph, 'y');
    expect(texts(graph, 'details-note')).to.eql(['Nodes in this group: 2']);
    expect(texts(graph, 'details-node')).to.eql(['Cy2 links (1 hidden)']);
  });
});

describe('a search with a collapsed group', () => {
  it('neither matches nor shows the made-up id', async () => {
    const graph = await show({ search: true, details: true, groupLabel: () => '' });
    expect(await find(graph, 'group')).to.eql([]);
    expect((await find(graph, 'oslo'))[0]).to.equal('Oslo');
    await press('Enter');
    await graph.whenSettled();
    expect(texts(graph, 'details-title')).to.eql(['Oslo']);
  });

  it('finds a member, follows its group as that opens, and opens the way to it', async () => {
    const graph = await show({ search: true, details: true });
    expect(await find(graph, 'bo')).to.eql(['Boin group Oslo']);
    await change(graph, { collapsedGroups: [] });
    expect(texts(graph, 'search-result')).to.eql(['Bo']);
    await change(graph, { collapsedGroups: ['Oslo'] });
    await press('Enter');
    await graph.whenSettled();
    expect([part(graph, 'search').value, ...texts(graph, 'details-title')]).to.eql(['Bo', 'Bo']);
    expect(graph.collapsedGroups).to.eql([]);
  });
});
