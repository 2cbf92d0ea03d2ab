import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { createGraph } from '../../src/headless/index.ts';
import { expectRefusal, pairs, read, readWarned } from './support.js';

const fenced = (...bodies) => bodies.map((body) => `Text\n\n\`\`\`mermaid\n${body}\n\`\`\`\n`).join('\n');
const MARKDOWN = fenced('pie\n "a": 1', 'graph LR\n a --> b', 'stateDiagram\n c --> d');
const DOT = 'digraph { a -> { b } };\ngraph "}" { c -- d }';

describe('a file with several diagrams', () => {
  it('gives the first that can be read, and tells how to choose', async () => {
    const [markdown, dot] = [await readWarned(MARKDOWN), await readWarned(DOT)];
    expect([pairs(markdown), pairs(dot)]).to.eql([['a>b'], ['a>b']]);
    expect(markdown.warnings).to.match(/holds 3 diagrams\. Only #2, on line 10, is drawn\..* such as #3\./);
    expect(dot.warnings).to.match(/Another starts on line 2\..* such as #2\./);
  });

  it('gives the one that the fragment names', async () => {
    expect(pairs(await read(MARKDOWN, { name: 'a.md#3' }))).to.eql(['c>d']);
    expect(pairs(await read(DOT, { name: 'a.gv?v=1#2' }))).to.eql(['c>d']);
    await expectRefusal(MARKDOWN, 'unknown-format', /a\.md#1: This is a Mermaid pie/, { name: 'a.md#1' });
  });

  it('refuses a number that it does not have', async () => {
    for (const number of [0, 4]) {
      const name = `a#${number}`;
      await expectRefusal(MARKDOWN, 'invalid-data', /no diagram #\d\. The file holds 3 diagrams, #1 to #3/, { name });
      await expectRefusal(DOT, 'invalid-data', /no graph #\d\. The file holds 2 graphs/, { name });
    }
  });

  it('takes the fragment of a path or a URL', async () => {
    const folder = await mkdtemp(path.join(tmpdir(), 'fragments-'));
    const file = path.join(folder, 'a.md');
    const graph = createGraph();
    try {
      await writeFile(file, MARKDOWN);
      for (const [address, first] of [
        [`${file}#3`, 'c'],
        [`${pathToFileURL(file)}#2`, 'a'],
        [`data:,${encodeURIComponent(DOT)}#2`, 'c'],
      ]) {
        graph.src = address;
        await graph.whenSettled();
        expect(graph.nodes[0].id).to.equal(first);
      }
    } finally {
      await rm(folder, { recursive: true });
    }
  });
});
