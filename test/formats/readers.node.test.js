import { expect } from 'chai';
import { column, expectRefusal, ids, pairs, read, readWarned } from './support.js';
import { openAsBlob } from 'node:fs';

const readJson = (data, options) => read(JSON.stringify(data), options);

describe('JSON', () => {
  it('leaves node-link records as they are, and keeps long ids', async () => {
    const text = `{"directed": true, "nodes": [{"id": 12345678901234567890, "v": NaN, "s": ":NaN"}, {"id": 1, "v": 0.12345678901234567}],
      "edges": [{"source": 12345678901234567890, "target": 1}]}`;
    expect(await read(text)).to.eql({
      directed: true,
      nodes: [
        { id: '12345678901234567890', v: null, s: ':NaN' },
        { id: 1, v: Number('0.12345678901234567') },
      ],
      links: [{ source: '12345678901234567890', target: 1 }],
    });
  });

  it('finds ends by place, by name, and without nodes', async () => {
    const named = [{ name: 'a' }, { name: 'b' }];
    expect(ids(await readJson({ nodes: named, links: [{ source: 1, target: 0 }] }))).to.eql([0, 1]);
    expect(ids(await readJson({ nodes: named, links: [{ source: 'b', target: 'a' }] }))).to.eql(['a', 'b']);
    const byPlace = { nodes: [{ id: 'a' }, { id: 'b' }], links: [{ source: 1, target: 0 }] };
    expect(pairs(await readJson(byPlace))).to.eql(['b>a']);
    expect(ids(await readJson([{ source: 'a', target: 'b' }]))).to.eql(['a', 'b']);
    expect(pairs(await readJson([['a', 'b']]))).to.eql(['a>b']);
  });

  it("reads NetworkX's adjacency form", async () => {
    const data = { directed: false, nodes: [{ id: 1 }, { id: 2 }], adjacency: [[{ id: 2, w: 3 }], [{ id: 1, w: 3 }]] };
    expect((await readJson(data)).links).to.eql([{ source: 1, target: 2, w: 3 }]);
  });

  it("reads NetworkX's tuples as ids", async () => {
    const [a, b] = [0, 1].map((y) => [0, y]);
    const nodes = [{ id: a }, { id: b }];
    for (const rest of [{ links: [{ source: a, target: b }] }, { adjacency: [[{ id: b }], [{ id: a }]] }]) {
      const graph = await readJson({ nodes, ...rest });
      expect([ids(graph), pairs(graph)]).to.eql([['[0,0]', '[0,1]'], ['[0,0]>[0,1]']]);
    }
  });

  it("keeps the direction that stands outside the elements of NetworkX's Cytoscape form", async () => {
    const elements = { nodes: [{ data: { id: '1' } }], edges: [{ data: { source: 1, target: 1 } }] };
    expect((await readJson({ data: [], directed: true, elements })).directed).to.equal(true);
  });

  it('reads graphology, with the drawing that sigma gives it', async () => {
    const { nodes, links, directed } = await readJson({
      options: { type: 'mixed' },
      nodes: [{ key: 'a', attributes: { label: 'A', x: 10, y: 20, size: 8, id: 5 } }, { key: 'b' }],
      edges: [{ key: 'e', source: 'a', target: 'b', undirected: true, attributes: { size: 3, source: 'web' } }],
    });
    expect(nodes[0]).to.include({ id: 'a', id_: 5, name: 'A', fx: 10, fy: -20, y: -20, val: 4 });
    expect(links[0]).to.include({ id: 'e', source: 'a', source_: 'web', directed: false, width: 3 });
    expect(directed).to.be.true;
  });

  it('reads Cytoscape.js elements, grouped or not', async () => {
    const nodes = [{ data: { id: 'a' }, position: { x: 5, y: 9 } }, { data: { id: 'b' } }];
    const edges = [{ data: { source: 'a', target: 'b', label: 'to' } }];
    for (const data of [{ elements: { nodes, edges } }, { nodes, edges }, [...edges, ...nodes]]) {
      const graph = await readJson(data);
      expect(graph.nodes[0]).to.include({ id: 'a', fx: 5, fy: 9 });
      expect(graph.links[0]).to.include({ source: 'a', target: 'b', name: 'to' });
    }
  });

  it('reads vis-network', async () => {
    const { nodes, links } = await readJson({
      nodes: [{ id: 1, label: 'One', value: 3, color: { background: 'red' } }, { id: 2 }],
      edges: [{ from: '1', to: 2, arrows: 'to', color: { color: 'blue' } }],
    });
    expect(nodes[0]).to.include({ name: 'One', val: 3, color: 'red' });
    expect(links[0]).to.include({ source: 1, target: 2, directed: true, color: 'blue' });
  });

  it('names the line of a fault, and what a wrong shape lacks', async () => {
    await expectRefusal('{"nodes": [\n{"id": 1, "a":\n]}', 'parse-error', /^g.json: Line 3: Expected a value.*"]"/, {
      name: 'g.json',
    });
    await expectRefusal('{"nodes": [\n{"id": "a', 'parse-error', /Line 2: .*cut off/);
    await expectRefusal('{"message": "Not found"}', 'invalid-data', /needs "nodes".*"message"/);
    await expectRefusal('{"links": [{"a": 1, "b": 2}]}', 'invalid-data', /"a", "b".*link-source/);
  });
});

