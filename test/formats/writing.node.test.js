import { instance } from '@viz-js/viz';
import { expect } from 'chai';
import { csvParse } from 'd3-dsv';
import fc from 'fast-check';
import Graph from 'graphology';
import gexf from 'graphology-gexf';
import graphml from 'graphology-graphml';
import mermaid from 'mermaid';
import { parseGraph, writeGraph } from '../../src/formats.ts';
import { decodeEntities } from '../../src/formats/markup.ts';
import { settled } from '../headless/support.js';
import { DIAGRAMS } from './mermaid-samples.js';

const FORMATS = ['json', 'graphml', 'gexf', 'gml', 'dot', 'mermaid', 'csv'];
const RUNS = { seed: 28, numRuns: Number(process.env.RUNS ?? 150) };

function write(data, format, options) {
  const warnings = [];
  const text = writeGraph(data, format, { ...options, onWarning: ({ message }) => warnings.push(message) });
  return { text, warnings: warnings.join('\n') };
}

async function writeAndRead(data, format, options) {
  const { text, warnings } = write(data, format, options);
  const nodes = format === 'csv' && write(data, format, { ...options, table: 'nodes' });
  const graph = await parseGraph(text, {
    name: `graph.${format}`,
    nodeTable: nodes?.text || undefined,
    onWarning() {},
  });
  return {
    graph,
    text,
    warnings: nodes ? `${warnings.replace(/.*Only that of the nodes.*/, '')}\n${nodes.warnings}` : warnings,
  };
}

