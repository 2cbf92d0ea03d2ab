import { expect } from 'chai';
import { create, failureOf, positions, settled } from '../../headless/support.js';
import { cloud, CLOUD_GROUPS, groupOf, outlineOf } from '../../support/cloud.js';
import { depthIn } from '../../support/geometry.js';
import { nestingViolations } from '../../support/nesting.js';

const nested = (options) => settled({ data: cloud(), nodeGroup: CLOUD_GROUPS, ...options });
const change = (graph, options) => Object.assign(graph, options).whenSettled();
const toPoint = ([x, y]) => ({ x, y });

/** The nodes and links that accessors are given. */
async function shownItems(graph) {
  const seen = { nodes: new Set(), links: new Set() };
  const note = (kind) => (item) => void seen[kind].add(item);
  await change(graph, { nodeBorderWidth: note('nodes'), linkCurvature: note('links') });
  return { nodes: [...seen.nodes], links: [...seen.links] };
}

describe('nested groups', () => {
  const expected = (inner) => [
    'a in null: a1,a2,a3,a4,a5',
    `a${inner}db in a: a3,a4`,
    `a${inner}web in a: a1,a2`,
    'b in null: b1,b2',
    `b${inner}web in b: b1,b2`,
  ];
  const innermost = ({ zone, subnet }) => [zone, subnet].filter(Boolean).join('/');
  const groupParents = { 'a/web': 'a', 'a/db': 'a', 'b/web': 'b' };
  const withField = (field) => ({
    ...cloud(),
    nodes: cloud().nodes.map((node) => ({ ...node, [field]: innermost(node) })),
  });
  const containers = ['a', 'b', ...Object.keys(groupParents)].map((id) => ({ id, inside: groupParents[id] }));

  for (const [name, options] of Object.entries({
    'a list of fields': { data: cloud(), nodeGroup: CLOUD_GROUPS },
    'a list as JSON': { data: cloud(), nodeGroup: '["zone", "subnet"]' },
    'a function': { data: cloud(), nodeGroup: ({ zone, subnet }) => [zone, subnet] },
    'a path in one field': { data: withField('path'), nodeGroup: 'path', groupSeparator: '/' },
    'groupParents, with no option': { data: { ...withField('group'), groupParents } },
    nodeParent: { data: { ...cloud(), nodes: [...withField('inside').nodes, ...containers] }, nodeParent: 'inside' },
  })) {
    it(`come from ${name}`, async () => {
      for (const layout of ['force', 'layered']) {
        const graph = await settled({ ...options, layout });
        expect(outlineOf(graph)).to.eql(expected('/'));
        expect(nestingViolations(graph.getGroups(), graph.nodes.slice(0, 8), () => 4)).to.eql([]);
      }
    });
  }

  it('draw a node that has children as their group, with its name and its colour', async () => {
    const nodes = [{ id: 'p', name: 'Parent', color: '#aa0000' }, { id: 'c', parent: 'p' }, { id: 'x' }];
    const graph = await settled({ data: { nodes, links: [{ source: 'x', target: 'p' }] }, nodeParent: 'parent' });
    expect(graph.getGroups().map(({ label }) => label)).to.eql(['Parent']);
    expect(await graph.toSVG()).to.include('#aa0000');
    expect(depthIn(groupOf(graph, 'p').outline, toPoint(graph.getLinkPath(graph.links[0]).at(-1)))).to.be.closeTo(
      0,
      0.5,
    );
    await change(graph, { nodeFilter: ({ id }) => id !== 'c' });
    expect(outlineOf(graph)).to.eql(['p in null: ']);
    graph.patch({ remove: { nodes: ['c'] } });
    await graph.whenSettled();
    expect([graph.getGroups(), graph.getData({ shown: true }).nodes.length]).to.eql([[], 2]);
  });

  it('remember the state of an inner group, and merge links at the level that is shown', async () => {
    const graph = await nested({ collapsedGroups: ['a/web', 'a'] });
    expect(outlineOf(graph)).to.eql(['+a in null: a1,a2,a3,a4,a5', ...expected('/').slice(3)]);
    const counts = async () =>
      (await shownItems(graph)).links.map(({ source, target, count }) => `${source.id}>${target.id} ${count ?? ''}`);
    expect(await counts()).to.have.members(['out>group:a 2', 'group:a>b1 1', 'b1>b2 ']);
    await change(graph, { collapsedGroups: ['a/web'] });
    expect(outlineOf(graph)[0]).to.equal('+a/web in a: a1,a2');
    expect(await counts()).to.include.members(['out>group:a/web 2', 'group:a/web>a3 2', 'group:a/web>a4 1']);
  });

  it('open as many levels as groupDepth says, also for groups that come later', async () => {
    const graph = await nested({ groupDepth: 1 });
    expect(graph.collapsedGroups).to.eql(['a/web', 'a/db', 'b/web']);
    await change(graph, { collapsedGroups: ['a/db'] });
    graph.patch({ add: { nodes: [{ id: 'c1', zone: 'c', subnet: 'web' }] } });
    await graph.whenSettled();
    expect(graph.collapsedGroups).to.eql(['a/db', 'c/web']);
    await change(graph, { groupDepth: 0 });
    expect(graph.getGroups().map(({ id, collapsed }) => collapsed && id)).to.eql(['a', 'b', 'c']);
    await change(graph, { groupDepth: 2 });
    expect(graph.collapsedGroups).to.eql([]);
  });

  it('get fields from aggregate, as merged links do', async () => {
    const worst = (values) => (values.includes('down') ? 'down' : 'up');
    const aggregate = { cpu: 'mean', rps: 'sum', status: worst, pods: 'count' };
    const graph = await nested({ collapsedGroups: ['a'], aggregate, linkText: ({ rps }) => `${rps} rps` });
    const { nodes, links } = await shownItems(graph);
    const { cpu, status, pods, rps } = nodes.find(({ collapsedGroup }) => collapsedGroup);
    expect([cpu, status, pods, rps, links[0].rps]).to.eql([3, 'down', 5, undefined, 30]);
    expect(await graph.toSVG()).to.include('30 rps');
    for (const [rule, value] of Object.entries({ min: 1, max: 5, sum: 15 })) {
      await change(graph, { aggregate: { cpu: rule } });
      expect((await shownItems(graph)).nodes[0].cpu).to.equal(value);
    }
  });

  it('take colours and directions from a table, a field or a function', async () => {
    const data = { ...cloud(), groupFields: { 'a/db': { tint: '#123456' } } };
    for (const groupColor of [{ 'a/db': '#123456' }, 'tint', (id) => (id === 'a/db' ? '#123456' : null)]) {
      expect(await (await nested({ data, groupColor })).toSVG()).to.include('#123456');
    }
    const graph = await nested({ layout: 'layered', groupDirection: { b: 'LR' } });
    const [b1, b2] = ['b1', 'b2'].map((id) => graph.getNode(id));
    expect(b2.x - b1.x).to.be.above(Math.abs(b2.y - b1.y));
  });
});