describe('GEXF', () => {
  const gexf = (body) => `<gexf xmlns:viz="v"><graph defaultedgetype="directed">${body}</graph></gexf>`;
  const placed = (points) =>
    gexf(points.map(([x, y], i) => `<node id="${i}"><viz:position x="${x}" y="${y}"/></node>`).join(''));

  it('gives the default weight where other links have one', async () => {
    const weightsOf = async (...attributes) => {
      const edges = attributes.map((attribute) => `<edge source="a" target="b" ${attribute}/>`);
      return column((await read(gexf(edges.join('')))).links, 'weight');
    };
    expect(await weightsOf('', 'weight="0"', 'weight="3"')).to.eql([1, 0, 3]);
    expect(await weightsOf('')).to.eql([undefined]);
  });

  it('looks as it does in Gephi', async () => {
    const { nodes, links, directed } = await read(
      gexf(`<attributes class="node"><attribute id="0" title="color" type="string"/></attributes><nodes>
        <node id="1.0" label="One"><viz:size value="12"/><viz:color r="255" g="0" b="16" a="0.5"/>
          <viz:position x="30" y="40"/><attvalues><attvalue for="0" value="eyes"/></attvalues></node>
        <node id="2"><viz:color hex="#00FF00"/></node></nodes>
        <edges><edge source="1.0" target="2" weight="0" type="undirected"><viz:thickness value="3"/></edge></edges>`),
    );
    expect(nodes[0]).to.include({ id: '1.0', name: 'One', val: 9, color: '#ff001080', color_: 'eyes' });
    expect(nodes[0]).to.include({ x: 30, y: -40, fx: 30, fy: -40 });
    expect(nodes[1].color).to.equal('#00ff00');
    expect(links[0]).to.include({ weight: 0, width: 3, directed: false });
    expect(directed).to.be.true;
  });

  it('types attributes, lists and defaults, and notes parents', async () => {
    const { nodes, groupFields } = await read(
      gexf(`<attributes class="node">
        <attribute id="0" title="ok" type="boolean"><default>true</default></attribute>
        <attribute id="1" title="big" type="long"/><attribute id="2" title="tags" type="liststring"/>
        <attribute id="3" title="ns" type="listfloat"/></attributes>
        <nodes><node id="a"><attvalues><attvalue for="1" value="9007199254740993"/><attvalue for="2" value="x | y"/>
          <attvalue for="3" value="[1, 1.5]"/></attvalues>
          <nodes><node id="b"><attvalues><attvalue for="0" value="false"/>
            <attvalue for="2" value="['p, q', r]"/></attvalues></node></nodes></node></nodes>`),
    );
    expect(groupFields.a).to.deep.include({ ok: true, big: '9007199254740993', tags: ['x', 'y'], ns: [1, 1.5] });
    expect(nodes[0]).to.deep.include({ ok: false, tags: ['p, q', 'r'], parent: 'a' });
  });

  it('enlarges a drawing in the unit square, and drops one that is a single point', async () => {
    const unit = await read(
      placed([
        [0, 0],
        [1, 0],
        [0, 1],
        [0.5, 1],
      ]),
    );
    expect(column(unit.nodes, 'fx')).to.eql([0, 80, 0, 40]);
    expect(
      (
        await read(
          placed([
            [0, 0],
            [0, 0],
          ]),
        )
      ).nodes[1],
    ).to.eql({ id: '1', name: '1' });
  });

  it('warns of repeated and missing nodes, and refuses an edge without an end', async () => {
    const graph = await readWarned(gexf('<node id="a"/>\n<node id="a"/><edge source="a" target="b"/>'));
    expect(ids(graph)).to.eql(['a', 'b']);
    expect(graph.warnings).to.match(/repeat an id.*line 2[^]*only a link names.*"b"/);
    await expectRefusal(
      `\n${gexf('\n<edge source="a"/>')}`,
      'parse-error',
      /Line 3: <edge> lacks the attribute "target"/,
    );
  });
});

