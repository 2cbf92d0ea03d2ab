import { expect } from 'chai';
import fc from 'fast-check';
import mermaid from 'mermaid';
import { decodeEntities } from '../../src/formats/markup.ts';
import { DIAGRAMS } from './mermaid-samples.js';
import { column, expectRefusal, pairs, read } from './support.js';

const byId = ({ nodes }) => Object.fromEntries(nodes.map((node) => [node.id, node]));
const markers = ({ links }) =>
  links.map(({ sourceMarker = '', targetMarker = '' }) => `${sourceMarker}/${targetMarker}`);
const cellTexts = ({ rows = [] }) => rows.map((row) => (row.cells ? column(row.cells, 'text').join('|') : row));

describe('a Mermaid', () => {
  it('flowchart has its title, shapes, heads, lengths and outlines', async () => {
    const graph = await read(DIAGRAMS.flowchart);
    expect(graph.caption).to.equal("Orders: a 'tour'");
    expect(column(graph.nodes, 'shape')).to.eql(['stadium', 'diamond', 'cylinder', 'document', 'subroutine']);
    expect(markers(graph)).to.eql(['/', '/', 'dot/cross', 'arrow/arrow']);
    expect(column(graph.links, 'minLength')).to.eql([undefined, 2, undefined, undefined]);
    expect(byId(graph).e).to.include({ borderColor: '#f00', borderWidth: 1.1 }).and.not.have.property('color');
    expect(graph.defaultOptions).to.include({ diagram: true, linkRouting: 'orthogonal' });
  });

  it('state diagram has composite states, regions, pseudo-states and notes', async () => {
    const graph = await read(DIAGRAMS.state);
    const nodes = byId(graph);
    expect(nodes.idle).to.deep.include({ name: 'Waiting for input', shape: 'card', rows: ['entry / beep'] });
    expect(['[*]start', '[*]end', 'pick', 'split', '[note]'].map((id) => nodes[id].shape)).to.eql([
      'point',
      'ringed-point',
      'diamond',
      'bar',
      'note',
    ]);
    expect(nodes['[note]'].name).to.equal('Two\nlines');
    expect(nodes.sound).to.include({ group: 'Playing #1', color: '#f96' });
    expect(graph.groupParents).to.eql({ 'Playing #1': 'Playing', 'Playing #2': 'Playing', picture: 'Playing #2' });
    expect(graph.groupFields.Playing).to.include({ direction: 'td', color: '#f96' });
    expect(pairs(graph)).to.include.members([
      'split>group:Playing',
      'Playing #2/[*]start>group:picture',
      '[note]>idle',
    ]);
    expect([graph.direction, graph.links[1].name]).to.eql(['lr', 'press: twice']);
  });

  it('class diagram has compartments, relations and namespaces', async () => {
    const graph = await read(DIAGRAMS.class);
    const { Cart, Item } = byId(graph);
    expect(Cart).to.include({ name: 'Cart<T>', shownText: '«abstract»\nCart<T>', group: 'model' });
    expect(Cart.rows).to.eql([
      { cells: [{ text: '+List<List<T>> items', align: 'left' }] },
      { cells: [{ text: '-int count', underline: true, align: 'left' }] },
      { cells: [{ text: '+total(Map<K,V> rates) : Money', italic: true, align: 'left' }], divider: true },
    ]);
    expect(Item).to.deep.include({ name: 'Line item', attributes: ['#sku'], color: '#fed' });
    expect(markers(graph)).to.eql([
      'triangle/',
      'diamond/',
      '/triangle',
      'open-diamond/open-arrow',
      '/open-arrow',
      '/',
      '/open-dot',
      '/',
    ]);
    expect(column(graph.links, 'relation').join()).to.equal(
      'realization,composition,inheritance,aggregation,dependency,link,interface,',
    );
    expect(graph.links[1]).to.include({ sourceText: '1', targetText: '0..*', name: 'holds', directed: false });
    expect(graph.groupParents).to.eql({ model: 'shop' });
  });

  it('ER diagram has aligned attributes and cardinalities', async () => {
    const graph = await read(DIAGRAMS.er);
    expect(graph.nodes[0].name).to.equal('Customer account');
    expect(cellTexts(graph.nodes[0])).to.eql(['int|id|PK, FK|the key', 'decimal(10,2)|credit||', 'string[]|tags|UK|']);
    expect(markers(graph)).to.eql(['one/zero-or-many', 'one-or-many/zero-or-one', 'one-or-many/one']);
    expect(graph.links.map(({ dash }) => !!dash)).to.eql([false, true, true]);
  });

  it('mind map is a radial tree with a colour for each branch', async () => {
    const graph = await read(DIAGRAMS.mindmap);
    expect(pairs(graph)).to.eql(['root>Why', 'Why>a', 'Why>Cost', 'root>how', 'how>b', 'how>Cost (2)']);
    expect(column(graph.nodes, 'name')).to.eql(['Plan', 'Why', 'Bold and\nmore', 'Cost', 'How', 'Cloud', 'Cost']);
    const colors = column(graph.links, 'color');
    expect(colors.map((color) => colors.indexOf(color))).to.eql([0, 0, 0, 3, 3, 3]);
    expect(column(graph.nodes.slice(1), 'borderColor')).to.eql(colors);
    expect(graph.defaultOptions).to.include({ layout: 'radial', rootNode: 'root' });
  });

  const FAULTS = {
    'stateDiagram\n a --> b\n b -> c': /Line 3: Expected a state, but found "-> c"/,
    'stateDiagram-v2\n state A {\n a': /Line 3: Expected "}" for the state "A"/,
    'classDiagram\n A <|--\n B': /Line 2: Expected a class's name, but the line ends/,
    'erDiagram\n A ||--o{ B : has\n A ||-- B : x': /Line 3: Expected a cardinality/,
    'mindmap\n  a\n    b\n  c': /Line 4: Expected a line that is indented further than the root/,
  };
  for (const [text, message] of Object.entries(FAULTS)) {
    it(`${text.split('\n')[0]} with a fault names its line, also in Markdown`, async () => {
      await expectRefusal(text, 'parse-error', message);
      const line = +/\d/.exec(message.source)[0] + 3;
      await expectRefusal(`# Notes\n\n\`\`\`mermaid\n${text}\n\`\`\`\n`, 'parse-error', new RegExp(`Line ${line}:`));
    });
  }

  it('diagram of another kind is refused by name', async () => {
    for (const kind of ['gitGraph', 'architecture-beta', 'requirementDiagram', 'timeline'])
      await expectRefusal(`${kind}\n  x`, 'unknown-format', new RegExp(`a Mermaid ${kind}\\.`));
  });
});