describe('a link to a group', () => {
  const linked = () => {
    const { nodes, links } = cloud();
    const ends = [
      ['out', 'group:b'],
      ['group:a/db', 'group:b/web'],
      ['a1', 'group:a'],
      ['group:b', 'group:b'],
    ];
    return { nodes, links: [...links, ...ends.map(([source, target]) => ({ source, target }))] };
  };

  for (const layout of ['force', 'clusters', 'layered']) {
    it(`ends on the outline in ${layout}, with no extra node`, async () => {
      const graph = await nested({ data: linked(), layout, nodeVal: ({ status }) => status.length });
      graph.patch({ add: { links: [{ source: 'b2', target: 'group:db' }] } });
      await graph.whenSettled();
      expect([graph.nodes.length, graph.getData().nodes.length, graph.getLayout().nodes.length]).to.eql([8, 8, 8]);
      for (const link of graph.links.slice(8)) {
        const path = graph.getLinkPath(link);
        for (const [{ id }, point] of [
          [link.source, path[0]],
          [link.target, path.at(-1)],
        ]) {
          const group = graph.getGroups().find((group) => [`group:${group.id}`, `group:${group.label}`].includes(id));
          if (group) expect(depthIn(group.outline, toPoint(point)), id).to.be.closeTo(0, 2);
          else expect(id).not.to.match(/^group/);
        }
      }
    });
  }

  it('is kept by getData, follows a collapse, and leaves with the group', async () => {
    const graph = await nested({ data: linked(), nodeFilter: ({ id }) => /^(a|b|out)/.test(id) });
    expect(graph.getData().links).to.eql(linked().links);
    const link = graph.links[8];
    expect(graph.getLinkPath(link)).not.to.eql([]);
    for (const hiding of [
      { nodeFilter: ({ zone }) => zone !== 'b' },
      { nodeFilter: true, nodeVisibility: ({ zone }) => zone !== 'b' },
    ]) {
      await change(graph, hiding);
      expect([graph.getLinkPath(link), groupOf(graph, 'b')]).to.eql([[], undefined]);
    }
    await change(graph, { nodeVisibility: true, collapsedGroups: ['b'] });
    expect((await shownItems(graph)).links.map(({ source, target }) => `${source.id}>${target.id}`)).to.include(
      'out>group:b',
    );
  });

  it('is left out, with a warning, where there is no such group', async () => {
    for (const nodeGroup of ['zone', undefined]) {
      const { graph, problems } = create({
        data: { nodes: [{ id: 'x', zone: 'a' }], links: [{ source: 'x', target: 'group:nope' }] },
        nodeGroup,
      });
      await graph.whenSettled();
      expect(problems).to.eql([
        'missing-node: Links that name a missing group are left out (1): links[0].target is "group:nope"',
      ]);
      expect(graph.getData({ shown: true })).to.eql({ nodes: [{ id: 'x', zone: 'a' }], links: [] });
    }
  });

  it('leaves a node of that id alone', async () => {
    const graph = await settled({ data: { links: [{ source: 'ada', target: 'group:admins' }] } });
    expect(graph.nodes.map(({ id }) => id)).to.eql(['ada', 'group:admins']);
  });
});

