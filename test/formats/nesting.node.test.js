import { describe, it } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { parseGraph } from '../../src/formats/index.ts';
import { settled } from '../headless/support.js';
import { NESTED_WRITERS } from './nested-writers.js';
import { expectRefusal, ids, pairs, read, readWarned } from './support.js';

/** Each node as `outer/inner/id`, by the texts that are shown. */
function paths({ nodes, groupParents = {}, groupLabels = {}, defaultOptions }) {
  const own = (record, key) => (Object.hasOwn(record, key) ? record[key] : undefined);
  const pathOf = (group) =>
    group == null ? '' : `${pathOf(own(groupParents, group))}${own(groupLabels, group) ?? group}/`;
  return nodes.map((node) => pathOf(node[defaultOptions?.nodeGroup]) + node.id);
}

async function readWithCodes(input) {
  const warnings = {};
  const text = typeof input === 'string' ? input : JSON.stringify(input);
  return { ...(await parseGraph(text, { onWarning: ({ code, message }) => (warnings[code] = message) })), warnings };
}

const readJson = (data, options) => read(JSON.stringify(data), options);
const chain = (depth) => ({
  groups: Array.from({ length: depth }, (_, i) => ({ id: `g${i}`, parent: i ? `g${i - 1}` : undefined })),
  nodes: [{ id: 'a', parent: `g${depth - 1}` }, { id: 'b' }],
  links: [['a', 'b']],
});

