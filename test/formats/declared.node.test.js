// What a file declares outranks any guess, and what is left out is named.

import { expect } from 'chai';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { column, expectRefusal, ids, pairs, read, readWarned } from './support.js';

describe("a database's table", () => {
  for (const header of [
    ':START_ID,:END_ID,:TYPE',
    ':start_id,:end_id,:type',
    '~from,~to,~label',
    '_start,_end,_type',
  ]) {
    it(`keeps the type of ${header} beside a property of that name`, async () => {
      for (const text of [`${header},type\na,b,OWNS,major\n`, `type,${header}\nmajor,a,b,OWNS\n`]) {
        expect((await read(text)).links[0]).to.include({ name: 'OWNS', type: 'OWNS', type_: 'major' });
      }
    });
  }

  it("keeps a node's id and label beside properties of those names", async () => {
    const { nodes } = await read(':START_ID,:END_ID\na,a\n', { nodeTable: 'id,type,key:ID,:LABEL\n7,x,a,Person\n' });
    expect(nodes).to.eql([{ id: 'a', name: 'a', id_: 7, type: 'Person', type_: 'x' }]);
  });

  it('joins a table of nodes within its ID space', async () => {
    const nodeTable = 'id:ID(Person),name\n1,Ann\n2,Bob\n3,Cy\n';
    for (const film of [2, 1]) {
      const graph = await read(`:START_ID(Person),:END_ID(Film)\n1,${film}\n3,4\n`, { nodeTable });
      expect(column(graph.nodes, 'name')).to.eql(['Ann', 'Bob', 'Cy', `Film:${film}`, 'Film:4']);
      expect(column(graph.nodes, 'type')).to.eql(['Person', 'Person', 'Person', 'Film', 'Film']);
      expect(pairs(graph)).to.eql([`Person:1>Film:${film}`, 'Person:3>Film:4']);
    }
    expect(ids(await read(':START_ID(Person),:END_ID(Film)\n1,9\n', { nodeTable }))).to.eql(['1', '2', '3', '9']);
  });

  it('reads escapes and declared types', async () => {
    const { links } = await read('~from,~to,tags:String[],dc\\:date:String\na,b,red\\;blue;green,31/01/2024\n');
    expect(links[0]).to.deep.include({ tags: ['red;blue', 'green'], 'dc:date': '31/01/2024' });
  });
});

