// The command, as a whole process.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { parseGraph } from 'force-graph-element/formats';
import { createGraph } from 'force-graph-element/headless';
import { launchChromium } from '../support/browser.mjs';
import { clickNode, onGraph, visit } from '../support/page.mjs';

const folder = mkdtempSync(path.join(os.tmpdir(), 'force-graph-command-'));
after(() => rmSync(folder, { recursive: true }));
const at = (name) => path.join(folder, name);
const read = (name) => readFileSync(at(name), 'utf8');

const FILES = {
  'links.csv':
    'source,target,amount,date\nada,bo,12000,2024-01-05\nbo,cy,300,2024-02-07\ncy,ada,4500,2024-03-09\ncy,di,10,2024-04-01\n',
  'people.csv': 'id,name,team\nada,Ada,red\nbo,Bo,red\ncy,Cy,blue\ndi,Di,blue\n',
  'cut.dot': 'digraph {\n  a -> b\n  b -> ',
  'twice.json': '{ "nodes": [{ "id": 1 }, { "id": 1 }], "links": [] }',
  'options.json': '{ "nodeColor": "#123456", "link-color": "#654321", "legend": false }',
  'typo.json': '{ "nodeColour": "red" }',
  'broken.json': '{\n  "legend": false,\n  layout: 1\n}',
  'state.json': '{ "version": 1, "hiddenNodes": ["di"] }',
  'damaged.json': '{ "version": 1, "selection": [{}] }',
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(at(name), text);

function run(line, { input = '', env, command = 'dist/cli.js' } = {}) {
  const words = [path.resolve(command), ...(Array.isArray(line) ? line : line.split(' '))];
  return new Promise((resolve) => {
    const options = { cwd: folder, env: { ...process.env, ...env }, maxBuffer: 1e8 };
    const child = execFile(process.execPath, words, options, (error, out, err) =>
      resolve({ code: error?.code ?? 0, out, err }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

/** The output of a run that says nothing else. */
async function succeed(...parameters) {
  const { code, out, err } = await run(...parameters);
  assert.deepEqual([code, err], [0, '']);
  return out;
}

describe('a picture', () => {
  it('is that of headless with auto, in a file or a pipe, in any locale and time zone', async () => {
    const graph = createGraph({ auto: true });
    await graph.load(at('links.csv'), { nodeTable: at('people.csv') });
    await succeed('links.csv --nodes people.csv -o graph.svg');
    assert.equal(read('graph.svg'), await graph.toSVG());
    const env = { LC_ALL: 'de_DE.UTF-8', TZ: 'Asia/Tokyo' };
    assert.equal(await succeed('- --nodes=people.csv', { input: FILES['links.csv'], env }), read('graph.svg'));
  });

  it('follows attributes, a file of options and a state, of which a flag wins', async () => {
    const svg = await succeed(
      '--no-auto links.csv --node-text id --options options.json --link-color #abcdef --charge-strength -50 --state state.json --title A&B',
    );
    for (const part of ['#123456', '#abcdef', '>cy<', '<title>A&amp;B<']) assert.ok(svg.includes(part), part);
    for (const part of ['#654321', '>di<']) assert.ok(!svg.includes(part), part);
  });

  it('is a PNG at twice the size, and without the package the message says what to install', async () => {
    await succeed('links.csv -o graph.png');
    const png = readFileSync(at('graph.png'));
    const width = +/width="(\d+)"/.exec(await succeed('links.csv'))[1];
    assert.deepEqual([String(png.subarray(1, 4)), png.readUInt32BE(16)], ['PNG', 2 * width]);
    for (const file of ['dist/cli.js', 'custom-elements.json', 'package.json']) cpSync(file, at(`bare/${file}`));
    const { code, err } = await run('links.csv -o other.png', { command: at('bare/dist/cli.js') });
    assert.deepEqual([code, /npm install @resvg\/resvg-js/.test(err)], [1, true]);
  });
});

describe('a page', () => {
  it('works offline, and text stays text', async () => {
    const name = '</script><!--<script>window.hacked = 1</script>';
    const input = JSON.stringify({
      nodes: [
        { id: 'a', name },
        { id: 'b', name: "$' $&" },
      ],
      links: [{ source: 'a', target: 'b' }],
    });
    await succeed(['-o', 'page.html', '--title', '</title>x', '--layout', 'radial'], { input });
    const browser = await launchChromium();
    await visit(
      browser,
      `file://${at('page.html')}`,
      async (page) => {
        await clickNode(page, 'a');
        await page.locator('[part~="details"]', { hasText: name }).waitFor();
        const facts = await onGraph(page, (graph) => [
          window.hacked,
          document.title,
          graph.layout,
          performance.getEntriesByType('resource').length,
        ]);
        assert.deepEqual(facts, [undefined, '</title>x', 'radial', 0]);
      },
      { offline: true },
    ).finally(() => browser.close());
  });

  it('is shown by --open', { skip: process.platform === 'win32' }, async () => {
    // Opening a named pipe waits for its other end, so the test needs no clock.
    await new Promise((resolve) => execFile('mkfifo', [at('opened')], resolve));
    writeFileSync(at('browser'), `#!/bin/sh\nhead -c 15 "$1" > "${at('opened')}"\n`);
    chmodSync(at('browser'), 0o755);
    assert.equal(await succeed('links.csv --open', { env: { BROWSER: at('browser'), TMPDIR: folder } }), '');
    assert.equal(read('opened'), '<!doctype html>');
    assert.match(
      (await run('links.csv --open', { env: { BROWSER: at('none'), TMPDIR: folder } })).err,
      /No program was found to show .*graph\.html/,
    );
  });
});

describe('a data file', () => {
  const convert = async (flags) => parseGraph(await succeed(`links.csv --nodes people.csv ${flags}`));

  for (const format of ['json', 'graphml', 'gexf', 'gml', 'dot']) {
    it(`in ${format} has the fields, and no positions`, async () => {
      const { nodes, links } = await convert(`--to ${format}`);
      assert.deepEqual([nodes[2].name, nodes[2].team, nodes[2].x, links[0].amount], ['Cy', 'blue', undefined, 12000]);
    });
  }

  it('has the layout, the groups and the times that flags ask for, and only what they leave', async () => {
    const { nodes, links, groupFields } = await convert(
      '--to gexf --layout force --node-group team --link-time date --time-range ["2024-02","2024-03"]',
    );
    assert.ok(nodes.every(({ x }) => Number.isFinite(x)));
    assert.deepEqual(Object.keys(groupFields), ['red', 'blue']);
    assert.deepEqual(
      links.map(({ spells }) => spells[0][0]),
      ['2024-02-07', '2024-03-09'],
    );
  });

  it('says on standard error what it leaves out, and CSV can write its other table', async () => {
    const { code, out, err } = await run('links.csv --nodes people.csv --to mmd');
    assert.deepEqual([code, out.split('\n')[0]], [0, 'flowchart TD']);
    assert.match(err, /^force-graph: warning: Mermaid has no place .*"team", "amount", "date"\.\n$/);
    assert.match(
      (await run('links.csv --nodes people.csv --to csv')).err,
      /"name", "team"\. Write it with --nodes-output/,
    );
    await succeed('links.csv --nodes people.csv -o out.csv --nodes-output out-nodes.csv');
    assert.deepEqual(
      ['out.csv', 'out-nodes.csv'].map((name) => read(name).replaceAll('\r', '')),
      [FILES['links.csv'], FILES['people.csv']],
    );
  });

  it('is written through a symbolic link', { skip: process.platform === 'win32' }, async () => {
    writeFileSync(at('real.json'), 'old');
    symlinkSync('real.json', at('link.json'));
    await succeed('links.csv -o link.json');
    assert.deepEqual(
      [lstatSync(at('link.json')).isSymbolicLink(), JSON.parse(read('real.json')).links.length],
      [true, 4],
    );
  });
});

describe('a failure names its cause and place, and leaves the output whole', () => {
  const FAILURES = [
    ['cut.dot', 1, /cut\.dot: Line 3/],
    ['missing.csv', 1, /missing\.csv.*no such file/],
    ['-', 1, /standard input: .*empty/],
    ['links.csv --format docx', 1, /"docx" is none of/],
    ['links.csv --options typo.json', 1, /typo\.json: There is no option "nodeColour"\. Did you mean "nodeColor"\?/],
    ['links.csv --options broken.json', 1, /broken\.json: Line 3/],
    ['links.csv --state damaged.json', 1, /damaged\.json: .*selection\[0\]/],
    ['links.csv -o no/folder.svg', 1, /no\/folder\.svg cannot be written/],
    ['links.csv --node-colour red', 2, /no flag --node-colour\. Did you mean --node-color\?/],
    ['links.csv --nodeText id', 2, /Did you mean --node-text\?/],
    ['links.csv --no-legnd', 2, /Did you mean --no-legend\?/],
    ['links.csv -Tpng', 2, /Did you mean --to\?/],
    ['links.csv --layout', 2, /--layout needs a value/],
    ['links.csv --layout spiral', 2, /"spiral"/],
    ['links.csv --layout spiral --to html', 2, /"spiral"/],
    ['links.csv --seed x --to json', 2, /seed takes a number/],
    ['links.csv --legend=no', 2, /--legend takes true or false/],
    ['links.csv --scale 0', 2, /--scale takes a number above 0/],
    ['links.csv --to grahpml', 2, /Did you mean graphml\?/],
    ['links.csv -o graph.pdf', 2, /--to takes svg, png, html/],
    ['links.csv people.csv', 2, /reads one graph/],
  ];
  for (const [line, status, message] of FAILURES) {
    it(line, async () => {
      writeFileSync(at('kept.svg'), 'old');
      const { code, out, err } = await run(`-o kept.svg ${line}`);
      assert.match(err, message);
      assert.deepEqual([code, out, err.split('\n').length, read('kept.svg')], [status, '', 2, 'old']);
      assert.ok(!existsSync(at('graph.pdf')) && !readdirSync(folder).some((name) => name.endsWith('.tmp')));
    });
  }
});

it('a warning goes to standard error, unless it is to be quiet', async () => {
  const { code, out, err } = await run('twice.json');
  assert.deepEqual(
    [code, out.slice(0, 4), /^force-graph: warning: Nodes that repeat an id/.test(err)],
    [0, '<svg', true],
  );
  await succeed('twice.json -q');
});

it('--help fits a screen and starts with examples, and knows each attribute', async () => {
  const lines = (await succeed('--help')).trimEnd().split('\n');
  assert.ok(
    lines.length < 24 && lines.every(({ length }) => length < 80) && lines[0].includes('force-graph links.csv'),
  );
  const all = await succeed('--help all');
  const { attributes } = JSON.parse(readFileSync('custom-elements.json', 'utf8')).modules[0].declarations[0];
  assert.deepEqual(
    attributes.filter(({ name }) => !all.includes(`--${name}`)),
    [],
  );
  assert.match(await succeed('--help legend'), /^--legend\n {4}Shows/);
});