describe('nested groups', () => {
  const models = fc
    .tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 8 }), fc.array(fc.nat(), { minLength: 1, maxLength: 8 }))
    .map(([outers, homes]) => {
      const groupAt = (number, count) => (number % (count + 1) < count ? `g${number % (count + 1)}` : undefined);
      const groups = outers.map((number, i) => ({ id: `g${i}`, parent: groupAt(number, i) }));
      const nodes = [
        ...groups.map(({ id }, i) => ({ id: `m${i}`, parent: id })),
        ...homes.map((number, i) => ({ id: `n${i}`, parent: groupAt(number, groups.length) })),
        { id: 'out' },
      ];
      return { groups, nodes, links: [['n0', 'out'], ...groups.map(({ id }) => ['out', id])] };
    });

  for (const [format, write] of Object.entries(NESTED_WRITERS)) {
    it(`come whole from ${format}, with the links to them`, async () => {
      const property = fc.asyncProperty(models, async (model) => {
        const graph = await read(write(model));
        const pathOf = ({ id, parent }) => (parent ? `${pathOf(model.groups.find((g) => g.id === parent))}/${id}` : id);
        expect(paths(graph)).to.have.members(model.nodes.map(pathOf));
        expect(pairs(graph)).to.have.members(model.links.map(([from, to]) => `${from}>${to.replace(/^g/, 'group:g')}`));
      });
      await fc.assert(property, { seed: 24, numRuns: 25 });
    });

    it(`are drawn from ${format} with no option set`, async () => {
      const graph = await settled({ cooldownTicks: 1 }, new Blob([write({ ...chain(2), links: [['b', 'g1']] })]));
      const shown = graph.getGroups().map(({ id, parent, nodes }) => [id, parent, ids({ nodes })]);
      expect(shown).to.eql([
        ['g0', null, ['a']],
        ['g1', 'g0', ['a']],
      ]);
      expect([ids(graph).sort(), graph.links.length]).to.eql([['a', 'b'], 1]);
    });

    it(`may be 100 deep in ${format}, and are refused with the place beyond that`, async () => {
      expect(paths(await read(write(chain(100))))).to.include(
        `${chain(100)
          .groups.map(({ id }) => id)
          .join('/')}/a`,
      );
      await expectRefusal(write(chain(101)), 'too-large', /100 levels deep, at "(cluster_)?g100" (on line|in) /);
      await expectRefusal(write(chain(1000)), 'too-large', /levels.*, at .*\d/);
    });

    it(`may be 10,000 in ${format}`, async () => {
      const groups = Array.from({ length: 10_000 }, (_, i) => ({
        id: `g${i}`,
        parent: i > 9 ? `g${Math.floor(i / 10)}` : undefined,
      }));
      const graph = await read(
        write({ groups, nodes: groups.map(({ id }, i) => ({ id: `n${i}`, parent: id })), links: [['n0', 'n1']] }),
      );
      expect(paths(graph)).to.have.length(10_000).and.include('g9/g99/g999/g9999/n9999');
    });
  }

  for (const format of ['Mermaid', 'DOT', 'GraphML', 'GML', 'JSON Canvas', 'React Flow']) {
    it(`may be empty in ${format}`, async () => {
      const model = { groups: [{ id: 'g0' }, { id: 'g1' }], nodes: [{ id: 'a', parent: 'g0' }], links: [] };
      const graph = await read(NESTED_WRITERS[format](model));
      expect([ids(graph), graph.groupParents]).to.eql([['a'], { g0: null, g1: null }]);
    });
  }

  for (const format of ['GEXF with pid', 'GML', 'Cytoscape.js', 'React Flow']) {
    it(`warn of a circle and of a missing parent in ${format}, and keep the nodes`, async () => {
      const groups = [
        { id: 'g0', parent: 'g1' },
        { id: 'g1', parent: 'g0' },
      ];
      const nodes = [
        { id: 'a', parent: 'g0' },
        { id: 'b', parent: 'g1' },
        { id: 'lost', parent: 'gone' },
        { id: 'self', parent: 'self' },
      ];
      const graph = await readWithCodes(NESTED_WRITERS[format]({ groups, nodes, links: [['a', 'b']] }));
      expect(paths(graph)).to.eql(['g0/a', 'g0/g1/b', 'lost', 'self']);
      expect(graph.warnings).to.have.keys('group-cycle', 'missing-parent');
      expect(graph.warnings['group-cycle']).to.include('"g0" in "g1" in "g0"').and.include('"self" in "self"');
      expect(graph.warnings['missing-parent']).to.include('"lost" names "gone"');
    });
  }

  const box = (id, type, x, width) => ({ id, type, label: id, x, y: 0, width, height: 50 });
  for (const [format, input] of Object.entries({
    Mermaid: 'graph TD\nsubgraph P\na\nend\nsubgraph Q\na --> b\nend',
    DOT: 'graph { subgraph cluster_p { label=P } subgraph cluster_q { label=Q a b } subgraph cluster_p { a } }',
    GEXF: '<gexf><node id="P"/><node id="Q"/><node id="a"><parents><parent for="P"/><parent for="Q"/></parents></node><node id="b" pid="Q"/></gexf>',
    GraphML:
      '<graphml><graph><node id="P"><graph><node id="a"/></graph></node><node id="Q"><graph><node id="a"/><node id="b"/></graph></node></graph></graphml>',
    'JSON Canvas': {
      nodes: [box('P', 'group', 0, 100), box('Q', 'group', 50, 200), box('a', 'text', 60, 9), box('b', 'text', 150, 9)],
    },
  })) {
    it(`warn of a node in two groups in ${format}`, async () => {
      const graph = await readWithCodes(input);
      expect(paths(graph)).to.eql(['P/a', 'Q/b']);
      expect(graph.warnings['two-groups']).to.include('"a" in "P" and not in "Q"');
    });
  }

  it("leave the file's own `group` its meaning", async () => {
    const graph = await readJson([
      { data: { id: 'P' } },
      { data: { id: 'a', parent: 'P', group: 7 } },
      { data: { id: 'b', group: 8 } },
    ]);
    expect([paths(graph), graph.nodes.map(({ group }) => group)]).to.eql([
      ['P/a', 'b'],
      [7, 8],
    ]);
    const dot = await read('digraph { node [group=main]; subgraph cluster_k { label=K a } b }');
    expect([paths(dot), dot.nodes[0].group]).to.eql([['K/a', 'b'], 'K']);
  });

  it('take no end of a link from a node called `group:NAME`, and may be called `__proto__`', async () => {
    const nodes = [
      { id: 'P' },
      { id: 'a', parent: 'P' },
      { id: 'group:P' },
      { id: '__proto__', parent: 'P' },
      { id: 'b', parent: '__proto__' },
    ];
    const graph = await readJson([...nodes, { source: 'group:P', target: 'P' }].map((data) => ({ data })));
    expect([paths(graph), pairs(graph)]).to.eql([['P/a', 'group:P', 'P/__proto__/b'], ['group:P>group:P (2)']]);
  });

  it('keep their ends where another field is the id, and take their rows from a table of nodes', async () => {
    const text = 'graph TD\nsubgraph s [Shop]\na[Till]\nend\nb[Door] --> s';
    expect(pairs(await read(text, { nodeId: 'label' }))).to.eql(['Door>group:Shop']);
    const graph = await read(text, { nodeTable: 'id,staff\na,1\nb,0\ns,12' });
    expect([ids(graph), graph.groupFields.Shop.staff]).to.eql([['a', 'b'], 12]);
  });

  it('make the links of Cytoscape.js directed, unless the file says otherwise', async () => {
    const elements = [{ data: { id: 'P' } }, { data: { id: 'a', parent: 'P' } }];
    expect((await readJson({ elements: { nodes: elements } })).directed).to.be.true;
    expect((await readJson({ directed: false, elements: { nodes: elements } })).directed).to.be.false;
  });

  it('pass through from plain JSON', async () => {
    const info = { groupParents: { in: 'out' }, groupLabels: { in: 'In' }, groupFields: { in: { color: 'red' } } };
    const graph = await readJson({ links: [{ source: 'a', target: 'group:out' }], ...info });
    expect(graph).to.deep.include({ ...info, nodes: [{ id: 'a' }] });
  });

  it('are not made of an ordinary attribute called `parent`', async () => {
    const graph = await read('graph [ node [ id a ] node [ id b parent "a" ] edge [ source a target b ] ]');
    expect([paths(graph), pairs(graph), graph.nodes[1].group]).to.eql([['a', 'b'], ['a>b'], 'a']);
  });
});

