import { expect } from '@open-wc/testing';
import { grid, planted, randomTree } from '../../../demo/generators.js';
import { Graph } from '../../../src/graph/graph.ts';
import { GraphStore } from '../../../src/graph/store.ts';
import { runAtOnce } from '../../../src/steps.ts';
import { optionsFor, plan } from '../../../src/plugins/auto/rules.ts';
import { summarize } from '../../../src/plugins/auto/summary.ts';
import { create, mount, onPage, part, positions, urlOf } from '../../support/graph.js';
import { mouse } from '../../support/input.js';
import { clickOn, linksOf, violationsIn } from './support.js';
import { join } from '../../../src/graph/join.ts';

const WIDE = { width: 1200, height: 800 };

/** The rules' result, without an element. */
function choose(data, given = {}, room = WIDE) {
  const store = new GraphStore();
  store.apply(runAtOnce(join(store, data, store.keys, { warn: expect.fail })).diff());
  const summary = summarize({ store, info: data }, new Graph(store.nodes, store.links));
  return optionsFor(plan(summary, room, given), summary, room, given);
}

/** A network of four communities. `fieldsOf(id, community)` gives a node's fields. */
function network(fieldsOf = () => {}, linkFieldsOf = () => {}, size = 120) {
  const { nodes, links } = planted(size, 4);
  return {
    nodes: nodes.map(({ id, truth }) => ({ id, ...fieldsOf(id, truth) })),
    links: links.map((link, i) => ({ ...link, ...linkFieldsOf(i) })),
  };
}

const flowchart = {
  directed: true,
  links: linksOf('start-read read-check check-fix fix-read check-save save-end', { label: 'then' }),
};

describe('the rules of auto', () => {
  const cases = {
    'a bare network': [
      network(),
      {
        layout: 'clusters',
        nodeText: 'id',
        nodeAutoColorBy: '@community',
        nodeVal: '@degree',
        legend: true,
        search: true,
      },
    ],
    'a name among other texts': [
      network((id) => ({ url: `https://x.example/${id}`, bio: `Bio ${id}`, displayName: `N ${id}` })),
      { nodeText: 'displayName' },
    ],
    'a name in any language': [network((id) => ({ 名前: `人 ${id}` })), { nodeText: '名前' }],
    'a label that is a category': [
      network((id, set) => ({ label: `Kind ${set}` })),
      { nodeText: 'id', nodeAutoColorBy: 'label' },
    ],
    'the category that the links follow': [
      network((id, set) => ({ hand: ['left', 'right', 'both'][id % 3], haus: `H${set}` })),
      { nodeAutoColorBy: 'haus' },
    ],
    'numbers that are codes': [
      network((id, set) => ({ value: set })),
      { nodeAutoColorBy: 'value', nodeVal: '@degree' },
    ],
    'numbers that are amounts': [
      network((id) => ({ year: 1900 + id, serial: id, value: id % 7 })),
      { nodeAutoColorBy: '@community', nodeVal: 'value' },
    ],
    'an amount without a telling name': [
      network((id) => ({ umsatz: 10 + id ** 2, balance: id - 50 })),
      { nodeVal: 'umsatz' },
    ],
    "the data's own colours and widths": [
      network(
        () => ({ color: 'teal' }),
        (i) => ({ width: 1 + (i % 3), weight: i }),
      ),
      { nodeAutoColorBy: undefined, linkWidth: undefined },
    ],
    weights: [network(undefined, (i) => ({ weight: 1 + (i % 9) })), { linkWidth: 'weight', linkText: undefined }],
    'a mesh': [grid(20), { layout: 'force', nodeAutoColorBy: undefined, nodeVal: undefined, legend: undefined }],
    'a flowchart': [
      flowchart,
      {
        layout: 'layered',
        layoutDirection: 'td',
        nodeShape: 'text',
        linkText: 'label',
        directed: true,
        search: undefined,
      },
    ],
    "the file's direction": [{ ...flowchart, direction: 'rl' }, { layoutDirection: 'rl' }],
    'a small tree that points to its root': [randomTree(12), { layout: 'layered', layoutDirection: 'bu' }],
    'a broad tree with long names': [
      { links: Array.from({ length: 24 }, (_, i) => ({ source: 'root', target: `A long name, number ${i}` })) },
      { layoutDirection: 'lr' },
    ],
    'a large tree': [randomTree(2000), { layout: 'clusters' }],
    'a dense directed network': [
      { ...network(), directed: true },
      { layout: 'clusters', directed: true },
    ],
    positions: [network((id) => ({ x: Math.cos(id), y: Math.sin(id) })), { positions: 'scaled', layout: undefined }],
    degrees: [
      network((id) => ({ x: 13.4 + Math.cos(id) / 9, y: 52.5 + Math.sin(id) / 9 })),
      { positions: 'geographic' },
    ],
    "the data's own sizes": [
      network((id) => ({ val: 1 + (id % 5) })),
      { nodeVal: undefined, nodeSizeRange: undefined },
    ],
    'positions that are all the same': [network(() => ({ x: 0, y: 0 })), { positions: undefined }],
    'a drawing with sizes': [
      network((id) => ({ fx: 30 * id, fy: id, val: id })),
      { positions: undefined, layout: undefined, nodeSizeRange: undefined },
    ],
    'places on Earth': [
      network((id) => ({ Latitude: id / 2, Longitude: id % 17 })),
      { positions: 'geographic', nodeVal: '@degree' },
    ],
  };
  for (const [name, [data, expected]] of Object.entries(cases)) {
    it(`suit ${name}`, () => {
      const options = choose(data);
      expect(Object.fromEntries(Object.keys(expected).map((key) => [key, options[key]]))).to.eql(expected);
    });
  }

  it("leave out what would undo the page's options", () => {
    expect(choose(network(), { nodeColor: 'red', nodeVal: 2, legend: false })).not.to.have.any.keys(
      'nodeAutoColorBy',
      'nodeVal',
      'nodeSizeRange',
      'legend',
    );
    expect(choose(flowchart, { layout: 'force' })).not.to.have.any.keys('layout', 'nodeShape');
    expect(choose(flowchart, { dagMode: 'lr' })).not.to.have.any.keys('layout');
  });

  it('show no panels in a thumbnail', () => {
    expect(choose(network(), {}, { width: 200, height: 150 })).not.to.have.any.keys(
      'legend',
      'search',
      'details',
      'controls',
    );
  });
});

