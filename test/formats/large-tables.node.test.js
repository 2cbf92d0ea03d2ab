import { expect } from 'chai';
import fc from 'fast-check';
import { Dictionary } from '../../src/formats/tables/coded-columns.ts';
import { readLargeTable } from '../../src/formats/tables/large-table.ts';
import { readTable } from '../../src/formats/tables/read-table.ts';
import { runAtOnce } from '../../src/steps.ts';
import { expectRefusal, read } from './support.js';

const KEYS = { nodeId: 'id', linkSource: 'source', linkTarget: 'target' };

/** As JSON, so that the order of the fields counts too. */
function outcome(reader, format) {
  const warnings = [];
  const reading = { keys: KEYS, format, reporter: { warn: (...warning) => warnings.push(warning) } };
  try {
    const graph = runAtOnce(reader(reading));
    return graph && JSON.stringify({ graph, warnings });
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
}

const mostly = (usual, ...rare) =>
  fc.oneof({ weight: 60, arbitrary: fc.constantFrom(...usual) }, { weight: 1, arbitrary: fc.constantFrom(...rare) });
const ODD = [
  '',
  '#x',
  '% y',
  'Total',
  'source',
  'target',
  '"a,b"',
  '"say ""hi"""',
  '"x"y',
  '"two\nlines"',
  '"',
  "{'w': 1}",
];
const ID = mostly(['1', '2', '007', 'n3', 'n4', 'N4x', '"n3"', ' n5 ', 'é6', 'e\u03016', 'n\u200b3', `"'=7"`], ...ODD);
const COLUMNS = [
  ['weight', ['1', '2.5', '30', '0.125', '']],
  ['cost', ['1.200', '15', '"1,5"', '$3']],
  ['count', ['1', '2', '3', '4', 'many']],
  ['Type', ['Directed', 'Undirected']],
  ['Label', ['knows', 'likes', '']],
  ['relation', ['knows', 'likes']],
  ['date', ['03/04/2024', '25/04/2024', 'NA']],
  ['index', ['true', 'false']],
];

const table = fc
  .record({
    extras: fc.subarray(COLUMNS, { maxLength: 3 }),
    ends: fc.constantFrom(['source', 'target'], ['To', 'From'], ['person1', 'person2'], null, null),
    endsLast: fc.boolean(),
    top: fc.constantFrom('', '', '', '# Undirected graph\n', '% bip unweighted\n', '% asym positive\n', 'A title\n\n'),
    delimiter: fc.constantFrom(',', ';', '\t', ' ', '|'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\n\n'),
    isOpenEnded: fc.boolean(),
  })
  .chain(({ extras, ends, endsLast, top, delimiter, lineEnd, isOpenEnded }) => {
    const order = (ofEnds, others) => (ends && endsLast ? [...others, ...ofEnds] : [...ofEnds, ...others]);
    const cells = order(
      [ID, ID],
      extras.map(([, values]) => mostly(values, ...ODD)),
    );
    const row = fc.tuple(fc.tuple(...cells), mostly([99], 1, 2)).map(([all, count]) => all.slice(0, count));
    return fc.array(row, { minLength: 1, maxLength: 12 }).map((rows) => {
      const header = ends
        ? [
            order(
              ends,
              extras.map(([name]) => name),
            ),
          ]
        : [];
      const lines = [...header, ...rows].map((cells) => cells.join(delimiter));
      return { delimiter, text: top + lines.join(lineEnd) + (isOpenEnded ? '' : lineEnd) };
    });
  });

describe('a dictionary', () => {
  it('gives equal parts of a text one code, and other parts another', () => {
    const part = fc.string({ unit: fc.constantFrom('\0', '\x01', '\x05', 'a', 'ÿ', 'ā', '😀'), maxLength: 9 });
    const property = fc.property(fc.array(part, { maxLength: 600, size: 'max' }), (parts) => {
      const dictionary = new Dictionary(parts.join(''));
      let at = 0;
      const codes = parts.map(({ length }) => dictionary.codeOf(at, (at += length)));
      expect(dictionary.entries).to.eql([...new Set(parts)]);
      expect(codes.map((code) => dictionary.entries[code])).to.eql(parts);
    });
    fc.assert(property, { seed: 29, numRuns: 200 });
  });
});

describe('a large table', () => {
  it('gives the same graph, warnings and errors by the fast path as by the general reader', () => {
    let taken = 0;
    const property = fc.property(
      table,
      fc.constantFrom('csv', 'edgelist', 'triples'),
      ({ text, delimiter }, format) => {
        const [fast, general] = [0, Infinity].map((least) =>
          outcome((reading) => readTable(text, reading, least), format),
        );
        expect(fast).to.equal(general);
        if (outcome((reading) => readLargeTable(text, delimiter, reading), format)) taken++;
      },
    );
    fc.assert(property, { seed: 29, numRuns: 3000 });
    expect(taken).to.be.above(750);
  });

  const rows = Array.from({ length: 80_000 }, (_, i) => `n${i % 9000},n${(i * 7919) % 9001},${1 + (i % 3)}\n`).join('');

  it('is read whole, with or without a header', async () => {
    for (const header of ['source,target,weight\n', '']) {
      const { nodes, links } = await read(header + rows);
      expect([nodes.length, links.length]).to.eql([9001, 80_000]);
      expect(links.at(-1)).to.eql({ source: 'n7999', target: `n${(79_999 * 7919) % 9001}`, weight: 2, width: 3 });
    }
  });

  it('reports progress that only rises, also where the last row sends it to the general reader', () => {
    for (const last of ['', 'alone\n']) {
      const reading = { keys: KEYS, format: 'csv', reporter: { warn() {} } };
      const shares = [...readTable(`source,target,weight\n${rows}${last}`, reading)].filter(Boolean);
      expect(shares.length).to.be.above(10);
      expect(shares).to.eql(shares.toSorted((a, b) => a - b));
    }
  });

  it('names the line of a fault far down', () =>
    expectRefusal(`source,target,weight\n${rows}a,b,1,2\n`, 'parse-error', /80002.*4 values for 3 columns/));
});
