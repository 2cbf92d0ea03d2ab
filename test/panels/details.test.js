import { expect } from '@open-wc/testing';
import { press } from '../support/exploring.js';
import { mount, mountStill, onPage, part, pixelAt } from '../support/graph.js';
import { itOutsideWebKit, keyboard, mouse, skipAnimations, touch } from '../support/input.js';
import { clickOn, covers, focusedIn, linksOf, middleOf, staff, texts } from './support.js';

const nodes = [...'abcde'].map((id, i) => ({ id, name: id.toUpperCase(), color: 'red', x: 60 * i, y: 30 * (i % 2) }));
const chain = { nodes, links: linksOf('a-b b-c c-d') };
const wide = { data: chain, details: true, width: 780, height: 420 };

const said = (graph) => ['title', 'note', 'heading', 'node'].flatMap((name) => texts(graph, `details-${name}`));
const change = (graph, options) => Object.assign(graph, options).whenSettled();

function isInView(graph, id) {
  const point = onPage(graph, graph.getNode(id));
  return covers(graph.getBoundingClientRect(), point) && !covers(part(graph, 'details').getBoundingClientRect(), point);
}

skipAnimations();
afterEach(() => mouse.move({ x: 795, y: 595 }));

describe('the details', () => {
  it('list each of several links to one node, and loops', async () => {
    const links = [10, 20, 9000].map((amount) => ({ source: 'a', target: 'b', amount }));
    links.push({ source: 'b', target: 'a', amount: 1 }, { source: 'a', target: 'a', amount: 5 });
    const graph = await mountStill({
      ...wide,
      data: { nodes, links },
      directed: true,
      linkText: 'amount',
      selection: ['a'],
    });
    expect(texts(graph, 'details-heading')).to.eql(['Links to (3)', 'Linked from (1)', 'Links to itself (1)']);
    expect(texts(graph, 'details-node')).to.eql(['B10', 'B20', 'B9000', 'B1', 'A5']);
    await change(graph, { selection: ['a', 'b'] });
    expect(texts(graph, 'details-node')).to.eql(['A', 'Bany of 3 links']);
    await change(graph, { selection: ['a'], directed: false, linkText: null });
    expect(texts(graph, 'details-heading')).to.eql(['Links (4)', 'Links to itself (1)']);
    expect(texts(graph, 'details-node')[2]).to.equal('Bamount: 9000');
  });

  it('tell parallel links with one text apart by the fields in which they differ', async () => {
    const fields = [{ amount: 10 }, { amount: 9000 }, { amount: 10, late: true }, { kind: 'owes', amount: 1 }];
    const links = fields.map((own) => ({ source: 'a', target: 'b', kind: 'pays', bank: 'X', ...own }));
    links.push({ source: 'a', target: 'c', kind: 'pays', amount: 7 });
    const graph = await mountStill({ ...wide, data: { nodes, links }, linkText: 'kind', selection: ['a'] });
    const rows = ['Bpays, amount: 10', 'Bpays, amount: 9000', 'Bpays, amount: 10, late: true', 'Bowes', 'Cpays'];
    expect(texts(graph, 'details-node')).to.eql(rows);
    await change(graph, { linkText: null });
    expect(texts(graph, 'details-node')[3]).to.equal('Bkind: owes, amount: 1');
  });

  it('say so where they show a part', async () => {
    const data = structuredClone(chain);
    Object.assign(data.nodes[1], { text: 'x'.repeat(700), list: Array(45).fill(1) });
    const graph = await mountStill({ ...wide, data, selection: ['b'], nodeVisibility: ({ id }) => id !== 'c' });
    const fields = part(graph, 'details-fields').textContent;
    expect(fields).to.include('x… (700 characters in all)').and.include('1, 15 more…');
    expect(said(graph)).to.eql(['B', 'Hidden links: 1', 'Neighbors (1)', 'A']);
    await change(graph, { selection: ['a', 'c', 'd'] });
    expect(texts(graph, 'details-note')).to.eql([
      'No path joins them.',
      'Only the links that are shown count.',
      'Selected but hidden: 1',
    ]);
  });

  it('give a collapsed group only the fields that hold for all of it, and its turn in a path', async () => {
    const data = structuredClone(chain);
    data.links.push(...linksOf('a-d'));
    data.nodes.slice(0, 3).forEach((node, i) => Object.assign(node, { team: 'T', city: i ? 'Oslo' : 'Rome' }));
    const graph = await mountStill({ ...wide, data, nodeGroup: 'team', collapsedGroups: ['T'], selection: [...'abc'] });
    expect(part(graph, 'details-fields').textContent).to.include('colorred').and.not.include('Oslo');
    expect(said(graph).slice(1)).to.eql(['Nodes in this group: 3', 'Links (2)', 'D2 links']);
    await change(graph, { selection: [...'abcd'] });
    expect(texts(graph, 'details-title')[0]).to.match(/^T.* to D$/);
  });

  it('say that the direction asked for has no path', async () => {
    const graph = await mountStill({ ...wide, directed: true });
    await mouse.click(onPage(graph, graph.getNode('c')));
    await keyboard.holding('Shift', () => mouse.click(onPage(graph, graph.getNode('a'))));
    await graph.whenSettled();
    const note = 'No path follows the arrows from C to A. This one leads the other way.';
    expect(said(graph)).to.eql(['A to C', note, 'Shortest path: 2 links', 'A', 'B', 'C']);
    await change(graph, { selection: ['a', 'c'] });
    expect(texts(graph, 'details-note')).to.eql([]);
    await change(graph, { data: { nodes, links: linksOf('a-b c-b') }, selection: ['c', 'a'] });
    expect(said(graph).slice(0, 2)).to.eql(['C to A', 'No path follows the arrows.']);
  });

  it('let the matches of a search light up over a path', async () => {
    const graph = await mountStill({ ...wide, search: true, selection: ['a', 'b'] });
    const bright = () => graph.nodes.flatMap((node) => (pixelAt(graph, node)[3] === 255 ? node.id : [])).join('');
    graph.patch({ update: { nodes: [{ id: 'e', name: 'Zoe' }] } });
    part(graph, 'search').focus();
    await press('z');
    await graph.whenSettled();
    expect(bright()).to.equal('e');
    await press('Backspace');
    await graph.whenSettled();
    expect(bright()).to.equal('ab');
  });

  it('hide neither a chosen node, nor the ends of a path, nor the node of the keyboard', async () => {
    const graph = await mountStill({ ...wide, data: staff() });
    const putUnderPanel = () => graph.zoom(1).centerAt(300, 140).whenSettled();
    await putUnderPanel();
    await change(graph, { selection: [0] });
    expect(isInView(graph, 0)).to.equal(true);
    await putUnderPanel();
    await change(graph, { selection: [4, 0] });
    expect([isInView(graph, 0), isInView(graph, 4)]).to.eql([true, true]);
    await change(graph, { selection: [] });
    graph.focus();
    await press('Home');
    await putUnderPanel();
    await press('Enter');
    await graph.whenSettled();
    expect([graph.selection, isInView(graph, 0)]).to.eql([[0], true]);
  });
});

