import { expect } from 'chai';
import { SAMPLES } from './samples.js';
import { column, expectRefusal, ids, pairs, read, readWarned } from './support.js';
import { workbook } from './workbook.js';

const sample = (name) => read(SAMPLES.find(([own]) => own === name)[1], { name });

describe('each kind of file', () => {
  for (const [name, text, links] of SAMPLES) {
    it(`reads ${name}, also with Windows line ends and with no name`, async () => {
      const graph = await read(text, { name });
      expect(pairs(graph).join(' ')).to.equal(links);
      expect(await read(`\ufeff${text.replaceAll('\n', '\r\n')}`, { name })).to.eql(graph);
      expect(pairs(await readWarned(text)).join(' ')).to.equal(links);
    });
  }

  it('keeps names, types and directions', async () => {
    expect(column((await sample('nested.json')).nodes, 'name')).to.eql(['s', 'u', 'i', 'd', 'i']);
    expect(await sample('staff.csv')).to.include({ kind: 'tree', directed: true, format: 'csv' });
    expect(await sample('madge.json')).to.include({ kind: 'dependencies', directed: true });
    expect((await sample('facts.csv')).links[0].name).to.equal('in');
    expect((await sample('neo4j.json')).links[0]).to.include({ name: 'R', km: 3 });
    expect((await sample('import.csv')).links[0]).to.include({ name: 'RATED', stars: 5 });
    expect((await sample('people.ttl')).nodes[0]).to.include({ name: 'Ann', age: 31 });
    expect((await sample('ports.tgf')).links[0].name).to.equal('night ferry');
    const club = await sample('club.gdf');
    expect(club.nodes[0]).to.include({ name: 'Lee, A', age: 31, color: '#ff0000' });
    expect(club.nodes[1]).to.include({ name: 'Bo, B', age: 9 });
    const farms = await sample('farms.net');
    expect(farms.nodes[0]).to.include({ name: 'Ash Farm', color: 'red', shape: 'square', team: 1 });
    expect(farms.nodes[1].fx - farms.nodes[0].fx).to.be.above(50);
    expect(column(farms.links, 'directed')).to.eql([true, false, false]);
    const board = await sample('board.canvas');
    expect(board.nodes[0]).to.include({ name: 'Idea', shape: 'text', fx: 100, fy: 30 });
    expect(board.nodes[1]).to.include({ name: 'Plan', group: 'Later' });
    for (const [comment, directed] of [
      ['# Directed graph', true],
      ['# Undirected graph: x', false],
      ['% asym unweighted', true],
    ]) {
      expect((await read(`${comment}\n0\t1\n`)).directed).to.equal(directed);
    }
  });

  it("joins a database's table of nodes", async () => {
    const { nodes } = await read(':START_ID,:END_ID\np1,p2\n', {
      nodeTable: 'key:ID,name,age:int,:LABEL\np1,A,3,P\np2,B,4,P\n',
    });
    expect(nodes[1]).to.eql({ id: 'p2', name: 'B', age: 4, type: 'P' });
  });

  it('names the line of a fault', async () => {
    const FAULTS = {
      'x.net': ['*Vertices 2\n*Arcs\n1 3\n', /Line 3: Expected a vertex from 1 to 2/],
      'x.gdf': ['nodedef>name\na,b\n', /Line 2: There are 2 values for 1 columns/],
      'x.tgf': ['1 a\n#\n1\n', /Line 3: A link needs two nodes/],
      'x.sif': ['a pp b\na b\n', /Line 2: Expected a node, a relation and a target/],
      'x.ttl': ['<a> <b> <c> .\n<a> x:y <c> .', /Line 2: Undefined prefix/],
      'x.jsonl': ['{"from":1,"to":2}\n\n{"from":1,"to"}\n', /Line 3: Expected ":"/],
      'x.md': ['Text\n\n```mermaid\ngraph LR\na[b --> c\n```', /Line 5: Expected a text with its closing bracket/],
    };
    for (const [name, [text, message]] of Object.entries(FAULTS))
      await expectRefusal(text, 'parse-error', message, { name });
  });
});