describe("Mermaid's subgraphs", () => {
  it('have a direction and colours, and may be linked before they are declared', async () => {
    const graph = await read(`flowchart LR
      x --> one --> two
      subgraph one [First]
        direction BT
        subgraph two
          direction TB
          a --> one
        end
      end
      classDef default fill:#111
      classDef cool stroke:teal
      class two cool
      style one fill:#fee,stroke:red
      two@{ view: collapsed }`);
    expect(paths(graph)).to.eql(['x', 'First/two/a']);
    expect(pairs(graph)).to.eql(['x>group:First', 'group:First>group:two', 'a>group:First']);
    expect(graph.groupFields).to.eql({
      First: { id: 'one', direction: 'bu', color: '#fee', borderColor: 'red' },
      two: { id: 'two', direction: 'td', color: 'teal', class: 'cool' },
    });
    expect(graph.defaultOptions).to.deep.include({ layoutDirection: 'lr', collapsedGroups: ['two'] });
  });

  it('own what they mention, if they are the first to close', async () => {
    const graph = await read('graph TD\na --> b\nsubgraph O\na --> b\nL\nsubgraph I\nb\nend\nend\nsubgraph L\nc\nend');
    expect(paths(graph)).to.eql(['O/a', 'O/I/b', 'O/L/c']);
  });

  it('warn when each mentions the other', async () => {
    const graph = await readWithCodes('graph TD\nsubgraph A\na --> B\nend\nsubgraph B\nb --> A\nend');
    expect([paths(graph), Object.keys(graph.warnings)]).to.eql([['A/a', 'A/B/b'], ['group-cycle']]);
  });
});

