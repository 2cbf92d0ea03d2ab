import { expect } from 'chai';
import { column, expectRefusal, pairs, read } from './support.js';

describe('Mermaid', () => {
  const flowchart = (body) => read(`flowchart LR\n${body}`);
  const LINKS = {
    'a-->b;b---c': 'a>b b-c',
    'a-- two-part text -->b-. x .->c== y ==>d': 'a>b:two-part text b>c:x c>d:y',
    'a -->|"x|y"| b --> |z| c': 'a>b:x|y b>c:z',
    'a & b --> c & d': 'a>c a>d b>c b>d',
    'a <--> b o--o c --x d ----> e': 'a-b b-c c>d d>e',
    'dev---ops': 'dev>ps',
    'a-1 e1@--> src/b.js\ne1@{ animate: true }': 'a-1>src/b.js',
    'end1 --> class1 %% note\nclick end1 "https://x;y" _blank\naccTitle: a --> b': 'end1>class1',
  };
  for (const [body, wanted] of Object.entries(LINKS)) {
    it(`reads ${body.replaceAll('\n', ' ')}`, async () => {
      const show = ({ source, target, directed, name }) =>
        source + (directed ? '>' : '-') + target + (name ? `:${name}` : '');
      expect((await flowchart(body)).links.map(show).join(' ')).to.equal(wanted);
    });
  }

  it('reads texts and shapes', async () => {
    const { nodes } =
      await flowchart(`a["x [y] #quot;z#quot;"] --> b{One<br/>two} --> c(((fa:fa-ban C))) --> d[/D\\] --> e[("\`**E**\`")]
      f@{ shape: tri, label: "F, g" }`);
    expect(column(nodes, 'name')).to.eql(['x [y] "z"', 'One\ntwo', 'C', 'D', 'E', 'F, g']);
    expect(column(nodes, 'shape')).to.eql(['box', 'diamond', 'double-circle', 'trapezoid', 'cylinder', 'triangle']);
  });

  it('makes groups of subgraphs, on which links may end', async () => {
    const graph = await flowchart(
      'a --> b\nsubgraph o [Outer]\n b\n subgraph Inner one\n  c\n end\n c\nend\nstyle o fill:red\na --> o',
    );
    expect(graph.nodes.map(({ id, group }) => `${id}:${group}`)).to.eql(['a:undefined', 'b:Outer', 'c:Inner one']);
    expect(pairs(graph)).to.eql(['a>b', 'a>group:Outer']);
    expect(graph).to.deep.include({ direction: 'lr', kind: 'diagram', groupParents: { 'Inner one': 'Outer' } });
    await expectRefusal('graph TD\nsubgraph s\na', 'parse-error', /"end" for the subgraph "s"/);
  });

  it('applies classes and styles, the nearest last', async () => {
    const { nodes, links } = await flowchart(`a:::hot -.-> b ==> c ~~~ a
      classDef default fill:#111; classDef hot fill:#f00,color:#fff
      class b hot
      style b fill:rgb(0, 0, 255),stroke:#0f0
      linkStyle 1 stroke:teal,stroke-width:4px`);
    expect(column(nodes, 'color')).to.eql(['#f00', 'rgb(0, 0, 255)', '#111']);
    expect(nodes[1]).to.include({ borderColor: '#0f0', textColor: '#fff' });
    expect(links[0].dash).to.have.length(2);
    expect(links[1]).to.include({ color: 'teal', width: 4 });
    expect(column(links, 'visible')).to.eql([true, true, false]);
  });
});

