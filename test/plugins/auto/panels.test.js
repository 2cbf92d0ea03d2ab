import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { fold, SearchIndex } from '../../../src/plugins/search/search-index.ts';
import { press } from '../../support/exploring.js';
import { attach, mountStill, onPage, part, pixelAt, record } from '../../support/graph.js';
import { keyboard, mouse } from '../../support/input.js';
import { clickOn, focusedIn, linksOf, parts, texts, violationsIn } from './support.js';

const data = {
  nodes: [
    { id: 'a', name: 'Zoë Müller', city: 'Łódź', tags: ['x', { deep: { deeper: 1 } }], note: '<img src=x>' },
    { id: 'b', name: 'Anna Zoeller', city: 'Oslo' },
    { id: 'c', name: 'Bozoe', city: 'Oslo' },
    { id: 'd', name: 'Dan', city: 'Zoetermeer' },
    { id: 'e', name: 'Eve' },
    { id: 'f', name: 'Fay' },
  ].map((node, i) => ({ ...node, color: 'red', x: 40 * i, y: 60 + 30 * (i % 2) })),
  links: linksOf('a-b b-c c-d e-a', { name: 'knows' }),
};
const wide = { data, width: 760, height: 420 };

/** The ids of the nodes that are drawn at full strength. */
async function brightIn(graph) {
  await graph.whenSettled();
  return graph.nodes.flatMap((node) => (pixelAt(graph, node)[3] === 255 ? node.id : [])).join('');
}

async function type(graph, text) {
  part(graph, 'search').select();
  await press(...text);
}

describe('the search index', () => {
  function find(nodes, text, limit = 8) {
    const index = new SearchIndex();
    while (!index.extend(nodes, ({ name }) => name, 3));
    return index.find({
      text,
      limit,
      visible: new Uint8Array(nodes.length).fill(1),
      importance: (i) => nodes[i].index ?? 0,
    });
  }

  it('ignores case and accents, but not the marks that spell a word', () => {
    expect(['İSTANBUL', 'Straße', 'Ærø', 'ΟΔΌΣ', 'Ｆｕｌｌ'].map(fold)).to.eql([
      'istanbul',
      'strasse',
      'aero',
      'οδοσ',
      'full',
    ]);
    expect(fold('कुल')).not.to.equal(fold('कल'));
  });

  it('ranks the whole name first, then its start, a word, a field and a part; and equals by importance', () => {
    const nodes = [{ name: 'x', bio: 'martial' }, { name: 'smart' }, { name: 'y', topic: 'Art' }, { name: 'pop art' }];
    nodes.push({ name: 'artist' }, { name: 'artisans', index: 5 }, { name: 'ART' }, { name: 'none' });
    expect(find(nodes, 'art').best).to.eql([6, 5, 4, 3, 2, 1, 0]);
  });

  it('finds exactly the nodes that hold every word, and the best whatever the limit', () => {
    const word = fc.string({ unit: fc.constantFrom(...'abÁ.( '), maxLength: 5 });
    const holds = (nodes, text) => {
      const words = fold(text).split(' ').filter(Boolean);
      const fits = ({ name, note }) => words.length && words.every((word) => fold(`${name}\n${note}`).includes(word));
      expect([...find(nodes, text).all]).to.eql(nodes.flatMap((node, i) => (fits(node) ? i : [])));
      expect(find(nodes, text, 2).best).to.eql(find(nodes, text, 99).best.slice(0, 2));
    };
    fc.assert(fc.property(fc.array(fc.record({ name: word, note: word })), word, holds), { seed: 1, numRuns: 200 });
  });
});

describe('search', () => {
  it('lists and brings out the matches, and leaves the option highlighted alone', async () => {
    const graph = await mountStill({ ...wide, search: true, highlighted: ['f'] });
    await type(graph, 'zoe');
    expect(texts(graph, 'search-result')).to.eql(['Zoë Müller', 'Anna Zoeller', 'Bozoe', 'Dancity: Zoetermeer']);
    expect([await brightIn(graph), texts(graph, 'search-status')]).to.eql(['abcd', ['4 matches']]);
    graph.patch({ update: { nodes: [{ id: 'e', name: 'Zoe' }] } });
    expect([await brightIn(graph), texts(graph, 'search-result')[0]]).to.eql(['abcde', 'Zoe']);
    graph.patch({ add: { nodes: [{ id: 'g', name: 'Zoey', color: 'red', x: 99, y: 150 }] } });
    expect(await brightIn(graph)).to.equal('abcdeg');
    await press('Escape');
    expect([part(graph, 'search').ariaExpanded, await brightIn(graph)]).to.eql(['false', 'abcdeg']);
    await press('Escape');
    expect([part(graph, 'search').value, await brightIn(graph)]).to.eql(['', 'f']);
  });

  it('selects a node and glides to it on Enter or a click', async () => {
    const graph = await mountStill({ ...wide, search: true });
    await graph.zoom(0.3).whenSettled();
    const changes = record(graph, 'selection-change');
    await type(graph, 'oslo');
    await press('ArrowDown', 'Enter');
    await graph.whenSettled();
    expect([graph.selection, graph.centerAt(), graph.zoom(), changes.length]).to.eql([['b'], { x: 40, y: 90 }, 1, 1]);
    await type(graph, 'lodz');
    await clickOn(part(graph, 'search-result'));
    await graph.whenSettled();
    expect([graph.selection, focusedIn(graph).value]).to.eql([['a'], 'Zoë Müller']);
  });

  it('passes over hidden nodes, and says so in the words of the page', async () => {
    const messages = { search: 'Suche', searchNone: 'Nichts' };
    const graph = await mountStill({ ...wide, search: true, nodeVisibility: ({ id }) => id !== 'e', messages });
    await type(graph, 'eve');
    await press('Enter');
    expect([part(graph, 'search').ariaLabel, ...texts(graph, 'search-status'), ...graph.selection]).to.eql([
      'Suche',
      'Nichts',
    ]);
  });
});