describe('an empty group', () => {
  const data = () => ({
    nodes: [{ id: 'a', group: 'full' }],
    groupParents: { inner: 'full', alone: null },
    groupLabels: { alone: 'Reserved' },
  });

  for (const layout of ['force', 'layered']) {
    it(`is drawn in ${layout}, and is saved`, async () => {
      const graph = await settled({ data: data(), layout });
      expect(outlineOf(graph)).to.eql(['alone in null: ', 'full in null: a', 'inner in full: ']);
      expect(nestingViolations(graph.getGroups(), graph.nodes)).to.eql([]);
      expect(await graph.toSVG()).to.include('Reserved');
      const other = await settled({ data: data(), layout, seed: 5 });
      await other.setLayout(JSON.stringify(graph.getLayout())).whenSettled();
      expect(other.getGroups().map(({ outline }) => outline)).to.eql(graph.getGroups().map(({ outline }) => outline));
    });
  }
});

describe('groups that nest too deeply', () => {
  const deep = {
    nodes: [{ id: 'x', group: 0 }],
    groupParents: Object.fromEntries([...Array(500).keys()].map((i) => [i, i + 1])),
  };

  it('are refused, and the last graph stays', async () => {
    const { graph, problems } = create({ data: cloud(), nodeGroup: 'zone' });
    await graph.whenSettled();
    const before = positions(graph);
    expect((await failureOf(change(graph, { nodeGroup: 'group', data: deep }))).code).to.equal('too-large');
    expect([problems.length, graph.nodes.length, before.length]).to.eql([1, 8, 8]);
  });

  it('leave the nodes of a first graph drawn, with an error', async () => {
    const { graph, problems } = create({ data: deep });
    await graph.whenSettled();
    expect(problems.join()).to.match(/^too-large: Groups nest more than 100 levels deep, at the group \d+/);
    expect([graph.nodes.length, graph.getGroups()]).to.eql([1, []]);
  });
});

describe('a layout that returns outlines', () => {
  const data = {
    nodes: [
      { id: 'a', group: 'in' },
      { id: 'b', group: 'out' },
    ],
    groupParents: { in: 'out' },
  };
  const notch = [
    [-50, -50],
    [200, -50],
    [200, 60],
    [70, 20],
    [-50, 60],
  ];
  const inner = { x0: -20, y0: -25, x1: 30, y1: 10 };
  const layoutWith = (outlines) => ({ name: 'own', run: () => ({ x: [0, 100], y: [0, 0], outlines }) });
  const rounded = (graph) => graph.getGroups().map(({ outline }) => outline.map((point) => point.map(Math.round)));

  it('gets the tree, and has its boxes and polygons drawn and saved', async () => {
    let tree;
    const layout = { name: 'own', run: (input) => ((tree = input.groupTree), layoutWith([notch, inner]).run()) };
    const graph = await settled({ data, layout });
    expect(tree.groups.map(({ id, parent, members }) => [id, parent, members])).to.eql([
      ['out', -1, [0, 1]],
      ['in', 0, [0]],
    ]);
    const given = [
      notch,
      [
        [-20, -25],
        [30, -25],
        [30, 10],
        [-20, 10],
      ],
    ];
    expect(rounded(graph)).to.eql(given);
    const other = await settled({ data, layout: layoutWith() });
    await other.setLayout(JSON.stringify(graph.getLayout())).whenSettled();
    expect(rounded(other)).to.eql(given);
  });

  it('is told which outline is unusable', async () => {
    const { graph, problems } = create({ data, layout: layoutWith([inner, { x: 1 }]) });
    await graph.whenSettled();
    expect(problems.join()).to.match(/^layout-failed: .*outlines\[1\] of its result must be/);
  });
});