describe('a table of links', () => {
  it('runs from tail to head, and a triple from head to tail', async () => {
    for (const text of [
      'tail,head\na,b',
      'Head ID;Tail ID\nb;a',
      'head,tail,relation\na,b,r',
      '[{"head":"b","tail":"a"}]',
    ]) {
      expect(pairs(await read(text)), text).to.eql(['a>b']);
    }
  });

  it('has a header where its first row names the columns', async () => {
    for (const header of ['Person email,Squad name', 'Wer,Gruppe', 'Team member,Project']) {
      const graph = await readWarned(`${header}\nann@x.org,Red\nbob@x.org,Red\ncy@x.org,\n`);
      expect(ids(graph)).to.eql(['ann@x.org', 'Red', 'bob@x.org', 'cy@x.org']);
      expect(graph.warnings).to.match(/taken for a header[^]*a node, but no link: "cy@x.org" on line 4/);
    }
    expect((await read('Red team,Blue team\nGreen team,Gold team\n')).links).to.have.length(2);
  });

  it('has a header where its first row alone stands apart from two sets of nodes', async () => {
    const below = 'Ann,Red\nBob,Red\nCy,Blue\n';
    for (const [text, count] of [
      [`Teacher,Class\n${below}`, 3],
      [`Kunde,Produkt\n${below}Di,Blue\nEd,Red\nAnn,Gold\n`, 6],
    ]) {
      const { links, warnings } = await readWarned(text);
      expect(links).to.have.length(count);
      expect(warnings).to.match(/^Line 1 is taken for a header/);
    }
  });

  it('keeps a first row that may be a header, and says so', async () => {
    for (const below of ['Ann,Red\nBob,Red\nCy,Blue', 'a,b\nb,c\nc,d\nd,e\ne,f\nf,g\ng,a']) {
      const graph = await readWarned(`Mitarbeiter,Abteilung\n${below}\n`);
      expect(pairs(graph)[0]).to.equal('Mitarbeiter>Abteilung');
      expect(graph.warnings).to.match(/^Line 1 is taken for a link/);
    }
    expect((await read('Ann,Red\nBob,Red\nCy,Blue\n')).links).to.have.length(3);
  });

  it('makes no nodes of the remarks below it', async () => {
    const graph = await readWarned('from,to\na,b\nSource: the census,\n\nConfidential,\n');
    expect(ids(graph)).to.eql(['a', 'b']);
    expect(graph.warnings).to.match(/hold no link are left out: "Source: the census" on line 3 and "Confidential"/);
  });

  it('has the direction that its comment declares', async () => {
    for (const [text, format] of [
      ['a b\nb a\n', 'adjlist'],
      [',a,b\na,0,1\nb,1,0\n', 'matrix'],
    ]) {
      const graph = await read(`# Directed graph\n${text}`, { format });
      expect([pairs(graph), graph.directed]).to.eql([['a>b', 'b>a'], true]);
    }
  });

  it('keeps the signs of weights', async () => {
    expect(column((await read('source,target,weight\na,b,-10\nb,c,+1\nc,a,−2\n')).links, 'weight')).to.eql([
      -10, 1, -2,
    ]);
  });
});

describe('the format option', () => {
  it('decides for a file that only begins like another format', async () => {
    expect(pairs(await read('[[a]] [[b]]\n', { format: 'edgelist' }))).to.eql(['[[a]]>[[b]]']);
    expect(pairs(await read('[] # who?\n<knows> <b> .', { format: 'turtle' }))).to.eql(['_:anonymous1>b']);
    expect(pairs(await read('from,x\tto\nto\tc\n', { format: 'tsv' }))).to.eql(['from,x>to', 'to>c']);
  });

  it('makes no table of JSON that is cut off, or of an HTML page', async () => {
    await expectRefusal('{"nodes":[{"id":"a"},\n{"id":"b"}],"links":[{"to":"a",', 'parse-error', /cut off/, {
      format: 'csv',
    });
    await expectRefusal('<!DOCTYPE html><title>Sign in</title>', 'unknown-format', /HTML/, { format: 'edgelist' });
  });

  it('is not needed for Turtle that starts with a blank node', async () => {
    for (const text of ['[] <http://x/knows> <http://x/ann> .', '[ <http://x/knows> <http://x/ann> ] .']) {
      expect(pairs(await read(text))).to.eql(['_:anonymous1>http://x/ann']);
    }
  });
});

describe('JSON', () => {
  it('leaves out the packages that are not installed', async () => {
    const dependencies = {
      watcher: { version: '3', dependencies: { 'mac-only': {} } },
      gone: { required: '^1', missing: true },
    };
    const graph = await readWarned(JSON.stringify({ name: 'shop', dependencies }));
    expect([ids(graph), graph.warnings]).to.eql([
      ['shop', 'watcher@3'],
      'Packages that are not installed are left out: "gone" and "mac-only".',
    ]);
    expect(pairs(await read('{"name":"a","dependencies":{"b":{}}}'))).to.eql(['a>b']);
  });

  it('says that only the first of its graphs is read', async () => {
    const graph = { edges: [{ source: 'a', target: 'b' }] };
    expect((await readWarned(JSON.stringify({ graphs: [graph, graph] }))).warnings).to.match(/first of 2 graphs/);
  });
});