describe("DOT's clusters", () => {
  it('inherit the label and the colours that are set when they open, through plain subgraphs', async () => {
    const graph = await read(`digraph { bgcolor=gray
      subgraph cluster_a { subgraph cluster_early { e } label=A; color=red
        subgraph plain { style=filled; fillcolor=gold; subgraph cluster_late { l } }
        { cluster=true; label="No name"; n } } }`);
    expect(paths(graph)).to.eql(['A//e', 'A/A/l', 'A/No name/n']);
    expect(graph.nodes.map(({ group }) => graph.groupFields[group].color)).to.eql([undefined, 'gold', 'red']);
    expect(graph.groupParents.cluster_late).to.equal('A');
  });

  it('end a link only in a compound graph, and only if they hold that end and not the other', async () => {
    const body = `subgraph cluster_o { subgraph cluster_i { a b } } subgraph cluster_z { z }
      z -> a [lhead=cluster_o, ltail=cluster_z]; a -> z [ltail=cluster_i, dir=back]
      a -> b [lhead=cluster_i]; a -> z [lhead=cluster_none]`;
    expect(pairs(await read(`digraph { ${body} }`))).to.eql(['z>a', 'z>a', 'a>b', 'a>z']);
    const graph = await readWarned(`digraph { compound=true; ${body} }`);
    expect(pairs(graph)).to.eql(['group:cluster_z>group:cluster_o', 'z>group:cluster_i', 'a>b', 'a>z']);
    expect(graph.links[0]).to.include({ tailNode: 'z', headNode: 'a' });
    expect(graph.warnings).to.match(/"cluster_i" from "a" to "b" and "cluster_none"/);
  });

  it('have the frame that Graphviz gave them', async () => {
    const graph = await read(
      'digraph { bb="0,0,99,99"; subgraph cluster_a { graph [bb="8,10,78,60", tooltip=Hi]; a [pos="43,34"] } }',
    );
    expect(graph.groupFields.cluster_a).to.include({ x: 43, y: -35, width: 70, height: 50, tooltip: 'Hi' });
    expect(graph.nodes[0]).to.include({ fx: 43, fy: -34 });
  });
});

describe("yEd's groups", () => {
  const drawing = (tag, [x, y, width, height], label, more = '') =>
    `<y:${tag}><y:Geometry x="${x}" y="${y}" width="${width}" height="${height}"/><y:Fill color="#CAECFF"/>
      <y:NodeLabel>${label}</y:NodeLabel>${more}</y:${tag}>`;
  const file = (
    type,
  ) => `<graphml><key id="d" for="node" yfiles.type="nodegraphics"/><key id="o" for="graph" attr.name="owner"/>
    <graph edgedefault="directed"><node id="n0" yfiles.foldertype="${type}"><data key="d"><y:ProxyAutoBoundsNode><y:Realizers>
      ${drawing('GroupNode', [0, 0, 200, 100], 'Open', '<y:State closed="false"/>')}
      ${drawing('GroupNode', [500, 500, 50, 50], 'Shut', '<y:State closed="true"/>')}
      </y:Realizers></y:ProxyAutoBoundsNode></data>
      <graph><data key="o">Ada</data><node id="n0::n0"><data key="d">${drawing('ShapeNode', [80, 40, 20, 20], 'a')}</data></node></graph>
    </node></graph></graphml>`;

  it('have their label, fill, frame and attributes', async () => {
    const { groupFields, defaultOptions } = await read(file('group'));
    expect(groupFields).to.eql({
      Open: {
        id: 'n0',
        label: 'Open',
        owner: 'Ada',
        color: '#CAECFF',
        borderColor: '#7c879c',
        x: 100,
        y: 50,
        width: 200,
        height: 100,
      },
    });
    expect(defaultOptions).not.to.have.property('collapsedGroups');
  });

  it('start collapsed where a folder is closed, at its place', async () => {
    const graph = await read(file('folder'));
    expect([paths(graph), graph.defaultOptions.collapsedGroups]).to.eql([['Shut/n0::n0'], ['Open']]);
    expect(graph.nodes[0]).to.include({ fx: 525, fy: 525 });
    expect(graph.groupFields.Open).to.include({ x: 535, y: 525, width: 200 });
  });
});

