import { expect } from 'chai';
import { polygonContains } from 'd3-polygon';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { planted, randomTree } from '../../demo/generators.js';
import { parseGraph } from '../../src/formats/index.ts';
import { createGraph } from '../../src/headless/index.ts';
import { invertDiff, LayerOrder, number } from '../../src/plugin.ts';
import { SAMPLES } from '../formats/samples.js';
import { workbook } from '../formats/workbook.js';
import { serveFolder } from '../support/static-server.mjs';
import { create, failureOf, positions, settled } from './support.js';

const CSV = 'source,target\nAda,Bo\nBo,Cy\n';
const ids = (graph) => graph.nodes.map(({ id }) => id);
const teams = () => ({
  nodes: [...'abcd'].map((id, i) => ({ id, team: i < 2 ? 'red' : 'blue' })),
  links: ['ab', 'bc', 'cd', 'ad'].map(([source, target]) => ({ source, target })),
});

describe('headless reads', () => {
  const FILES = [
    ...SAMPLES,
    ['a.graphml', '<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>'],
    [
      'a.gexf',
      '<gexf><graph><nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b"/></edges></graph></gexf>',
    ],
    ['a.gml', 'graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]'],
    ['a.json', JSON.stringify(teams())],
    [
      'a.xlsx',
      workbook({
        Links: [
          ['source', 'target'],
          ['a', 'b'],
        ],
      }),
    ],
    ['a.csv.gz', gzipSync(CSV)],
    ['latin.csv', Buffer.from('source,target\nZoë,René\nRené,Søren\n', 'latin1')],
  ];
  for (const [name, content] of FILES) {
    it(name, async () => {
      const file = new File([content], name);
      const expected = await parseGraph(file, { onWarning() {} });
      const { graph, problems } = create({ auto: true });
      await graph.load(file);
      const svg = await graph.toSVG();
      expect([ids(graph), graph.links.length]).to.eql([ids(expected), expected.links.length]);
      expect(svg)
        .to.match(/^<svg [^]*<text[^]*<\/svg>$/)
        .and.not.match(/NaN|undefined|Infinity/);
      expect(problems.join()).not.to.match(/failed|callback-error/);
    });
  }

  it('a path, a file URL, bytes, and a server', async () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'force-graph-'));
    const file = path.join(folder, 'links #1.csv');
    writeFileSync(file, CSV);
    const server = await serveFolder(folder, { pages: { '/links.csv': CSV } });
    try {
      for (const input of [file, pathToFileURL(file), Buffer.from(CSV), new Blob([CSV]), `${server.url}/links.csv`]) {
        expect(ids(await settled({}, input)), String(input)).to.eql(['Ada', 'Bo', 'Cy']);
      }
      expect(ids(await settled({ src: file }))).to.eql(['Ada', 'Bo', 'Cy']);
      const missing = await failureOf(create().graph.load(`${server.url}/none.csv`));
      expect([missing.code, missing.message]).to.eql([
        'load-failed',
        `${server.url}/none.csv could not be loaded: HTTP 404 Not Found.`,
      ]);
    } finally {
      server.close();
      rmSync(folder, { recursive: true });
    }
  });

  it('a table of nodes beside the links', async () => {
    const graph = createGraph();
    await graph.load(new Blob([CSV]), { nodeTable: Buffer.from('id,age\nAda,36\nBo,7\nCy,50\n') });
    expect(graph.getNode('Ada').age).to.equal(36);
  });
});

