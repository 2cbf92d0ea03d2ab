import { expect } from 'chai';
import fc from 'fast-check';
import { parseJson } from '../../src/formats/json/parse-json.ts';
import { run } from '../../src/steps.ts';
import { expectRefusal, gzip, ids, readWarned } from './support.js';
import { WRITERS } from './writers.js';

const CODES = ['parse-error', 'unknown-format', 'invalid-data', 'too-large'];
const TABLES = ['csv', 'semicolons', 'tsv', 'edgelist'];

const id = fc.oneof(
  fc.constantFrom('007', '7', '1.0', '12345678901234567890', '__proto__', 'constructor', 'node', 'NaN', '-1', 'true'),
  fc
    .string({ unit: fc.constantFrom(...'abcXY01 ,;|\t\n"\'<>&#%{}[]=-/é中😀'), minLength: 1, maxLength: 8 })
    .filter((text) => text === text.trim()),
);
const graphs = fc.uniqueArray(id, { minLength: 2, maxLength: 8 }).chain((ids) => {
  const place = fc.nat(ids.length - 1);
  const weight = fc.integer({ min: 1, max: 9999 }).map((quarters) => quarters / 4);
  const links = fc.array(fc.tuple(place, place, weight), { minLength: 1, maxLength: 12 });
  return fc.record({ ids: fc.constant(ids), links });
});

/** What a format can hold of a graph. */
function expectedIn(format, { ids, links }) {
  if (format === 'mtx') return { ids: ids.map((_, i) => i + 1), links: links.filter(([s, t]) => s !== t) };
  if (format !== 'matrix') return { ids, links };
  const cells = new Map(links.map((link) => [`${link[0]} ${link[1]}`, link]));
  const symmetric = [...cells.values()].every(([s, t, weight]) => cells.get(`${t} ${s}`)?.[2] === weight);
  const kept = [...cells.values()].filter(([s, t]) => !symmetric || s <= t);
  return { ids, links: kept.sort((a, b) => a[0] - b[0] || a[1] - b[1]) };
}

const SAVED_AS = {
  text: (text) => text,
  bytes: (text) => new TextEncoder().encode(text),
  gzip,
  utf16: (text) => Uint16Array.from(`\ufeff${text}`.split(''), (unit) => unit.charCodeAt(0)),
};

function damage(bytes, edits) {
  const damaged = [...bytes];
  for (const [place, length, inserted] of edits) damaged.splice(place % damaged.length || 0, length, ...inserted);
  return Uint8Array.from(damaged);
}

for (const [format, write] of Object.entries(WRITERS)) {
  describe(`generated graphs as ${format}`, () => {
    it('survive being written and read', () =>
      fc.assert(
        fc.asyncProperty(graphs, fc.constantFrom(...Object.keys(SAVED_AS)), async (graph, savedAs) => {
          const found = await readWarned(await SAVED_AS[savedAs](write(graph)));
          const wanted = expectedIn(format, graph);
          const links = wanted.links.map(([s, t, weight]) => [wanted.ids[s], wanted.ids[t], weight]);
          expect(found.links.map(({ source, target, weight }) => [source, target, weight])).to.eql(links);
          const linked = [...new Set(links.flatMap(([source, target]) => [source, target]))];
          expect(ids(found)).to.eql(TABLES.includes(format) ? linked : wanted.ids);
        }),
        { seed: 5, numRuns: 100 },
      ));

    it('end in a graph or a clear error when damaged', () => {
      const byte = fc.oneof(fc.nat(255), fc.constantFrom(...new TextEncoder().encode('"\'<>[]{}/\\&#,;:=-\n 0')));
      const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, 9, 999), fc.array(byte, { maxLength: 3 }));
      return fc.assert(
        fc.asyncProperty(graphs, fc.array(edit, { minLength: 1, maxLength: 4 }), async (graph, edits) => {
          const result = await readWarned(damage(SAVED_AS.bytes(write(graph)), edits)).catch((error) => error);
          if (result instanceof Error) expect(CODES, result.stack).to.include(result.code);
          else expect([result.nodes, result.links].every(Array.isArray)).to.be.true;
        }),
        { seed: 5, numRuns: 300 },
      );
    });

    if ([...TABLES, 'mtx', 'matrix'].includes(format)) return;
    it('are refused with a line wherever they are cut off', () =>
      fc.assert(
        fc.asyncProperty(graphs, fc.nat(), (graph, place) => {
          const text = write(graph);
          return expectRefusal(text.slice(0, 40 + (place % (text.length - 40))), 'parse-error', /^Line \d+: /);
        }),
        { seed: 5, numRuns: 60 },
      ));
  });
}

describe('JSON read in slices', () => {
  it('equals JSON.parse', () =>
    fc.assert(
      fc.asyncProperty(fc.jsonValue(), fc.constantFrom(1, 1, 1, 3000), async (value, copies) => {
        const text = JSON.stringify({ value, lists: { many: Array(copies).fill(value) } }, (_, item) =>
          typeof item === 'number' && Math.abs(item) > Number.MAX_SAFE_INTEGER ? 0 : item,
        );
        expect(JSON.stringify(await run(parseJson(text), {}))).to.equal(JSON.stringify(JSON.parse(text)));
      }),
      { seed: 5, numRuns: 100 },
    ));

  it('ends in a graph or a clear error, whatever its shape', () => {
    const names =
      'nodes links edges elements data graph id key source target from to attributes adjacency toString valueOf';
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(null, 0, 1, 'a', true),
        fc.array(tie('value'), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom(...names.split(' ')), tie('value'), { maxKeys: 4 }),
      ),
    }));
    return fc.assert(
      fc.asyncProperty(value, value, async (node, link) => {
        for (const data of [node, { nodes: [node], links: [link] }]) {
          const result = await readWarned(JSON.stringify(data), { format: 'json' }).catch((error) => error);
          if (result instanceof Error) expect(CODES, result.stack).to.include(result.code);
        }
      }),
      { seed: 5, numRuns: 1000 },
    );
  });
});