describe('the formats of network analysis', () => {
  it("read SQL's types and values of two lines in GDF", async () => {
    const header = "name VARCHAR(9) NOT NULL,price DECIMAL(10, 2),since DATE,n DOUBLE PRECISION,tag CHAR default 'a,b'";
    const { nodes } = await read(`nodedef>${header},note TEXT\r\ntea,3.50,2024-01-31,1,,"one,\r\ntwo"\r\n`);
    expect(nodes).to.eql([
      { id: 'tea', name: 'tea', price: 3.5, since: '2024-01-31', n: 1, tag: 'a,b', note: 'one,\ntwo' },
    ]);
  });

  it('read labels of two lines in Pajek, and still find a quote that is not closed', async () => {
    const graph = await read(
      '*Vertices 2\r\n1 "Old\r\n*Town" 0.1 0.2\r\n% a "\r\n2 "New\\nPort"\r\n*Edges\r\n1 2 1 l "1.50"',
    );
    expect([column(graph.nodes, 'name'), graph.links[0].name]).to.eql([['Old\n*Town', 'New\nPort'], '1.50']);
    await expectRefusal('*Vertices 2\n1 "Old\n2 "Port"\n*Edges\n1 2', 'parse-error', /Line 2: A quote is never closed/);
  });
});

describe('diagrams', () => {
  const nameIn = async (node) =>
    (await read(`flowchart TD\n  ${node}\n  a --> b`.replaceAll('\n', '\r\n'))).nodes[0].name;
  const LABELS = {
    'a["<p>Press <kbd>Start</kbd></p><p>then wait &rarr; go</p>"]': 'Press Start\nthen wait → go',
    'a["List<String> #hearts; #35;<ul><li>x</li></ul>"]': 'List<String> ♥ #\nx',
    "a@{ shape: rect, label: 'it''s {ready}' }": "it's {ready}",
    'a@{ label: "caf\\u00e9 \\"x\\"\\ny" }': 'café "x"\ny',
    'a@{\n    label: |\n      one: 1\n      two\n    shape: rect\n  }': 'one: 1\ntwo',
    'a@{\n    label: >-\n      one\n      two\n\n      three\n  }': 'one two\nthree',
    'a@{\n    # why\n    label: Well, yes\n      and no\n    shape: rect # a box\n  }': 'Well, yes and no',
    'a@{\n    shape: rect, label: Yes,\n  }': 'Yes',
  };
  for (const [node, name] of Object.entries(LABELS)) {
    it(`give ${JSON.stringify(name)} for its Mermaid`, async () => expect(await nameIn(node)).to.equal(name));
  }

  it("make no node of a Mermaid link's own id", async () => {
    expect(ids(await read('flowchart TD\na --> b\nL_a_b_0@{ animate: true }\nL_x_y_0@{ shape: rect }'))).to.eql([
      'a',
      'b',
      'L_x_y_0',
    ]);
  });

  const card = (id, x, type, size) => ({ id, type, label: 'Cold store', x, y: 0, width: size, height: size });
  const TWINS = {
    Mermaid: 'flowchart LR\nsubgraph N\nsubgraph Cold store\na\nend\nend\nsubgraph S\nsubgraph Cold store\nb\nend\nend',
    DOT: 'graph { subgraph cluster_n { subgraph cluster_c { label="Cold store" a } } subgraph cluster_s { subgraph cluster_c { label="Cold store" b } } }',
    GML: 'graph [ node [ id p label "Cold store" ] node [ id q label "Cold store" ] node [ id a gid p ] node [ id b gid q ] ]',
    GEXF: '<gexf><graph><node id="p" label="Cold store"><node id="a"/></node><node id="q" label="Cold store"><node id="b"/></node></graph></gexf>',
    GraphML: `<graphml><graph>${['a', 'b'].map((id) => `<node id="p${id}"><data key="label">Cold store</data><graph><node id="${id}"/></graph></node>`).join('')}</graph></graphml>`,
    'Cytoscape.js': JSON.stringify(
      ['a', 'b'].flatMap((id) => [{ data: { id: `p${id}`, label: 'Cold store' } }, { data: { id, parent: `p${id}` } }]),
    ),
    'JSON Canvas': JSON.stringify({
      nodes: [card('p', 0, 'group', 9), card('q', 20, 'group', 9), card('a', 1, 'text', 1), card('b', 21, 'text', 1)],
    }),
  };
  for (const [format, text] of Object.entries(TWINS)) {
    it(`keep two groups of one title apart in ${format}`, async () => {
      const { nodes, groupLabels } = await read(text);
      const groups = ['a', 'b'].map((id) => nodes.find((node) => node.id === id).group);
      expect(groups[0]).not.to.equal(groups[1]);
      expect(groups.map((group) => groupLabels[group] ?? group)).to.eql(['Cold store', 'Cold store']);
    });
  }

  it('flow as dot draws them', async () => {
    const directionOf = async (body) => (await read(`digraph { ${body}; flour -> dough; water -> dough }`)).direction;
    expect(await Promise.all(['', 'rankdir=LR', 'edge [dir=back]', 'layout=neato'].map(directionOf))).to.eql([
      'td',
      'lr',
      'bu',
      undefined,
    ]);
  });
});