it('a drawing with its own positions keeps the frames of its groups', async () => {
  const nodes = [
    { id: 'a', x: 0, y: 0, group: 'g' },
    { id: 'b', x: 400, y: 0 },
  ];
  const groupFields = {
    g: { x: 50, y: 0, width: 200, height: 100 },
    empty: { x: 400, y: 200, width: 100, height: 100 },
  };
  const graph = await settled({
    data: { nodes, groupFields, groupParents: { g: null, empty: null } },
    positions: true,
  });
  const [a, b] = graph.nodes;
  const inFile = ([x, y]) => [x - a.x, y - a.y].map((value) => Math.round((400 * value) / (b.x - a.x)));
  expect(graph.getGroups().map(({ outline }) => [outline[0], outline[2]].flatMap(inFile))).to.eql([
    [-50, -50, 150, 50],
    [350, 150, 450, 250],
  ]);
  for (const [id, group] of [
    ['b', 'empty'],
    ['a', undefined],
    ['b', 'g'],
  ]) {
    graph.patch({ update: { nodes: [{ id, group }] } });
    await graph.whenSettled();
    expect(nestingViolations(graph.getGroups(), graph.nodes, () => 4)).to.eql([]);
  }
});

it("a DOT file's clusters keep their labels, also where the page groups by their ids", async () => {
  const dot = 'digraph { subgraph cluster_0 { label="Cloud"; a; subgraph cluster_1 { label="VPC"; b } } }';
  for (const nodeGroup of [undefined, 'cluster']) {
    const graph = await settled({ nodeGroup }, new File([dot], 'cloud.dot'));
    expect(graph.getGroups().map(({ label }) => label)).to.eql(['Cloud', 'VPC']);
  }
});

it('values that would do nothing give a warning', async () => {
  for (const [options, message] of [
    [{ aggregate: 'sum' }, /aggregate takes an object/],
    [{ aggregate: { cpu: 'total' }, collapsedGroups: 'a' }, /aggregate.cpu takes sum/],
    [{ groupDirection: 'sideways' }, /groupDirection is "sideways"/],
    [{ data: { ...cloud(), groupParents: ['a'] } }, /groupParents is an array/],
    [{ data: { ...cloud(), groupParents: { a: { id: 'b' } } } }, /groupParents.a is an object/],
  ]) {
    const { graph, problems } = create({ data: cloud(), nodeGroup: 'zone', ...options });
    await graph.whenSettled();
    expect([problems.length, message.test(problems[0]), graph.getGroups().length], message).to.eql([1, true, 2]);
  }
});

it('a folder that a drawing shows closed gets room when it opens', async () => {
  const nodes = [[0, 'g'], [300, 'g'], [200], [600]].map(([x, group], id) => ({ id, x, y: 0, group }));
  const data = { nodes, groupFields: { g: { x: 150, y: 0, width: 400, height: 100 } }, groupParents: { g: null } };
  const graph = await settled({ data, positions: true, collapsedGroups: ['g'] });
  await change(graph, { collapsedGroups: [] });
  expect(nestingViolations(graph.getGroups(), graph.nodes, () => 4)).to.eql([]);
});

it('a route to a group whose members are pinned far away makes no detour', async () => {
  const nodes = [
    { id: 'a', fx: 900, fy: 0 },
    { id: 'b', group: 'g', fx: 900, fy: 200 },
  ];
  const graph = await settled({
    data: { nodes, links: [{ source: 'a', target: 'group:g' }], groupParents: {} },
    layout: 'layered',
  });
  for (const [x] of graph.getLinkPath(graph.links[0])) expect(x).to.be.closeTo(900, 60);
});

it('a label shows only the last part of a path', async () => {
  const data = { nodes: [{ id: 'src/core/data.ts' }, { id: 'src/main.ts' }] };
  for (const nodeShape of ['circle', 'text']) {
    const svg = await (
      await settled({ data, nodeGroup: 'id', groupSeparator: '/', nodeText: 'id', nodeShape })
    ).toSVG();
    expect([svg.includes('>data.ts<'), svg.includes('>src/main.ts<')]).to.eql([true, false]);
  }
});