describe('"Path to…"', () => {
  itOutsideWebKit('ends at the next node that is tapped, and outlasts a tap that misses', async () => {
    const graph = await mount({ ...wide, cooldownTicks: 0, width: 360, height: 560 });
    const tap = (point) => touch.tap(point).then(() => graph.whenSettled());
    await tap(onPage(graph, graph.getNode('d')));
    await tap(middleOf(part(graph, 'details-path')));
    await tap({ x: 40, y: 40 });
    expect([graph.selection, texts(graph, 'details-path')]).to.eql([['d'], ['Cancel']]);
    await tap(onPage(graph, graph.getNode('a')));
    expect([graph.selection, texts(graph, 'details-title')]).to.eql([['d', 'a'], ['D to A']]);
  });

  it('ends at a match of the search, and brings both ends into view', async () => {
    const graph = await mountStill({ ...wide, data: staff(), search: true, selection: [0] });
    await graph.zoom(6).whenSettled();
    await clickOn(part(graph, 'details-path'));
    await clickOn(part(graph, 'search'));
    await press('1', '9', 'Enter');
    await graph.whenSettled();
    expect([graph.selection, isInView(graph, 0), isInView(graph, 19)]).to.eql([[0, 19], true, true]);
  });

  it('works by keyboard, and is cancelled by Escape or its button', async () => {
    const graph = await mountStill({ ...wide, selection: ['a'] });
    const state = () => [graph.selection, ...texts(graph, 'details-path')];
    part(graph, 'details-path').focus();
    await press('Enter');
    expect([focusedIn(graph).localName, ...state()]).to.eql(['canvas', ['a'], 'Cancel']);
    await press('Escape');
    expect(state()).to.eql([['a'], 'Path to…']);
    for (let i = 0; i < 2; i++) await clickOn(part(graph, 'details-path'));
    expect(state()).to.eql([['a'], 'Path to…']);
    await press('Enter', 'PageDown', 'PageDown', 'Enter');
    await graph.whenSettled();
    expect([graph.selection, texts(graph, 'details-title')]).to.eql([['a', 'c'], ['A to C']]);
  });

  it('mentions Shift where there is a mouse', async () => {
    const graph = await mountStill({ ...wide, selection: ['a'] });
    expect(part(graph, 'details').textContent.includes('Shift')).to.equal(matchMedia('(any-hover: hover)').matches);
  });
});