describe("ELK's JSON", () => {
  it('has labels, directions, ports, hyperedges and edges of both forms', async () => {
    const graph = await readJson({
      id: 'root',
      layoutOptions: { 'elk.direction': 'DOWN' },
      ports: [{ id: 'input' }],
      children: [
        { id: 1, labels: [{ text: 'One' }], ports: [{ id: 'p1' }], children: [] },
        {
          id: 'G',
          labels: [{ text: 'Box' }],
          properties: { 'org.eclipse.elk.direction': 'LEFT' },
          ports: [{ id: 'pG' }],
          children: [{ id: 'a' }, { id: 'b' }],
          edges: [{ id: 'e1', source: 'a', target: 'b', labels: [{ text: 'to' }] }],
        },
      ],
      edges: [
        { id: 'e2', sources: ['p1', 'input'], targets: ['pG', 'b'] },
        { id: 'e3', sources: ['1'], targets: ['a'] },
      ],
    });
    expect(paths(graph)).to.eql(['1', 'Box/a', 'Box/b', 'input']);
    expect(pairs(graph)).to.eql(['1>group:Box', '1>b', 'input>group:Box', 'input>b', '1>a', 'a>b']);
    expect(graph.links[0]).to.include({ sourcePort: 'p1', targetPort: 'pG', hyperedge: 'e2' });
    expect([graph.nodes[0].name, graph.links[5].name, graph.groupFields.Box.direction]).to.eql(['One', 'to', 'rl']);
    expect(graph.defaultOptions).to.include({ layout: 'layered', layoutDirection: 'td' });
  });

  it('is placed from its parents, or from the root where it says so', async () => {
    const at = (id, x, y, size, children) => ({ id, x, y, width: size, height: size, children });
    const data = { id: 'root', edges: [], children: [at('O', 10, 20, 100, [at('I', 5, 5, 50, [at('a', 1, 2, 10)])])] };
    const graph = await readJson(data);
    expect(graph.nodes[0]).to.include({ fx: 21, fy: 32 });
    expect(graph.groupFields.I).to.include({ x: 40, y: 50, width: 50, height: 50 });
    expect(graph.defaultOptions).not.to.have.property('layout');
    const absolute = await readJson({ ...data, layoutOptions: { 'elk.json.shapeCoords': 'ROOT' } });
    expect(absolute.nodes[0]).to.include({ fx: 6, fy: 7 });
  });

  it('is told from a tree, and names its faults', async () => {
    expect((await readJson({ id: 'r', children: [{ id: 'a' }] })).kind).to.equal('tree');
    const refuse = (data, message) =>
      expectRefusal(JSON.stringify({ layoutOptions: {}, ...data }), 'invalid-data', message);
    await refuse(
      { children: [{ id: 'a', children: [{ id: 'b' }, null] }] },
      /children\[0\]\.children\[1\] needs an id/,
    );
    await refuse({ children: [{ id: 'a', edges: [{ sources: ['a'] }] }] }, /edges\[0\] of "a" needs/);
  });
});

describe("React Flow's JSON", () => {
  const nodes = [
    {
      id: 'a',
      parentNode: 'I',
      position: { x: 1, y: 2 },
      measured: { width: 20, height: 10 },
      data: { label: 'A', cost: 3 },
    },
    {
      id: 'O',
      type: 'group',
      position: { x: 100, y: 200 },
      data: { label: null },
      style: { width: '400px', height: 300 },
    },
    { id: 'I', parentId: 'O', position: { x: 10, y: 20 }, data: { label: 'In' }, style: { backgroundColor: 'teal' } },
  ];

  it('is placed by top left corners, from the parents', async () => {
    const graph = await readJson({
      nodes,
      edges: [{ id: 'e', source: 'a', target: 'O', animated: true, label: 'up' }],
    });
    expect([paths(graph), pairs(graph)]).to.eql([['/In/a'], ['a>group:O']]);
    expect(graph.nodes[0]).to.deep.include({ name: 'A', cost: 3, fx: 121, fy: 227, data: nodes[0].data });
    expect(graph.groupFields.O).to.include({ x: 300, y: 350, width: 400, height: 300 });
    expect(graph.groupFields.In.color).to.equal('teal');
    expect(graph.links[0]).to.include({ id: 'e', name: 'up' }).and.have.property('dash');
  });

  it('is laid out where all nodes have one position, also as a bare list', async () => {
    const waiting = nodes.map((node) => ({ ...node, position: { x: 0, y: 0 } }));
    for (const data of [{ nodes: waiting, edges: [] }, waiting, [...waiting, { source: 'a', target: 'O' }]]) {
      const graph = await readJson(data);
      expect([paths(graph), graph.nodes[0].fx, graph.defaultOptions.layout]).to.eql([['/In/a'], undefined, 'layered']);
    }
  });
});