describe('details', () => {
  it("show a clicked node's fields as text, and walk along its neighbours", async () => {
    const graph = await mountStill({ ...wide, details: true });
    expect(part(graph, 'details')).to.equal(null);
    await mouse.click(onPage(graph, graph.getNode('a')));
    await graph.whenSettled();
    const fields = [...part(graph, 'details-fields').children].map(({ textContent }) => textContent);
    expect(fields).to.eql(['id', 'a', 'city', 'Łódź', 'tags', 'x, {deep: …}', 'note', '<img src=x>', 'color', 'red']);
    expect(texts(graph, 'details-node')).to.eql(['Anna Zoellerknows', 'Eveknows']);
    await clickOn(part(graph, 'details-node'));
    await graph.whenSettled();
    expect([graph.selection, graph.centerAt(), focusedIn(graph).textContent]).to.eql([
      ['b'],
      { x: 40, y: 90 },
      'Anna Zoeller',
    ]);
    await press('Tab', 'Tab', 'Enter');
    await graph.whenSettled();
    expect(graph.selection).to.eql(['a']);
    await press('Escape');
    await graph.whenSettled();
    expect([part(graph, 'details'), focusedIn(graph).localName]).to.eql([null, 'canvas']);
  });

  it('show and bring out a shortest path, along the arrows where one exists', async () => {
    const graph = await mountStill({ ...wide, details: true, selection: ['d'] });
    await keyboard.holding('Shift', () => mouse.click(onPage(graph, graph.getNode('a'))));
    await mouse.move({ x: 700, y: 20 });
    expect([await brightIn(graph), ...texts(graph, 'details-heading')]).to.eql(['abcd', 'Shortest path: 3 links']);
    expect(texts(graph, 'details-title')).to.eql(['Dan to Zoë Müller']);
    graph.patch({ add: { links: linksOf('e-d') } });
    expect(await brightIn(graph)).to.equal('ade');
    graph.directed = true;
    expect([await brightIn(graph), ...texts(graph, 'details-title')]).to.eql(['abcd', 'Zoë Müller to Dan']);
    graph.selection = ['a', 'f'];
    expect([await brightIn(graph), ...texts(graph, 'details-note')]).to.eql(['abcdef', 'No path joins them.']);
  });

  it("list a hub's neighbours page by page", async () => {
    const links = Array.from({ length: 90 }, (_, target) => ({ source: 'hub', target }));
    const graph = await mountStill({ ...wide, data: { links }, details: true, selection: ['hub'] });
    part(graph, 'details-more').focus();
    await press('Enter');
    expect([parts(graph, 'details-node').length, focusedIn(graph).textContent]).to.eql([80, '40']);
    expect(texts(graph, 'details-more')).to.eql(['10 more…']);
  });

  it('give way to a slot, and lie along the bottom of a narrow element', async () => {
    const graph = await mountStill({ ...wide, details: true, selection: ['a'] });
    graph.innerHTML = '<p slot="details" style="height: 90px">Mine</p>';
    await graph.whenSettled();
    expect([graph.firstChild.offsetHeight, part(graph, 'details-title').offsetHeight]).to.eql([90, 0]);
    await Object.assign(graph, { width: 380 }).whenSettled();
    const { width, bottom } = part(graph, 'details').getBoundingClientRect();
    expect([width, graph.getBoundingClientRect().bottom - bottom]).to.eql([360, 10]);
  });
});

describe('search and details', () => {
  for (const colorScheme of ['light', 'dark']) {
    it(`pass axe on a ${colorScheme} page`, async () => {
      const main = attach(document.createElement('main'));
      Object.assign(main.style, { colorScheme, background: 'Canvas', color: 'CanvasText' });
      const graph = await mountStill({ ...wide, search: true, details: true, selection: ['a'] }, {}, main);
      expect(await violationsIn(main)).to.eql([]);
      await type(graph, 'zoe');
      expect(await violationsIn(main)).to.eql([]);
    });
  }
});