describe("Mermaid's readers, beside the mermaid package", () => {
  const words = (texts) =>
    new Set(
      texts
        .join(' ')
        .split(/[\s|,]+/)
        .filter(Boolean),
    );
  const MARKERS = {
    extension: 'triangle',
    composition: 'diamond',
    aggregation: 'open-diamond',
    dependency: 'open-arrow',
    lollipop: 'open-dot',
    onlyOne: 'one',
    zeroOrOne: 'zero-or-one',
    oneOrMore: 'one-or-many',
    zeroOrMore: 'zero-or-many',
  };

  /** Its picture has the same words, the same numbers of nodes and links, and in class and ER diagrams the same markers. */
  async function compare(text) {
    const svg = (await mermaid.render('m', text)).svg.replace(/<(style|title|desc)\b[^]*?<\/\1>/g, '');
    const found = (pattern) => Array.from(svg.matchAll(pattern), ([, value]) => value);
    const graph = await read(text);
    const theirs = found(/<text\b[^>]*>(.*?)<\/text>/g).map((html) =>
      decodeEntities(html.replace(/<tspan[^>]* d?[xy]=[^>]*>/g, ' ').replace(/<[^>]*>/g, '')),
    );
    const ours = [
      graph.caption ?? '',
      ...graph.nodes.flatMap((node) => [node.shownText ?? node.name, ...cellTexts(node)]),
      ...graph.links.flatMap(({ name, sourceText, targetText }) => [name, sourceText, targetText]),
      ...Object.keys(graph.groupFields ?? {}).map((value) => graph.groupLabels?.[value] ?? value),
    ];
    expect([...words(ours)]).to.have.members([...words(theirs)]);
    expect(graph.nodes).to.have.length(found(/data-ast="(n|i|note):/g).length);
    const ties = graph.links.filter((link) => /\[note]/.test(link.source + link.target));
    if (!text.startsWith('mindmap')) expect(graph.links.length - ties.length).to.equal(found(/data-ast="(e):/g).length);
    if (!/^(class|er)/.test(text)) return { graph, found };
    const ends = graph.links.flatMap(({ sourceMarker, targetMarker }) => [sourceMarker, targetMarker]).filter(Boolean);
    expect(ends).to.eql(found(/class="marker (\w+)/g).map((name) => MARKERS[name]));
    return { graph, found };
  }

  // Without the icon's font, Mermaid writes its name.
  for (const [kind, text] of Object.entries(DIAGRAMS))
    it(`agree on a written ${kind} diagram`, () => compare(text.replace(/::icon.*/, '')));

  const pick = fc.constantFrom;
  const join = (...parts) =>
    fc.tuple(...parts.map((part) => (typeof part === 'string' ? pick(part) : part))).map((list) => list.join(''));
  const id = pick('a', 'B2', 'order_line', 'états', 'statement', 'classes', 'notes');
  const label = pick('', ' : go', ': two words');
  const STATEMENTS = {
    'flowchart TD': [
      join(
        id,
        pick('', '[x y]', '((o))', '{q}'),
        pick(' --> ', ' --- ', ' -.-> ', ' <==> ', ' --x ', ' -- t --> '),
        id,
      ),
    ],
    'stateDiagram-v2': [
      join(id, pick(' --> ', '-->'), id, label),
      join(id, ' : does it'),
      join('state "Some name" as ', id),
      join('note right of ', id, ' : mind this'),
    ],
    classDiagram: [
      join(
        id,
        pick(' ', ' "1" '),
        pick('', '<|', '*', 'o', '<'),
        pick('--', '..'),
        pick('', '|>', '*', 'o', '>'),
        pick(' ', ' "n" '),
        id,
        label,
      ),
      join(id, ' : ', pick('+int x', '-run(a) bool', 'List~T~ all$', '#go()*', '~Set~List~T~~ y')),
      join('class ', id, pick('', ' {\n +size()\n}')),
    ],
    erDiagram: [
      join(
        id,
        ' ',
        pick('||', '|o', '}o', '}|', 'zero or one ', '1+ ', 'many(0) '),
        pick('--', '..'),
        pick('||', 'o|', 'o{', '|{', ' only one', ' many'),
        ' ',
        id,
        pick(' : has', ':"is in"'),
      ),
      join(id, ' {\n', pick('int n', 'char(2) c PK', 'text[] t FK,UK "why"'), '\n}'),
    ],
  };
  for (const [header, statements] of Object.entries(STATEMENTS)) {
    it(`agree on generated ${header}`, () =>
      fc.assert(
        fc.asyncProperty(fc.array(fc.oneof(...statements), { minLength: 1, maxLength: 6 }), async (lines) => {
          const { graph, found } = await compare([header, ...lines].join('\n  '));
          const theirs = found(/data-ast="e:([^"@#]*)/g).map(decodeEntities);
          expect(pairs(graph).filter((pair) => !pair.includes('[note]'))).to.have.members(theirs);
        }),
        { seed: 25, numRuns: 25 },
      ));
  }

  it('agree on the branches of generated mind maps', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.integer({ min: 2, max: 7 }), { minLength: 1, maxLength: 8 }), async (indents) => {
        const text = ['mindmap', ' root', ...indents.map((indent, i) => `${' '.repeat(indent)}n${i}`)].join('\n');
        const { graph, found } = await compare(text);
        const branches = [...new Set(column(graph.nodes.slice(1), 'branch'))];
        const theirs = found(/section-edge-(\d+ [^>]*"edge:n:\w+)/g).map((entry) => entry.replace(/ .*:/, ' '));
        expect(graph.nodes.slice(1).map(({ id, branch }) => `${branches.indexOf(branch)} ${id}`)).to.have.members(
          theirs,
        );
      }),
      { seed: 25, numRuns: 15 },
    ));
});
