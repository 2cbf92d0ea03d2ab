import { expect } from 'chai';
import fc from 'fast-check';
import { SAMPLES } from './samples.js';
import { read, readWarned } from './support.js';
import { workbook } from './workbook.js';

const CODES = ['parse-error', 'unknown-format', 'invalid-data', 'too-large'];
const json = JSON.stringify;
const lines = (items, write) => items.map(write).join('\n');
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const childrenOf = ({ links }, i) => links.filter(([source]) => source === i).map(([, target]) => target);
const entities = (text, start) => text.replace(/[^a-z]/giu, (character) => `${start}${character.codePointAt(0)};`);

/** Each writes the tree `{ names, links }`, under the name of a file. */
const WRITERS = {
  'x.mmd': ({ names, links }) =>
    `graph TD\n${lines(names, (name, i) => `n${i}["${entities(name, '#')}"]`)}\n${lines(links, ([s, t]) => `n${s} --> n${t}`)}`,
  'x.net': ({ names, links }) =>
    `*Vertices ${names.length}\n${lines(names, (name, i) => `${i + 1} "${entities(name, '&#')}"`)}\n*Arcs\n${lines(links, ([s, t]) => `${s + 1} ${t + 1}`)}`,
  'x.gdf': ({ names, links }) =>
    `nodedef>name,label\n${lines(names, (name, i) => `${i},${quoted(name)}`)}\nedgedef>node1,node2\n${links.join('\n')}`,
  'x.tgf': ({ names, links }) =>
    `${lines(names, (name, i) => `${i} ${name}`)}\n#\n${lines(links, (link) => link.join(' '))}`,
  'x.sif': ({ names, links }) => lines(links, ([s, t]) => `${quoted(names[s])}\tpp\t${quoted(names[t])}`),
  'x.adjlist': (tree) =>
    lines(tree.names, (_, i) => [i, ...childrenOf(tree, i)].map((j) => quoted(tree.names[j])).join(' ')),
  'x.ttl': ({ names, links }) =>
    `${lines(names, (name, i) => `<x:${i}> <x:/label> ${json(name)} .`)}\n${lines(links, ([s, t]) => `<x:${s}> <x:p> <x:${t}> .`)}`,
  'x.xlsx': ({ names, links }) =>
    workbook({ Links: [['from', 'to'], ...links.map((link) => link.map((i) => names[i]))] }),
  'x.canvas': ({ names, links }) =>
    json({
      nodes: names.map((text, i) => ({ id: `${i}`, type: 'text', text, x: 9 * i, y: 0, width: 5, height: 5 })),
      edges: links.map(([s, t]) => ({ fromNode: `${s}`, toNode: `${t}` })),
    }),
  'triples.csv': ({ names, links }) =>
    `subject,predicate,object\n${lines(links, ([s, t]) => `${quoted(names[s])},p,${quoted(names[t])}`)}`,
  'gremlin.csv': ({ names, links }) =>
    `~id,~from,~to\n${lines(links, ([s, t], i) => `${i},${quoted(names[s])},${quoted(names[t])}`)}`,
  'parents.csv': ({ names, links }) =>
    `id,name,parent\n${lines(names, (name, i) => `${i},${quoted(name)},${links[i - 1]?.[0] ?? ''}`)}`,
  'x.jsonl': ({ names, links }) => lines(links, ([s, t]) => json({ from: names[s], to: names[t] })),
  'neo4j.json': ({ names, links }) =>
    json({
      nodes: names.map((name, id) => ({ id, labels: [], properties: { name } })),
      relationships: links.map(([startNode, endNode], id) => ({ id, type: 'R', startNode, endNode, properties: {} })),
    }),
  'madge.json': (tree) =>
    json(Object.fromEntries(tree.names.map((name, i) => [name, childrenOf(tree, i).map((j) => tree.names[j])]))),
  'nested.json'(tree) {
    const nest = (i) => ({ name: tree.names[i], children: childrenOf(tree, i).map(nest) });
    return json(nest(0));
  },
};

const label = fc
  .string({ unit: fc.constantFrom(...'ab1 ,;|"\'<&#%{}-/é中😀'), maxLength: 6 })
  .map((text) => `x${text}y`);
const trees = fc
  .uniqueArray(fc.tuple(label, fc.nat()), { minLength: 2, maxLength: 8, selector: ([name]) => name })
  .map((nodes) => ({
    names: nodes.map(([name]) => name),
    links: nodes.slice(1).map(([, parent], i) => [parent % (i + 1), i + 1]),
  }));

describe('generated trees', () => {
  for (const [name, write] of Object.entries(WRITERS)) {
    it(`survive being written and read as ${name}`, () =>
      fc.assert(
        fc.asyncProperty(trees, async (tree) => {
          const { nodes, links } = await readWarned(write(tree), { name });
          const names = new Map(nodes.map(({ id, name = id }) => [id, name]));
          expect([...names.values()]).to.have.members(tree.names);
          const wanted = tree.links.map((link) => link.map((i) => tree.names[i]));
          expect(links.map(({ source, target }) => [names.get(source), names.get(target)])).to.have.deep.members(
            wanted,
          );
        }),
        { seed: 14, numRuns: 40 },
      ));
  }
});

describe('a large file', () => {
  const names = Array.from({ length: 60_000 }, (_, i) => `n${i}`);
  const tree = { names, links: names.slice(1).map((_, i) => [i >> 1, i + 1]) };

  for (const name of ['x.mmd', 'x.net', 'x.gdf', 'x.ttl', 'x.xlsx', 'x.jsonl']) {
    it(`as ${name} reports progress, and can be cancelled`, async () => {
      const controller = new AbortController();
      const options = { name, signal: controller.signal, onProgress: () => controller.abort() };
      expect((await read(WRITERS[name](tree), options).catch((error) => error)).name).to.equal('AbortError');
    });
  }
});

describe('a mutated sample', () => {
  it('ends in a graph or in one of our errors', () => {
    const files = SAMPLES.map(([name, text]) => [name, [...new TextEncoder().encode(text)]]);
    files.push([
      'x.xlsx',
      [
        ...workbook({
          Links: [
            ['from', 'to'],
            ['a', 1],
          ],
        }),
      ],
    ]);
    // An edit replaces some bytes with others from the same file, which keeps more of the syntax than noise does.
    const edit = fc.tuple(fc.nat(), fc.nat(12), fc.nat(), fc.nat(12));
    return fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...files),
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        async ([name, original], edits) => {
          const bytes = [...original];
          for (const [at, length, from, count] of edits) {
            bytes.splice(at % original.length, length, ...original.slice(from % original.length).slice(0, count));
          }
          const result = await readWarned(Uint8Array.from(bytes), { name }).catch((error) => error);
          if (result instanceof Error) expect(CODES, result.stack).to.include(result.code);
          else expect([result.nodes, result.links].every(Array.isArray)).to.be.true;
        },
      ),
      { seed: 14, numRuns: 3000 },
    );
  });
});