describe('headless refuses', () => {
  for (const [what, input, code, message] of [
    [
      'a file that is not there',
      'no/such.csv',
      'load-failed',
      /^no\/such.csv could not be loaded: there is no such file/,
    ],
    ['a folder', 'test', 'load-failed', /it is a folder/],
    ['broken JSON', new File(['{"nodes": [\n{"id": }]}'], 'a.json'), 'parse-error', /a\.json.*line 2/i],
    ['what is no file', 42, 'load-failed', /42 is no File/],
  ]) {
    it(`${what}, and keeps the last good graph`, async () => {
      const { graph, problems } = create({ data: teams() });
      const error = await failureOf(graph.load(input));
      expect(error.code).to.equal(code);
      expect(error.message).to.match(message);
      expect([problems, ids(graph)]).to.eql([[`${code}: ${error.message}`], [...'abcd']]);
    });
  }

  it('data of the wrong shape', async () => {
    const { graph } = create({ data: { nodes: 7 } });
    expect((await failureOf(graph.whenSettled())).code).to.equal('invalid-data');
    expect((await failureOf(graph.toSVG())).code).to.equal('invalid-data');
  });

  it('options that it does not know, with a warning', async () => {
    const { graph, problems } = create({ data: teams(), nodeTxt: 'id', seed: 'many' });
    await graph.whenSettled();
    expect(problems).to.have.length(2);
    expect(problems.join()).to.match(/no option "nodeTxt".*seed takes a number/);
    expect(() => createGraph('auto')).to.throw(/must be an object/);
  });

  it('an image, which needs a canvas', async () => {
    expect((await failureOf((await settled()).toBlob())).code).to.equal('export-failed');
  });
});

describe('a headless graph', () => {
  it('takes options as properties, and patches, and tells of it by events', async () => {
    const graph = createGraph();
    const events = [];
    for (const type of ['graph-load', 'engine-stop']) graph.addEventListener(type, () => events.push(type));
    graph.data = teams();
    await graph.whenSettled();
    graph.patch({ add: { nodes: [{ id: 'e' }], links: [{ source: 'e', target: 'a' }] }, remove: { nodes: ['c'] } });
    graph.nodeText = 'id';
    expect(await graph.toSVG())
      .to.include('>e<')
      .and.not.include('>c<');
    expect(events).to.eql(['graph-load', 'engine-stop', 'engine-stop']);
    const { x, y } = graph.getGraphBbox();
    for (const node of graph.nodes)
      expect([node.x > x[0], node.x < x[1], node.y > y[0], node.y < y[1]]).not.to.include(false);
  });

  it('gives the same picture for the same seed, and another for another', async () => {
    const [a, b, c] = await Promise.all([1, 1, 2].map((seed) => settled({ data: planted(120, 4), auto: true, seed })));
    expect(await a.toSVG()).to.equal(await b.toSVG());
    expect(positions(a)).not.to.eql(positions(c));
  });

  it('saves a layout with its routes, which another graph takes', async () => {
    const options = { data: teams(), layout: 'layered', nodeText: 'id', nodeGroup: 'team' };
    const first = await settled({ ...options, layoutDirection: 'lr' });
    const second = (await settled(options)).setLayout(JSON.stringify(first.getLayout()));
    await second.whenSettled();
    expect(second.getLayout()).to.eql(first.getLayout());
    expect(second.getLinkPath(second.links[3])).to.have.length.above(2).and.eql(first.getLinkPath(first.links[3]));
  });

  for (const layout of ['force', 'layered']) {
    it(`gives its groups, with outlines around their members, in ${layout}`, async () => {
      const graph = await settled({ data: teams(), layout, nodeGroup: 'team', groupLabel: (id) => id.toUpperCase() });
      const summary = () => graph.getGroups().map((g) => [g.id, g.parent, g.label, g.collapsed, ids(g).join('')]);
      expect(summary()).to.eql([
        ['red', null, 'RED', false, 'ab'],
        ['blue', null, 'BLUE', false, 'cd'],
      ]);
      for (const { nodes, outline } of graph.getGroups()) {
        for (const { x, y } of nodes) expect(polygonContains(outline, [x, y])).to.be.true;
      }
      graph.collapsedGroups = ['blue'];
      await graph.whenSettled();
      expect(summary()[1]).to.eql(['blue', null, 'BLUE', true, 'cd']);
      expect((await settled({ data: teams() })).getGroups()).to.eql([]);
    });
  }

  it('gives its data as plain records, all or those shown', async () => {
    const graph = await settled({ data: teams(), nodeFilter: ({ id }) => id !== 'd' });
    expect(graph.getData()).to.eql(teams());
    expect(graph.getData({ shown: true })).to.eql({
      nodes: teams().nodes.slice(0, 3),
      links: teams().links.slice(0, 2),
    });
  });

  it('ignores the options of panels and input', async () => {
    const panels = { search: true, details: true, controls: true, minimap: true, pinOnDrag: true, selectable: true };
    const [plain, busy] = await Promise.all([{}, panels].map((more) => settled({ data: teams(), ...more })));
    expect(await busy.toSVG()).to.equal(await plain.toSVG());
  });

  it('ends a layout that would run for ever in a page', async () => {
    const graph = createGraph({ data: randomTree(30), d3AlphaMin: 0 });
    const stops = [];
    graph.addEventListener('engine-stop', ({ detail }) => stops.push(detail.ticks));
    await graph.whenSettled();
    expect(stops).to.eql([300]);
  });

  it('runs the WebAssembly kernel', async () => {
    expect((await settled({ data: randomTree(30) })).engine).to.include({ kernel: 'wasm' });
  });

  it('runs a plug-in, with its options and methods, which may undo a change', async () => {
    const history = {
      name: 'history',
      options: { markSize: number(5, 'paint') },
      methods: ['undo'],
      setup(host) {
        let last;
        host.on('data', (diff) => (last = diff));
        host.addLayer({
          order: LayerOrder.top,
          draw: ({ ctx }) => ctx.fillText(`size ${host.options.markSize}`, 0, 0),
        });
        return { undo: () => host.data.apply(invertDiff(last)) };
      },
    };
    const graph = await settled({ data: teams(), markSize: 9, plugins: [history] });
    graph.patch({ remove: { nodes: ['a'] }, update: { nodes: [{ id: 'b', team: 'green' }] } });
    expect(ids(graph)).to.eql([...'bcd']);
    graph.undo();
    expect(graph.getData()).to.eql(teams());
    expect(await graph.toSVG()).to.include('>size 9<');
  });
});