describe('where two readings are possible', () => {
  it('says which it took, and follows format', async () => {
    const text = 'oslo\tin\tnorway\nnorway\tin\teurope\n';
    const graph = await readWarned(text);
    expect(pairs(graph)).to.eql(['oslo>norway', 'norway>europe']);
    expect(graph.warnings).to.match(/subject, a predicate and an object.*format="edgelist"/);
    expect(pairs(await read(text, { format: 'edgelist' }))).to.eql(['oslo>in', 'norway>in']);
    expect((await readWarned('a,b,friend\nb,c,friend\n')).warnings).to.match(
      /first two columns.*link-source.*format="triples"/,
    );
    expect(pairs(await read('a,b,c\n', { format: 'triples' }))).to.eql(['a>c']);
  });

  it('reads ends as indexes only where they are not all ids', async () => {
    const withEnds = (source, target) =>
      JSON.stringify({ nodes: [{ id: 1 }, { id: 2 }, { id: 3 }], links: [{ source, target }] });
    const graph = await readWarned(withEnds(0, 2));
    expect([pairs(graph), /indexes/.test(graph.warnings)]).to.eql([['1>3'], true]);
    expect(pairs(await read(withEnds(1, 2)))).to.eql(['1>2']);
  });

  it('never drops an array of records silently', async () => {
    const withWires = (wire) => readWarned(JSON.stringify({ nodes: [{ id: 'a' }, { id: 'b' }], wires: [wire] }));
    expect(pairs(await withWires({ p: 'a', q: 'b' }))).to.eql(['a>b']);
    expect((await withWires({ p: 1 })).warnings).to.match(/"wires" is not read/);
  });

  it('does not take a list of links for a format that it resembles', async () => {
    expect(pairs(await read('tgf-beta smad\nsmad x\n'))).to.eql(['tgf-beta>smad', 'smad>x']);
    expect(pairs(await read('1 2\n2 3\n#\n'))).to.eql(['1>2', '2>3']);
    expect(pairs(await read('ann,bob\nbob,boss\nboss,ann\n'))).to.eql(['ann>bob', 'bob>boss', 'boss>ann']);
  });

  it('keeps a column of numbers that has a stray word', async () => {
    const graph = await readWarned('source,target,weight\na,b,1\nb,c,unknown\nc,d,5\n');
    expect(column(graph.links, 'weight')).to.eql([1, undefined, 5]);
    expect([graph.links[1].weight_, /line 3/.test(graph.warnings)]).to.eql(['unknown', true]);
  });
});

describe('what is no graph, or is not read', () => {
  const REFUSED = [
    ['Dear Ann,\nthanks for it, really.\nBest, Bo\n', /prose/],
    ['buy milk\nwalk dog\ncall mum\npay rent\n', /list of words.*set format/],
    ['5.1,3.5,1.4,0.2\n4.9,3.1,1.4,0.2\n4.7,3.2,1.3,0.2\n', /measurements/],
    ['name: app\nport: 80\n', /settings/],
    ['nodes:\n  - id: a\n', /YAML/],
    ['# Title\n\n- one two three\n', /Markdown/],
    ['DL n=3\nformat = edgelist1\ndata:\n1 2\n', /UCINET DL/],
    ['[{"CXVersion": "2.0"}, {"nodes": []}]', /CX2/],
    ['<graph label="x" xmlns="http://www.cs.rpi.edu/XGMML"></graph>', /XGMML/],
    ['<?xml version="1.0"?><rdf:RDF xmlns:rdf="x"/>', /RDF\/XML/],
    ['sequenceDiagram\n A->>B: hi', /Mermaid sequenceDiagram/],
    ['```mermaid\npie title Pets\n```', /Mermaid pie/],
  ];
  for (const [text, message] of REFUSED)
    it(`is refused as ${message}`, () => expectRefusal(text, 'unknown-format', message));
});

