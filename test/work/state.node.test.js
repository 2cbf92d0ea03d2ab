import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { create, settled } from '../headless/support.js';
import { actionsOf, graphOf, perform, plain, serverOf, shown, team, VIEWS } from './support.js';

const OPTIONS = {
  nodeGroup: 'team',
  nodeAutoColorBy: 'kind',
  legend: true,
  filters: 'age kind',
  linkTime: 'time',
  nodeText: 'id',
};
const SAMPLE = readFileSync('test/release/fixtures/state-v1.json', 'utf8');

describe('a state restores what it saved', () => {
  const all = team();
  const CASES = {
    'in the force layout': [{ data: all }, VIEWS],
    'in layers, with groups that start collapsed': [{ data: all, layout: 'layered', groupDepth: 0 }, VIEWS],
    'with auto': [{ data: all, auto: true }, VIEWS],
    'from start nodes': [{ data: all, startNodes: ['n0'] }, ['expand', 'expand', 'fold', ...VIEWS]],
    'from a server': [
      { data: { nodes: all.nodes.slice(0, 2) }, loadNeighbors: serverOf(all) },
      ['expand', 'expand', 'fold', 'hide', 'collapse'],
    ],
  };
  for (const [name, [options, actions]] of Object.entries(CASES)) {
    it(name, async () => {
      const open = (more) => create({ ...OPTIONS, ...options, ...more }).graph;
      const placesOf = (graph) => {
        const visible = new Set(shown(graph).nodes);
        return graph
          .getLayout()
          .nodes.filter(({ id }) => visible.has(id))
          .sort((a, b) => (a.id < b.id ? -1 : 1));
      };
      const view = (graph) => ({
        ...graph.getState({ positions: false }),
        ...Object.fromEntries(Object.entries(shown(graph)).map(([kind, list]) => [kind, list.sort()])),
      });
      const check = async (steps, later) => {
        const graph = open();
        await graph.whenSettled();
        await perform(graph, steps);
        graph.selection = shown(graph).nodes.slice(0, 1);
        await graph.whenSettled();
        const [state, short, expected, places] = plain([
          graph.getState(),
          graph.getState({ positions: false }),
          view(graph),
          placesOf(graph),
        ]);
        const [fresh, fromLink] = [open({ state }), open({ state: JSON.stringify(short) })];
        await perform(graph, later);
        graph.setState(state);
        for (const other of [graph, fresh, fromLink]) {
          await other.whenSettled();
          expect(view(other)).to.eql(expected);
          if (other !== fromLink) expect(placesOf(other)).to.eql(places);
        }
      };
      await fc.assert(fc.asyncProperty(actionsOf(actions), actionsOf(actions), check), {
        seed: 27,
        numRuns: Number(process.env.RUNS ?? 12),
      });
    });
  }
});

describe('a state', () => {
  const open = (more) => settled({ ...OPTIONS, data: team(), startNodes: ['n0', 'n1', 'n2'], ...more });

  it('of version 1 opens whole', async () => {
    const graph = await open({ state: SAMPLE });
    expect(plain(graph.getState())).to.eql(JSON.parse(SAMPLE));
    expect(shown(graph)).to.eql({ nodes: ['n0', 'n4', 'n6'], links: [] });
  });

  it('waits for a file, also one that replaces another', async () => {
    const graph = await open({ data: graphOf('n0-n1 n1-n2'), filters: false });
    const loading = graph.load(new File([JSON.stringify(team())], 'team.json'));
    Object.assign(graph, { state: SAMPLE, filters: OPTIONS.filters });
    await loading;
    await graph.whenSettled();
    expect(plain(graph.getState())).to.eql(JSON.parse(SAMPLE));
  });

  it('does not outlast its data', async () => {
    const graph = await open({ state: SAMPLE });
    Object.assign(graph, {
      data: {
        nodes: [
          { id: 'n16', kind: 'k0', age: 3 },
          { id: 'p', kind: 'k1', age: 1 },
          { id: 'q', kind: 'k0', age: 2 },
        ],
      },
      startNodes: [],
    });
    await graph.whenSettled();
    expect(shown(graph).nodes).to.eql(['n16', 'p', 'q']);
  });

  it('skips the ids that are gone', async () => {
    const state = {
      version: 1,
      selection: ['n1', 'gone'],
      hiddenNodes: ['gone'],
      expandedNodes: ['gone'],
      collapsedGroups: ['gone'],
      selectedLinks: [{ source: 'gone', target: 'n1' }],
      filterValues: { 'node:gone': { min: 1 } },
    };
    const graph = await open({ state });
    expect([graph.selection, graph.selectedLinks, shown(graph).nodes]).to.eql([['n1'], [], ['n0', 'n1', 'n2']]);
  });

  const DAMAGED = [
    ['{"version":1', /not valid JSON/],
    [[], /must be what getState\(\) gave/],
    [{ version: 2 }, /has version 2/],
    [{ selection: [] }, /version must be 1/],
    [{ version: 1, selection: ['a', {}] }, /selection\[1\] must be text or a number/],
    [{ version: 1, selection: [], hiddenCategories: { nodes: 3 } }, /hiddenCategories\.nodes must be an array/],
    [{ version: 1, filterValues: { 'node:age': { min: 'x' } } }, /filterValues\.node:age\.min must be a number/],
    [{ version: 1, timeRange: [1] }, /timeRange must be/],
    [{ version: 1, view: { k: 0, x: 0, y: 0 } }, /view\.k must be above 0/],
    [
      { version: 1, layout: { version: 1, nodes: [{ id: 'a', x: 1, y: null }] } },
      /layout\.nodes\[0\]\.y must be a number/,
    ],
  ];
  it('that is damaged is refused with its place, and changes nothing', async () => {
    const { graph, problems } = create({ ...OPTIONS, data: team(), selection: ['n1'], timeRange: [1, 4] });
    await graph.whenSettled();
    const before = graph.getState();
    for (const [state, message] of DAMAGED) {
      expect(() => graph.setState(state))
        .to.throw(message)
        .with.property('code', 'invalid-state');
      graph.state = state;
      await graph.whenSettled();
      expect(problems.pop()).to.match(message);
      expect(graph.getState()).to.eql(before);
    }
  });

  it('is reported once for each change, and not when it is loaded, restored or handed back', async () => {
    const graph = await open();
    const states = [];
    graph.addEventListener('state-change', ({ detail }) => states.push((graph.state = detail.state)));
    for (const change of [
      { hiddenNodes: ['n1'] },
      { hiddenNodes: ['n1'] },
      { expandedNodes: ['n0'] },
      { state: SAMPLE },
    ]) {
      await Object.assign(graph, change).whenSettled();
      await graph.whenSettled();
    }
    expect(states.map(({ hiddenNodes, expandedNodes }) => [hiddenNodes, expandedNodes])).to.eql([
      [['n1'], undefined],
      [['n1'], ['n0']],
    ]);
  });
});
