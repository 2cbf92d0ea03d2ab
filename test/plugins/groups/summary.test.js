import { expect } from '@open-wc/testing';
import { shownText, textsOf } from '../../support/drawn-text.js';
import { texts } from '../auto/support.js';
import { mount, mountStill, onPage, part, pixelAt, record } from '../../support/graph.js';
import { mouse } from '../../support/input.js';
import { drawn } from '../../support/stability.js';

/** Five pods of one team, each of which calls the database. */
function services(linkOf = () => ({})) {
  const pods = [0, 1, 2, 3, 4].map((i) => ({ id: `pod${i}`, team: 2, tier: 1, cpu: 4, zone: 'eu', up: i < 4 }));
  return {
    nodes: [
      ...pods.map((pod, i) => ({ ...pod, x: -100, y: 20 * i - 40 })),
      { id: 'db', x: 100, y: 0, tier: 0, cpu: 8 },
    ],
    links: pods.map(({ id }, i) => ({ source: id, target: 'db', rps: 100, ...linkOf(i) })),
    groupLabels: { 2: 'Checkout' },
  };
}
const GROUP = { x: -100, y: 0 };
const collapsed = (options, linkOf) =>
  mountStill({ data: services(linkOf), nodeGroup: 'team', collapsedGroups: [2], ...options });
const linkTexts = async (graph) => textsOf(await shownText(graph)).filter((text) => !text.includes('+5'));

async function tooltipAt(graph, point) {
  await mouse.move(onPage(graph, point));
  return part(graph, 'tooltip').textContent;
}

afterEach(() => mouse.move({ x: 700, y: 550 }));

describe('a merged link', () => {
  for (const [name, linkText, linkOf, expected] of [
    ['a number', 'rps', undefined, '5 links'],
    ['a text made of a number', ({ rps }) => `${rps.toFixed()} rps`, undefined, '5 links'],
    ['a number in a text', 'label', () => ({ label: '100 rps' }), '5 links'],
    ['a text that most have', 'label', (i) => ({ label: i ? 'reads' : 'writes' }), '5 links'],
    ['the ids of its ends', ({ source, target }) => `${source.id}>${target.id}`, undefined, 'Checkout>db'],
    ['a word that all have', 'label', () => ({ label: 'HTTP/2' }), 'HTTP/2'],
    [
      'a sum that the page makes',
      ({ members, rps }) => members?.reduce((a, b) => a + b.rps, 0) ?? rps,
      undefined,
      '500',
    ],
    ['a maximum that the page takes', ({ members }) => Math.max(...members.map(({ rps }) => rps)), undefined, '100'],
  ]) {
    it(`says “${expected}” for ${name}, also in its tooltip`, async () => {
      const graph = await collapsed({ linkText, linkLabel: linkText }, linkOf);
      expect(await linkTexts(graph)).to.eql([expected]);
      expect(await tooltipAt(graph, { x: 50, y: 0 })).to.equal(expected);
    });
  }

  it('shows its count where its members have no text, and the text of a lone member', async () => {
    const graph = await collapsed({ linkText: 'label' });
    expect(await linkTexts(graph)).to.eql(['5']);
    Object.assign(graph, { linkText: 'rps', linkFilter: ({ source }) => source.id === 'pod0' });
    expect(await linkTexts(graph)).to.eql(['100']);
  });
});

it('two groups with one title each have a row in the legend', async () => {
  const data = { nodes: [1, 1, 2].map((team, id) => ({ id, team })), groupLabels: { 1: 'Store', 2: 'Store' } };
  const graph = await mount({ data, nodeGroup: 'team', legend: true, width: 780 });
  expect([texts(graph, 'legend-name'), texts(graph, 'legend-count')]).to.eql([
    ['Store', 'Store (2)'],
    ['2', '1'],
  ]);
});

describe('a collapsed group', () => {
  it('has the fields that all members share, but for quantities', async () => {
    const { nodes, links } = await drawn(await collapsed());
    expect(nodes[0]).to.include({ team: 2, zone: 'eu', name: 'Checkout' });
    expect([nodes[0].cpu, nodes[0].up, links[0].rps]).to.eql([undefined, undefined, undefined]);
  });

  it('can be selected from the start', async () => {
    expect((await collapsed({ selection: ['group:2'] })).selection.length).to.equal(5);
  });

  it('has the colour of its members only where they agree', async () => {
    const graph = await collapsed({ nodeColor: ({ tier }) => ['red', 'blue'][tier] });
    expect(pixelAt(graph, GROUP)).to.eql([0, 0, 255, 255]);
    graph.nodeColor = ({ up }) => (up ? 'lime' : 'red');
    await graph.whenSettled();
    expect(pixelAt(graph, GROUP)).not.to.eql([0, 255, 0, 255]);
  });

  for (const [name, options] of Object.entries({
    'the id': { nodeText: 'id', nodeLabel: 'id' },
    'a text made of the id': { nodeText: ({ id }) => id.toUpperCase(), nodeLabel: ({ id }) => `Node ${id}` },
    'a field of its members': { nodeText: ({ cpu }) => `${cpu} cores`, nodeLabel: ({ name, up }) => `${name}: ${up}` },
    'a box with no text set': { nodeShape: 'text', nodeLabel: 'id' },
  })) {
    it(`shows its label in place of ${name}, once`, async () => {
      const graph = await collapsed(options);
      expect(textsOf(await shownText(graph)).filter((text) => /Checkout|group|undefined/i.test(text))).to.eql([
        'Checkout',
      ]);
      expect(await tooltipAt(graph, GROUP)).to.equal('Checkout');
    });
  }

  for (const options of [{ nodeText: 'id' }, { nodeShape: 'text' }]) {
    it(`opens on a click on its name, which shows a hand, with ${JSON.stringify(options)}`, async () => {
      const graph = await collapsed(options);
      const toggles = record(graph, 'group-toggle');
      const cursorAt = async (point) => {
        await mouse.move(point);
        return getComputedStyle(part(graph, 'canvas')).cursor;
      };
      const lines = await shownText(graph);
      const middleOf = (text) => {
        const [a, , c] = lines.find((line) => line.text === text).corners;
        const { x, y } = graph.getBoundingClientRect();
        return { x: x + (a.x + c.x) / 2, y: y + (a.y + c.y) / 2 };
      };
      const free = onPage(graph, { x: 0, y: 100 });
      const cursors = [];
      for (const point of [middleOf('+5'), free, middleOf('Checkout'), free]) cursors.push(await cursorAt(point));
      expect(cursors).to.eql(['pointer', 'auto', 'pointer', 'auto']);
      await mouse.doubleClick(middleOf('Checkout'));
      expect(toggles).to.eql([{ group: 2, collapsed: false }]);
    });
  }
});
