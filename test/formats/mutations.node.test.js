import { expect } from 'chai';
import fc from 'fast-check';
import { DIAGRAMS } from './mermaid-samples.js';
import { expectRefusal, readWarned } from './support.js';
import { YED_GML, YED_GRAPHML } from './yed-samples.js';

const SEEDS = {
  ...Object.fromEntries(Object.entries(DIAGRAMS).map(([kind, text]) => [`${kind}.mmd`, text])),
  'cards.dot': `digraph { rankdir=LR; bb="0,0,9,9"; label=<<b>T</b>>; { rank=same; a; b }
    a [shape=record label="<p> x\\l|{y|{z|<q>}}" pos="1,2" width=1 height=2 fontsize=9]
    b [pos="9,2" shape=polygon sides=5 peripheries=2 label=<<table border="0"><tr><td port="r" rowspan="2"><i>u</i><br/>v</td><vr/><td>w</td></tr></table>>]
    a:p:n -> b:r [dir=both arrowhead=crowodot taillabel=1 minlen=2 pos="e,1,2 0,0 1,1 2,2 3,3"] }`,
  'yed.graphml': YED_GRAPHML,
  'yed.gml': YED_GML,
};
const PIECES = [...'{}[]()<>|"`~:;\\\n -.*#', '%%', '-->', '[*]', 'end', '__proto__', 'constructor', '1e999', '-1'];

const mutation = fc.record({
  at: fc.nat(9999),
  cut: fc.oneof(fc.nat(2), fc.nat(30)),
  piece: fc.oneof(fc.constantFrom('', ...PIECES), fc.nat(9999)),
});

/** A piece that is a number stands for the text at that place. */
function mutate(text, { at, cut, piece }) {
  const start = at % (text.length + 1);
  const inserted = typeof piece === 'string' ? piece : text.slice(piece % text.length).slice(0, 25);
  return text.slice(0, start) + inserted + text.slice(start + cut);
}

describe('a damaged diagram', () => {
  for (const [name, seed] of Object.entries(SEEDS)) {
    it(`gives a graph or a coded error: ${name}`, () =>
      fc.assert(
        fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 4 }), async (mutations) => {
          const result = await readWarned(mutations.reduce(mutate, seed), { name }).catch((error) => error);
          if (result instanceof Error)
            expect(result.code, result.stack).to.match(/^(parse-error|unknown-format|invalid-data)$/);
          else for (const { id } of result.nodes) expect(id).to.be.a('string');
        }),
        { seed: 25, numRuns: +process.env.MUTATIONS || 150 },
      ));
  }

  it('is refused when it nests too deeply', async () => {
    const nested = (open) => Array.from({ length: 5000 }, (_, i) => open(i)).join('');
    for (const text of [
      `digraph { a [shape=record label="${nested(() => '{')}"] }`,
      `digraph { a [label=<${nested(() => '<table><tr><td>')}>] }`,
      `stateDiagram\n${nested((i) => `state s${i} {\n`)}`,
      `classDiagram\n${nested((i) => `namespace n${i} {\n`)}`,
    ])
      await expectRefusal(text, 'too-large', /levels/);
  });
});