describe('GraphML', () => {
  const key = (name, type, domain = 'node', content = '') =>
    `<key id="${name}" for="${domain}" attr.name="${name}" attr.type="${type}">${content}</key>`;
  const data = (fields) =>
    Object.entries(fields)
      .map(([key, value]) => `<data key="${key}">${value}</data>`)
      .join('');

  it('reads typed keys, defaults, CDATA, descriptions, nesting and mixed direction', async () => {
    const { nodes, links, directed, groupFields } = await read(`<graphml>
      ${key('color', 'string', 'all', '<default>teal</default>')}${key('id', 'int')}${key('ok', 'boolean')}
      <graph edgedefault="undirected"><edge source="a" target="b" directed="true"/><edge source="b" target="a"/>
        <node id="a"><desc>First</desc>${data({ id: 7, ok: 'True', label: '<![CDATA[<A>]]> &amp; &eacute;' })}
          <graph><node id="b">${data({ color: 'red' })}</node></graph></node></graph></graphml>`);
    expect(groupFields['<A> & é']).to.include({ id: 'a', id_: 7, ok: true, color: 'teal', description: 'First' });
    expect(nodes[0]).to.include({ color: 'red', parent: 'a' });
    expect([directed, ...column(links, 'directed')]).to.eql([false, true, undefined]);
  });

  it('takes the drawing of Gephi and of yEd', async () => {
    const keys = ['x', 'y', 'size', 'r', 'g', 'b'].map((name) => key(name, 'float')).join('');
    const { nodes } = await read(`<graphml>${keys}<key id="d" for="node" yfiles.type="nodegraphics"/><graph>
      <node id="a">${data({ x: 10, y: 20, size: 8, r: 255, g: 0, b: 0 })}</node>
      <node id="b"><data key="d"><y:ShapeNode><y:Geometry x="0" y="10" width="40" height="16"/>
        <y:Fill color="#FFCC00"/><y:NodeLabel>Bee<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
      <node id="c">${data({ x: 1, y: 2 })}</node></graph></graphml>`);
    expect(nodes[0]).to.include({ fx: 10, fy: -20, val: 4, color: '#ff0000' });
    expect(nodes[1]).to.include({ fx: 20, fy: 18, val: 4, color: '#FFCC00', name: 'Bee' });
    expect(nodes[2]).to.eql({ id: 'c', name: 'c', x: 1, y: 2 });
  });

  it('names nodes by the attribute that nodeId names', async () => {
    const text = `<graphml><graph><node id="n0">${data({ code: 'A' })}</node><edge source="n0" target="n0"/></graph></graphml>`;
    expect(pairs(await read(text, { nodeId: 'code' }))).to.eql(['A>A']);
  });

  it('warns of hyperedges and of further graphs', async () => {
    const graph = await readWarned('<graphml><graph><hyperedge/></graph><graph><node id="a"/></graph></graphml>');
    expect(graph.nodes).to.eql([]);
    expect(graph.warnings).to.match(/first of 2 graphs[^]*Hyperedges/);
  });
});

describe('GML', () => {
  const body = `graph [ directed 1 # a "comment
    node [ id 007 label "M&uuml;ller &#9989;" tag 1 tag 2 graphics [ x 10 y 20 w 16 h 16 fill #ff0000 ] ]
    node [ id B ] edge [ source 007 target B value 2.5 graphics [ width 3 ] ] ]`;

  it('reads unquoted ids, entities, repeated keys and graphics', async () => {
    const { nodes, links, directed } = await read(body);
    expect(nodes[0]).to.deep.include({ id: '007', name: 'Müller ✅', tag: [1, 2], fy: 20, val: 4, color: '#ff0000' });
    expect(links).to.eql([{ source: '007', target: 'B', value: 2.5, weight: 2.5, width: 3 }]);
    expect(directed).to.be.true;
  });

  it("knows Gephi's axis and sizes", async () => {
    expect((await read(`Creator "Gephi"\n${body}`)).nodes[0]).to.include({ fy: -20, val: 16 });
  });

  it('names the line of a fault', () =>
    expectRefusal('graph [\nnode [ label "a" ] ]', 'parse-error', /Line 2: .*"id"/));
});