describe('a workbook', () => {
  const LINKS = [
    ['source', 'target'],
    ['a', 'b'],
  ];

  it('gives the sheet of links with the sheet of nodes, and only the stored values of formulas', async () => {
    const graph = await readWarned(
      workbook({
        Notes: [['About this file']],
        Sheet2: [
          ['Name', 'Born'],
          ['Ann', { xml: 's="1"><v>32875</v>' }],
          [7, null],
        ],
        Sheet3: [
          [null, 'Title'],
          [],
          [null, 'From', 'To', 'n'],
          [null, { xml: 't="inlineStr"><is><t>Ann</t></is>' }, 7, { xml: '><f>1+1</f><v>0.30000000000000004</v>' }],
        ],
      }),
    );
    expect(graph.links).to.eql([{ source: 'Ann', target: '7', n: 0.3 }]);
    expect(graph.nodes[0]).to.include({ id: 'Ann', Born: '1990-01-02' });
    expect(graph.warnings).to.match(/Not read: "Notes"/);
  });

  it('can be the table of nodes', async () => {
    expect(
      ids(
        await read('a,b\n', {
          nodeTable: workbook({
            S: [
              ['id', 'n'],
              ['b', 1],
              ['a', 2],
            ],
          }),
        }),
      ),
    ).to.eql(['b', 'a']);
  });

  it('is refused when it is cut off, or unpacks to too much or to more than it declares', async () => {
    await expectRefusal(workbook({ S: LINKS }).slice(0, -30), 'parse-error', /cut off or damaged/);
    const withSize = (size) => {
      const bytes = workbook({ S: LINKS });
      const view = new DataView(bytes.buffer);
      view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true);
      return bytes;
    };
    await expectRefusal(withSize(6e8), 'too-large', /after unpacking/);
    await expectRefusal(withSize(10), 'parse-error', /damaged/);
    await expectRefusal(
      workbook({
        Staff: [
          ['id', 'x'],
          ['a', 'b'],
        ],
      }),
      'invalid-data',
      /Sheet "Staff": Line 1/,
    );
  });
});

describe('legacy encodings', () => {
  /** Browsers only decode these, so each character's bytes are found by search. */
  function encode(text, encoding) {
    const decoder = new TextDecoder(encoding);
    const table = new Map();
    for (let lead = 255; lead >= 0; lead--) {
      const single = decoder.decode(Uint8Array.of(lead));
      if (single !== '\ufffd') table.set(single, [lead]);
      else
        for (let trail = 0x40; trail < 255; trail++)
          table.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
    }
    return Uint8Array.from([...text].flatMap((character) => table.get(character)));
  }
  const NAMES = {
    'Windows-1251': 'Иванов Петров Сидоров Кузнецова',
    'KOI8-U': 'Анна Борис Вера Глеб Дарья',
    Shift_JIS: 'サーバー ルーター 鈴木 田中',
    GBK: '刘备 关羽 张飞 曹操',
    Big5: '台北 台中 高雄 台南',
    'EUC-KR': '서울 부산 대구 인천',
    'Windows-1252': 'Þórður Guðrún Hämäläinen Größe',
  };
  for (const [encoding, names] of Object.entries(NAMES)) {
    it(`detects ${encoding}, and says so`, async () => {
      const [hub, ...rest] = names.split(' ');
      const bytes = encode(`from,to\n${rest.map((name) => `${hub},${name}\n`).join('')}`, encoding);
      const graph = await readWarned(bytes);
      expect(ids(graph)).to.eql([hub, ...rest]);
      expect(graph.warnings).to.include(encoding).and.include('encoding attribute');
      expect(ids(await read(bytes, { encoding }))).to.eql([hub, ...rest]);
    });
  }

  it('refuses an encoding that is unknown or does not fit', async () => {
    const bytes = Uint8Array.of(97, 44, 98, 10, 0x81, 44, 98);
    await expectRefusal(bytes, 'invalid-data', /"klingon" is unknown/, { encoding: 'klingon' });
    await expectRefusal(bytes, 'parse-error', /Line 2: The text is not shift_jis/, { encoding: 'shift_jis' });
  });
});