const HOSTILE = [
  ...'" \' \\ \\\\ \\n \\N \n \r\n \t , ; # % %% & &amp; &#10; #35; < > <b> </script> ]]> <!-- [ ] { } | ( ) ` * _ $$ = + - @ --> -> :'.split(
    ' ',
  ),
  ...[
    'end',
    'node',
    'style',
    'direction LR',
    'fa:fa-user',
    '__proto__',
    'constructor',
    'group:',
    '007',
    '1e3',
    'true',
    ' ',
    'é',
    'e\u0301',
    '日本',
    '😀',
    '\u2028',
    '\x01',
    '\ud800',
    'a',
    'Z',
  ],
];
const text = fc.array(fc.constantFrom(...HOSTILE), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
const VALUES = {
  note: text,
  count: fc.integer(),
  share: fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
  open: fc.boolean(),
  tags: fc.array(text, { maxLength: 3 }),
  extra: fc.record({ a: fc.nat(), b: text }, { noNullPrototype: true }),
};
const fields = (more) => fc.record({ ...VALUES, ...more }, { requiredKeys: [], noNullPrototype: true });

const graphs = fc
  .record({
    ids: fc.uniqueArray(text, { minLength: 1, maxLength: 6 }),
    nodes: fc.array(fields({ name: text }), { minLength: 6, maxLength: 6 }),
    links: fc.array(fc.tuple(fc.nat(), fc.nat(), fields({ name: text, directed: fc.boolean() })), {
      minLength: 1,
      maxLength: 6,
    }),
    odd: text,
    directed: fc.boolean(),
  })
  .map(({ ids, nodes, links, odd, directed }) => ({
    directed,
    nodes: ids.map((id, i) => ({ id, ...nodes[i], [odd]: i })),
    links: links.map(([a, b, own]) => ({ source: ids[a % ids.length], target: ids[b % ids.length], ...own })),
  }));

describe('reading gives back what was written, or a warning names it', () => {
  for (const format of FORMATS) {
    it(`in ${format}`, async () => {
      const check = async (data) => {
        const { graph, warnings } = await writeAndRead(data, format);
        const isNamed = (name) => warnings.includes(JSON.stringify(name));
        const expectFields = (written, read) => {
          for (const [field, value] of Object.entries(written)) {
            if (isNamed(field) || /^(id|source|target|directed)$/.test(field)) continue;
            // A table has no types, and its reader tidies the text of a cell.
            const tidy = (cell) =>
              format === 'csv'
                ? String(cell ?? '')
                    .normalize()
                    .replaceAll('\r\n', '\n')
                    .trim()
                : cell;
            const isGuessed = format === 'csv' && typeof value === 'string' && typeof read[field] !== 'string';
            if (!isGuessed && !(format === 'csv' && field === 'name' && !tidy(value)))
              expect(tidy(read[field]), field).to.eql(tidy(value));
          }
        };
        expect([graph.nodes.length, graph.links.length]).to.eql([data.nodes.length, data.links.length]);
        data.links.forEach((link, i) => {
          expectFields(link, graph.links[i]);
          expect(!!(graph.links[i].directed ?? graph.directed)).to.equal(link.directed ?? data.directed);
        });
        if (/these ids/.test(warnings)) return;
        expect(graph.links.map(({ source, target }) => [source, target])).to.eql(
          data.links.map(({ source, target }) => [source, target]),
        );
        for (const node of data.nodes)
          expectFields(
            node,
            graph.nodes.find(({ id }) => id === node.id),
          );
      };
      await fc.assert(fc.asyncProperty(graphs, check), RUNS);
    });
  }
});

describe('other programs read', () => {
  const sizeOf = ({ nodes, links }) => [nodes.length, links.length];
  /** With a name that a picture can hold. */
  const isNamed = ({ name }) => name && !name.includes('\x01') && name.isWellFormed();
  const letters = (text) => text.replace(/\s/g, '');
  const lettersIn = (svg) =>
    letters(
      decodeEntities(
        svg
          .match(/<text\b[^]*?<\/text>/g)
          ?.join('')
          .replace(/<[^>]*>/g, '') ?? '',
      ),
    );

  it('DOT: Graphviz, which draws the names as they are', async () => {
    const check = async (data) => {
      // One instance does not survive some hundred odd graphs.
      const svg = (await instance()).renderString(write(data, 'dot').text, { format: 'svg', engine: 'neato' });
      const [nodes, links] = ['node', 'edge'].map((kind) => svg.match(new RegExp(`class="${kind}">[^]*?\n</g>`, 'g')));
      expect(sizeOf({ nodes, links })).to.eql(sizeOf(data));
      for (const { name } of data.nodes.filter(isNamed)) expect(nodes.map(lettersIn)).to.include(letters(name));
    };
    await fc.assert(fc.asyncProperty(graphs, check), RUNS);
  });

  for (const [format, parser] of Object.entries({ graphml, gexf })) {
    it(`${format}: graphology, with the types`, () => {
      const check = (data) => {
        // graphology keeps its nodes' neighbours in plain objects.
        fc.pre(data.nodes.every(({ id }) => !(id in {})));
        const graph = parser.parse(Graph, write(data, format).text);
        expect([graph.order, graph.size]).to.eql(sizeOf(data));
        const pick = ({ count, share, open }) => ({ count, share, open });
        expect(graph.mapNodes((_, attributes) => pick(attributes))).to.eql(data.nodes.map(pick));
      };
      fc.assert(fc.property(graphs, check), RUNS);
    });
  }

  it('Mermaid: Mermaid, which draws the names as they are', async () => {
    const check = async (data) => {
      const { svg } = await mermaid.render('m', write(data, 'mermaid').text);
      const [nodes, links] = ['n', 'e'].map((kind) => svg.match(new RegExp(`data-ast="${kind}:`, 'g')));
      expect(sizeOf({ nodes, links })).to.eql(sizeOf(data));
      for (const { name } of data.nodes.filter(isNamed)) expect(lettersIn(svg)).to.include(letters(name));
    };
    await fc.assert(fc.asyncProperty(graphs, check), RUNS);
  });

  it('CSV: d3-dsv, and no cell is a formula', () => {
    const check = (data, table) => {
      const rows = csvParse(write(data, 'csv', { table }).text);
      expect(rows).to.have.length(data[table].length);
      const cells = [...rows.columns, ...rows.flatMap(Object.values)];
      expect(cells.filter((cell) => /^\s*[=+\-@]|^[\t\r]/.test(cell) && Number.isNaN(+cell))).to.eql([]);
    };
    fc.assert(fc.property(graphs, fc.constantFrom('nodes', 'links'), check), RUNS);
  });
});

describe('a written file keeps', () => {
  const treeOf = async (data) => {
    const graph = await settled({ data, cooldownTicks: 0 });
    const groups = graph.getGroups();
    const labelOf = (id) => groups.find((group) => group.id === id)?.label;
    return groups
      .map(({ label, parent, nodes }) => `${labelOf(parent) ?? ''}/${label}: ${nodes.map(({ id }) => id).sort()}`)
      .sort();
  };
  const NESTED = {
    'paths of fields': [
      {
        nodes: [
          { id: 'a', site: 'Oslo', team: 'Red "1"' },
          { id: 'b', site: 'Oslo' },
          { id: 'c', site: 'Rome', team: 'Red "1"' },
          { id: 'd' },
        ],
        links: [{ source: 'd', target: 'group:Oslo' }],
      },
      { nodeGroup: ['site', 'team'] },
    ],
    parents: [
      {
        nodes: [{ id: 'a', up: 'p' }, { id: 'p', name: 'Pod', up: 'q' }, { id: 'q', name: 'Host' }, { id: 'd' }],
        links: [{ source: 'd', target: 'p' }],
      },
      { nodeParent: 'up' },
    ],
  };
  for (const format of FORMATS.filter((format) => format !== 'csv')) {
    for (const [name, [data, options]] of Object.entries(NESTED)) {
      it(`groups from ${name}, and the links that end on them, in ${format}`, async () => {
        const { graph } = await writeAndRead(data, format, options);
        expect(await treeOf(graph)).to.eql(await treeOf({ ...data, defaultOptions: options }));
        expect(graph.links[0].target).to.match(/^group:(Oslo|Pod)$|^p$/);
      });
    }
  }

  for (const format of FORMATS.filter((format) => format !== 'mermaid')) {
    it(`the positions of a layout in ${format}`, async () => {
      const data = {
        nodes: [{ id: 'a', size: 3 }, { id: 'b' }, { id: 'c', val: 3, color: '#ff8800' }],
        links: [{ source: 'a', target: 'b' }],
      };
      const layout = (await settled({ data })).getLayout();
      const { graph } = await writeAndRead(data, format, { layout });
      expect(graph.nodes.map(({ id, x, y }) => ({ id, x, y }))).to.eql(layout.nodes);
      expect(graph.nodes[2]).to.include({ val: 3, color: '#ff8800' }).and.not.have.any.keys('val_', 'color_');
    });

    it(`when a link exists in ${format}`, async () => {
      const links = [
        {
          source: 'a',
          target: 'b',
          spells: [
            [1, 2],
            [7, null],
          ],
        },
        { source: 'b', target: 'c', spells: [[null, 4]] },
      ];
      const graph = await settled({ data: (await writeAndRead({ links }, format)).graph, cooldownTicks: 0 });
      const counts = [];
      for (const time of [0, 1, 5, 9]) {
        await Object.assign(graph, { timeRange: [time, time] }).whenSettled();
        counts.push(graph.getData({ shown: true }).links.length);
      }
      expect(counts).to.eql([1, 2, 0, 1]);
    });
  }

  it('values that change, and a field of dates as spells, in GEXF', async () => {
    const valuesOverTime = {
      role: [
        ['2020-01-01', '2020-12-31', 'clerk'],
        ['2021-01-01', null, 'boss'],
      ],
    };
    const data = {
      nodes: [{ id: 'a', role: 'boss', valuesOverTime }],
      links: [{ source: 'a', target: 'a', day: '2020-05-01' }],
    };
    const { graph, text, warnings } = await writeAndRead(data, 'gexf', { linkTime: 'day' });
    expect([graph.nodes[0].valuesOverTime, graph.links[0].spells, warnings]).to.eql([
      valuesOverTime,
      [['2020-05-01', '2020-05-01']],
      '',
    ]);
    expect(text).to.include('mode="dynamic" timeformat="date"');
  });

  for (const format of ['dot', 'mermaid']) {
    it(`the shapes, texts and caption of a diagram in ${format}`, async () => {
      const data = await parseGraph(DIAGRAMS.flowchart);
      const { graph } = await writeAndRead(data, format);
      const look = ({ nodes, links, caption, direction }) => [
        nodes.slice(1, 3).map((node) => node.nodeShape ?? node.shape),
        [...nodes, ...links].map(({ name }) => name).sort(),
        caption,
        direction,
      ];
      expect(look(graph)).to.eql(look(data));
    });
  }
});

describe('writeGraph', () => {
  const data = {
    nodes: [{ id: 'a b', age: 3, 'first name': 'A', on: true }, { id: 'c' }, { id: 'd' }],
    links: [{ source: 'a b', target: 'c', tags: { x: [] } }],
  };

  for (const [format, expected] of Object.entries({
    json: /^$/,
    graphml: /^GraphML cannot keep the type of these fields, whose values are written as text: "tags"\.$/,
    gml: /names of fields.*: "first name"\.\n.*as 1 and 0: "on"\.\n.*as text: "tags"\.$/,
    mermaid: /ids.*: "a b"\.\n.*left out: "age", "first name", "on", "tags"\.$/,
    csv: /Only that of the nodes has: the nodes that have no link, "age", "first name", "on"\./,
  })) {
    it(`says what ${format} cannot hold`, () => expect(write(data, format).warnings).to.match(expected));
  }

  it('takes the live objects of d3, other names for the keys, and dates', async () => {
    const [a, b] = [{ key: 1, index: 0, vx: 0, born: new Date(0) }, { key: 2 }];
    const { graph } = await writeAndRead({ nodes: [a, b], edges: [{ from: a, to: b }] }, 'json', {
      nodeId: 'key',
      linkSource: 'from',
      linkTarget: 'to',
    });
    expect(graph).to.eql({
      nodes: [{ id: 1, born: '1970-01-01T00:00:00.000Z' }, { id: 2 }],
      links: [{ source: 1, target: 2 }],
    });
  });

  it('refuses an unknown format, what is no graph, and a field that contains itself', () => {
    const circle = {};
    circle.inner = circle;
    expect(() => writeGraph(data, 'xlsx'))
      .to.throw(/"xlsx" is none of json, graphml/)
      .with.property('code', 'unknown-format');
    expect(() => writeGraph([], 'json'))
      .to.throw(/must be an object/)
      .with.property('code', 'invalid-data');
    for (const format of FORMATS.filter((format) => format !== 'mermaid')) {
      expect(() => write({ links: [{ source: 1, target: 2, circle }] }, format)).to.throw(
        /The field "circle" cannot be written/,
      );
    }
  });
});