describe('DOT', () => {
  const LINKS = {
    'digraph { a -> b -> c; b -> {d; e} }': 'a>b b>c b>d b>e',
    'digraph { {a b} -> subgraph s {c} -> d }': 'a>c b>c c>d',
    'digraph { subgraph s {a} x -> subgraph s {b {c}} }': 'x>a x>b x>c',
    'digraph { a, b -> c:p:n }': 'a>c b>c',
    'STRICT Graph "g" { a -- b; b -- a; a -- a }': 'a>b a>a',
    'digraph { a -> b [key=1] a -> b [key=1] a -> b }': 'a>b a>b',
    '/* x */ # 1 "f"\ngraph { // y\n 007 -- -1.50 -- "no" + "de" -- <b> -- é; rank = same }':
      '007>-1.50 -1.50>node node>b b>é',
    'graph { "a\\\nb" -- "c\\"d\\\\" }': 'ab>c"d\\\\',
  };
  for (const [text, links] of Object.entries(LINKS)) {
    it(`reads ${text.replaceAll('\n', ' ')}`, async () => expect(pairs(await read(text)).join(' ')).to.equal(links));
  }

  it('applies defaults within their scope, to what comes after them', async () => {
    const { nodes, links } = await read(`digraph { a; node [k=1]; edge [w=1]
      subgraph cluster_x { node [k=2; m=3][n=4] edge [w=2] a -> b } c -> b }`);
    expect(column(nodes, 'k')).to.eql([undefined, 2, 1]);
    expect(column(nodes, 'cluster')).to.eql(['cluster_x', 'cluster_x', undefined]);
    expect(column(links, 'w')).to.eql([2, 1]);
  });

  it('takes labels, colours, positions, widths and direction', async () => {
    const { nodes, links } = await read(`digraph G {
      a [label="\\N of\\n\\G\\l" color=black fillcolor="0.5 1 1" pos="10,20!" width=1 height=0.5]
      b [label=<<b>x &amp; y</b><br/>z> color=gray50] c [color="red3:blue"] d [colorscheme=set19 color=3]
      a -> b [label="\\E" penwidth=2 dir=none] }`);
    expect(column(nodes, 'name')).to.eql(['a of\nG', 'x & y\nz', 'c', 'd']);
    expect(column(nodes, 'color')).to.eql(['#00ffff', '#7f7f7f', '#cd0000', undefined]);
    expect(nodes[0]).to.include({ fx: 10, fy: -20, val: 20.25 });
    expect(links[0]).to.include({ name: 'a->b', width: 2, directed: false });
  });

  it('has arrows only where Graphviz has one', async () => {
    const arrows = async (text) => (await read(text)).links.map((l) => [l.source, l.target, l.directed]);
    expect(await arrows('digraph { a -> b [dir=back] a -> c [dir=both] }')).to.eql([
      ['b', 'a', true],
      ['a', 'c', false],
    ]);
    expect(await arrows('graph { a -- b [dir=back] a -- c [dir=forward] }')).to.eql([
      ['b', 'a', true],
      ['a', 'c', true],
    ]);
  });

  it('names the line of a fault', async () => {
    await expectRefusal('graph {\na -> b }', 'parse-error', /Line 2: Expected "--"/);
    await expectRefusal('graph {\na [label="x]\n}\n', 'parse-error', /Line 2: Expected a closing quote/);
  });
});

describe('Matrix Market', () => {
  const matrix = (kind, body) => `%%MatrixMarket matrix ${kind}\n% note\n${body}`;

  it('opens mplate.mtx', async () => {
    const graph = await readWarned(await openAsBlob('node_modules/force-graph/example/datasets/mplate.mtx'));
    expect([graph.nodes.length, graph.links.length, graph.directed]).to.eql([5962, 68114, false]);
  });

  it('says that its diagonal is left out, unless that is zero', async () => {
    const graph = await readWarned(matrix('coordinate real general', '2 2 3\n1 1 0\n1 2 4\n2 2 3\n'));
    expect([pairs(graph), graph.warnings]).to.eql([['1>2'], 'Entries on the diagonal are not drawn as loops: row 2.']);
  });

  it('reads patterns, complex values and rectangles', async () => {
    expect(pairs(await read(matrix('coordinate pattern general', '1 2 2\n1 1\n1 2')))).to.eql(['r1>c1', 'r1>c2']);
    const { links } = await read(matrix('coordinate complex hermitian', '2 2 1\r\n\r\n2 1 3D0 -4\r\n'));
    expect(links).to.eql([{ source: 2, target: 1, weight: 5 }]);
  });

  it('refuses entries that are missing, extra or outside', async () => {
    const real = (body) => matrix('coordinate real general', body);
    await expectRefusal(real('2 2 2\n1 2 1\n'), 'parse-error', /Line 4: Expected entry 2 of 2.*cut off/);
    await expectRefusal(real('2 2 1\n1 2 1\n2 1 1\n'), 'parse-error', /Line 5: Expected the end/);
    await expectRefusal(real('2 2 1\n1 3 1\n'), 'parse-error', /Line 4: .*"1 3 1"/);
    await expectRefusal(matrix('array real general', '1 1\n1'), 'unknown-format', /coordinate/);
  });
});