describe('text in headless', () => {
  const boxed = (text, more) => ({ data: { nodes: [{ id: text }] }, nodeShape: 'text', ...more });
  const widthOf = async (...values) => {
    const { x } = (await settled(boxed(...values))).getGraphBbox();
    return x[1] - x[0];
  };

  it('is measured by its letters, in the fonts that the file names', async () => {
    expect(await widthOf('WWWW')).to.be.above(2 * (await widthOf('iiii')));
    expect(await widthOf('漢字漢字')).to.be.above(await widthOf('abcde'));
    expect(await (await settled(boxed('a'))).toSVG()).to.match(/font-family="Arial, /);
  });

  it('is measured by measureText, for the font of fontFamily', async () => {
    const fonts = new Set();
    const measureText = (text, font) => (fonts.add(font), { width: 16 * text.length });
    const options = { measureText, fontFamily: 'Courier' };
    expect(await widthOf('WWWW', options)).to.equal(await widthOf('iiii', options));
    expect([...fonts]).to.eql(['500 16px Courier']);
    expect(await (await settled(boxed('a', options))).toSVG()).to.include('font-family="Courier"');
  });

  it('falls back to the table when measureText fails, and says so once', async () => {
    const { graph, problems } = create(boxed('abc', { measureText: () => 'wide' }));
    await graph.toSVG();
    expect(graph.getGraphBbox()).to.eql((await settled(boxed('abc'))).getGraphBbox());
    expect(problems).to.eql(['callback-error: measureText threw: it must give a width in pixels, but gave "wide".']);
  });

  it('stays text', async () => {
    const text = '<script>&"\u0001';
    const graph = await settled(boxed(text, { annotations: [{ type: 'text', text, title: text }] }));
    graph.ariaLabel = text;
    const svg = await graph.toSVG();
    expect(svg).not.to.include('<script');
    expect(svg.split('&lt;script&gt;&amp;&quot;\ufffd')).to.have.length(5);
  });
});

describe('a saved layout that is set at once', () => {
  it('gives no warning of an unknown layout while the code is being set up', async () => {
    const data = () => ({
      nodes: [
        { id: 'a', team: 'x' },
        { id: 'b', team: 'y' },
      ],
      links: [{ source: 'a', target: 'b' }],
    });
    const options = { layout: 'layered', nodeGroup: 'team', collapsedGroups: ['y'] };
    const first = await settled({ ...options, data: data() });
    const { graph, problems } = create({ ...options, data: data() });
    await graph.setLayout(first.getLayout()).whenSettled();
    expect([problems, positions(graph)]).to.eql([[], positions(first)]);
  });
});