describe("a file's drawing", () => {
  it('survives from DOT', async () => {
    const graph =
      await read(`digraph { rankdir=LR; a [shape=record, label="<p> left | {right\\l|a\\|b}"]; c [color=green4]
      subgraph Cluster_k { b; subgraph x { cluster=true; c } label="Kitchen" }
      a -> b [arrowhead=none]; b -> c [style=dashed]; a -> c [style=invis]; a -> d [dir=both, arrowhead=none] }`);
    expect(graph.nodes[0].name).to.equal('left | right | a|b');
    expect(graph.nodes[1]).to.include({ borderColor: '#008b00', group: 'x' });
    expect(graph.nodes[2].group).to.equal('Kitchen');
    expect(graph.links.map(({ directed, dash, visible }) => [directed, !!dash, visible])).to.eql([
      [false, false, true],
      [undefined, true, true],
      [undefined, false, false],
      [true, false, true],
    ]);
    expect([pairs(graph)[3], graph.direction]).to.eql(['d>a', 'lr']);
  });

  it("has DOT's positions in inches, unless Graphviz laid it out", async () => {
    const xOf = async (attributes, x) =>
      (await read(`graph { ${attributes}; a [pos="0,0!"]; b [pos="${x},0!"] }`)).nodes[1].fx;
    expect([await xOf('layout=neato', 3), await xOf('layout=neato', 300), await xOf('bb="0,0,9,9"', 3)]).to.eql([
      216, 300, 3,
    ]);
  });

  it('survives from yEd', async () => {
    const shape = (
      height,
      label,
    ) => `<data key="d"><y:ShapeNode><y:Geometry x="0" y="0" width="${height}" height="${height}"/>
      <y:Fill color="#FFFFFF"/><y:BorderStyle color="#000000"/><y:NodeLabel>${label}</y:NodeLabel></y:ShapeNode></data>`;
    const graph = await read(`<graphml><key id="d" yfiles.type="nodegraphics"/><graph edgedefault="directed">
      <node id="g">${shape(200, 'Team')}<graph><node id="a">${shape(30, '&lt;html>&lt;b>A&lt;/b>&lt;br>one')}</node></graph></node><node id="b"/>
      <edge source="a" target="b"><data key="d"><y:LineStyle type="dashed"/><y:Arrows source="standard" target="none"/></data></edge>
      <edge source="a" target="b"><data key="d"><y:Arrows source="none" target="none"/></data></edge></graph></graphml>`);
    expect(graph.groupFields.Team).to.include({ x: 100, y: 100, width: 200, height: 200 });
    expect(graph.nodes[0]).to.include({ name: 'A\none', group: 'Team', borderColor: '#000000' });
    expect([pairs(graph), column(graph.links, 'directed')]).to.eql([
      ['b>a', 'a>b'],
      [true, false],
    ]);
    expect(graph.defaultOptions).to.include({ nodeGroup: 'group', linkLineDash: 'dash' });
  });

  it('survives from GML', async () => {
    const { nodes, links } =
      await read(`graph [ directed 1 node [ id 0 label "G" isGroup 1 ] node [ id 1 gid 0 graphics [ fill "#fefefe" ] ]
      edge [ source 1 target 1 graphics [ style "dotted" targetArrow "none" ] ] ]`);
    expect(nodes[0]).to.include({ group: 'G' }).and.have.property('borderColor');
    expect(links[0]).to.include({ directed: false }).and.have.property('dash');
  });

  it('is a map with north up for a street network', async () => {
    const node = (id, x, y) => `<node id="${id}"><data key="x">${x}</data><data key="y">${y}</data></node>`;
    const { nodes, links } =
      await read(`<graphml><graph>${node('a', 10, 60)}${node('east', 10.002, 60)}${node('north', 10, 60.002)}
      <edge source="a" target="east"><data key="width">40</data></edge></graph></graphml>`);
    const [a, east, north] = nodes;
    expect((east.fx - a.fx) / (a.fy - north.fy)).to.be.closeTo(0.5, 0.01);
    expect(east.fx - a.fx).to.be.above(40);
    expect(links[0]).to.eql({ source: 'a', target: 'east', width_: '40' });
  });

  it('survives from vis-network', async () => {
    const nodes = [
      { id: 1, value: 9000 },
      { id: 2, value: 300 },
      { id: 3, hidden: true },
    ];
    const graph = await read(JSON.stringify({ nodes, edges: [{ from: 1, to: 2, arrows: 'from', dashes: true }] }));
    expect(graph.nodes.slice(0, 2).map(({ val }) => 4 * Math.sqrt(val))).to.eql([15, 5]);
    expect([pairs(graph), column(graph.nodes, 'visible')]).to.eql([['2>1'], [true, true, false]]);
  });
});