describe('auto', () => {
  const size = { width: 760, height: 500 };
  const pictureOf = (graph) => part(graph, 'canvas').toDataURL();

  for (const [name, data] of Object.entries({ network: network(undefined, undefined, 60), flowchart })) {
    it(`gives a ${name} the picture that autoOptions gives, and has chosen before the first frame`, async () => {
      const graph = create({ src: urlOf(JSON.stringify(data)), auto: true, ...size });
      const seen = new Set();
      graph.addEventListener('render-frame-post', () => graph.nodes.length && seen.add(graph.layout));
      await graph.whenSettled();
      const { autoOptions } = graph;
      const [places, picture] = [positions(graph), pictureOf(graph)];
      expect([[...seen], await violationsIn(graph)]).to.eql([[autoOptions.layout], []]);
      graph.remove();
      const copy = await mount({ data, ...size, ...JSON.parse(JSON.stringify(autoOptions)) });
      expect(positions(copy)).to.eql(places);
      expect(pictureOf(copy) === picture, 'the same pixels').to.equal(true);
    });
  }

  it('yields to an option for as long as the page sets it, and leaves nothing behind', async () => {
    const graph = await mount({ data: flowchart, auto: true, ...size });
    await Object.assign(graph, { layout: 'force' }).whenSettled();
    expect([graph.layout, graph.nodeShape, graph.autoOptions.layout]).to.eql(['force', undefined, undefined]);
    await Object.assign(graph, { layout: null }).whenSettled();
    expect([graph.layout, graph.nodeShape]).to.eql(['layered', 'text']);
    await Object.assign(graph, { auto: false }).whenSettled();
    expect([graph.autoOptions, graph.layout, graph.nodeText, graph.selectable]).to.eql([{}, 'force', undefined, false]);
  });

  it('never returns to an earlier choice while data streams in, and starts afresh for other data', async () => {
    const { nodes, links } = network(
      (id, set) => ({ name: `N ${id}`, team: `T${set}`, role: `R${id % 3}` }),
      undefined,
      200,
    );
    const graph = await mount({ auto: true, ...size });
    const history = {};
    for (const node of nodes) {
      graph.patch({ add: { nodes: [node], links: links.filter(({ source }) => source === node.id) } });
      for (const name of ['layout', 'nodeText', 'nodeAutoColorBy', 'nodeVal', 'linkColor', 'legend', 'search']) {
        if ((history[name] ??= []).at(-1) !== String(graph[name])) history[name].push(String(graph[name]));
      }
    }
    for (const [name, values] of Object.entries(history)) expect(values, name).to.eql([...new Set(values)]);
    await Object.assign(graph, { data: flowchart }).whenSettled();
    expect(graph.autoOptions).to.eql(choose(flowchart, {}, size));
  });

  it('opens the details on a click, and leaves the graph where it is', async () => {
    const graph = await mount({ data: network(undefined, undefined, 60), auto: true, ...size });
    const leftEdge = () => Math.min(...graph.nodes.map((node) => onPage(graph, node).x));
    const before = leftEdge();
    await mouse.click(onPage(graph, graph.getNode(0)));
    await graph.whenSettled();
    expect([!!part(graph, 'details'), leftEdge()]).to.eql([true, before]);
    await clickOn(part(graph, 'details-close'));
    await graph.whenSettled();
    expect([part(graph, 'details'), leftEdge()]).to.eql([null, before]);
  });

  it('covers no node at phone width', async () => {
    const graph = await mount({ data: network(undefined, undefined, 60), auto: true, ...size });
    await Object.assign(graph, { width: 380 }).whenSettled();
    const [search, legend] = ['search-box', 'legend'].map((name) => part(graph, name).getBoundingClientRect());
    expect(part(graph, 'controls')).to.equal(null);
    for (const node of graph.nodes) expect(onPage(graph, node).y).to.be.within(search.bottom, legend.top);
  });
});