describe('gzip of several members', () => {
  const TEXT = `from,to\n${Array.from({ length: 3000 }, (_, i) => `n${i},m${(i * i) % 977}\n`).join('')}`;
  const pack = (cuts, zeros) => {
    const places = [0, ...cuts.toSorted((a, b) => a - b)];
    return Buffer.concat([...places.map((at, i) => gzipSync(TEXT.slice(at, places[i + 1]))), Buffer.alloc(zeros)]);
  };

  it('is read, with empty members and padding', async () => {
    const whole = pairs(await read(TEXT)).join();
    const cuts = fc.array(fc.oneof(fc.nat(TEXT.length), fc.constant(TEXT.length)), { maxLength: 5 });
    const isRead = async (cuts, zeros) => pairs(await read(pack(cuts, zeros))).join() === whole;
    await fc.assert(fc.asyncProperty(cuts, fc.constantFrom(0, 1, 5, 512), isRead), { seed: 1, numRuns: 30 });
  });

  it('is refused when a member is cut off or fails its check', async () => {
    const [bytes, firstEnd] = [pack([100], 0), gzipSync(TEXT.slice(0, 100)).length];
    const flipped = (at) => bytes.with(at, bytes.at(at) ^ 1);
    for (const damaged of [
      bytes.subarray(0, -3),
      bytes.subarray(0, firstEnd + 5),
      flipped(-6),
      flipped(firstEnd - 6),
    ]) {
      await expectRefusal(damaged, 'parse-error', /gzip data is cut off or damaged/);
    }
  });
});

describe('the limit on nesting', () => {
  const nest = (open, inner, close) => (depth) => open.repeat(depth) + inner + close.repeat(depth);
  const NESTED = {
    'blank nodes of Turtle': (depth) => `<x:a> <x:p> ${nest('[ <x:p> ', '<x:b>', ' ]')(depth)} .`,
    'lists of Turtle': (depth) => `<x:a> <x:p> ${nest('( ', '<x:b>', ' )')(depth)} .`,
    DOT: (depth) => `graph { ${nest('{', 'a', '}')(depth)} }`,
    GML: (depth) => `graph [ node [ id 1 ] ${nest('a [ ', '', '] ')(depth)} ]`,
    XML: (depth) => `<gexf><node id="a"/>${nest('<a>', '', '</a>')(depth - 1)}</gexf>`,
    JSON: (depth) => `{"links": [["a", "b"]], "x": ${nest('[', '', ']')(depth - 1)}}`,
  };
  for (const [format, write] of Object.entries(NESTED)) {
    it(`is 256 in ${format}`, async () => {
      expect((await read(write(256))).nodes).not.to.be.empty;
      for (const depth of [257, 20_000]) await expectRefusal(write(depth), 'too-large', /256 levels/);
    });
  }
});
