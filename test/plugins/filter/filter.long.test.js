import { expect } from '@open-wc/testing';
import { randomTree } from '../../../demo/generators.js';
import { create, mount, mountStill, pickAt, positions, record } from '../../support/graph.js';
import { keyboard } from '../../support/input.js';
import { drawn, firstNodes, movement, picture } from '../../support/stability.js';

const QUICK = { warmupTicks: 300 };
const set = (graph, options) => Object.assign(graph, options).whenSettled();

/** A row of five nodes in two teams, linked in turn. */
const row = () => ({
  nodes: [...'abcde'].map((id, i) => ({ id, x: 60 * i - 120, y: 0, team: i < 3 ? 'one' : 'two', on: id !== 'b' })),
  links: [...'abcd'].map((source, i) => ({ source, target: 'bcde'[i], weight: i })),
});
const endsOf = ({ links }) => links.map(({ source, target }) => `${source.id}>${target.id}`);

describe('filters', () => {
  it('take nodes and their links out of the picture and its export, and leave the data', async () => {
    const graph = await mountStill({ data: row(), nodeText: ({ id }) => `node ${id}` }, { 'node-filter': 'on' });
    expect(pickAt(graph, graph.getNode('b'))).to.equal(null);
    expect(await graph.toSVG())
      .to.include('node a')
      .and.not.include('node b');
    graph.linkFilter = ({ weight }) => weight < 3;
    const shown = await drawn(graph);
    expect([shown.ids.join(''), endsOf(shown)]).to.eql(['acde', ['c>d']]);
    expect([graph.nodes.length, graph.links.length]).to.eql([5, 4]);
  });

  it('take them out of the layout', async () => {
    const data = randomTree(40);
    const [filtered, part] = await Promise.all([
      mount({ data, nodeFilter: ({ id }) => id < 20, ...QUICK }),
      mount({ data: firstNodes(data, 20), ...QUICK }),
    ]);
    expect(positions(filtered).slice(0, 20)).to.eql(positions(part));
  });

  it('follow patches and redraw()', async () => {
    const graph = await mountStill({ data: row(), nodeFilter: 'on' });
    graph.patch({ update: { nodes: [{ id: 'b', on: true }] } });
    expect((await drawn(graph)).ids.join('')).to.equal('abcde');
    graph.getNode('e').on = false;
    graph.redraw();
    expect((await drawn(graph)).ids.join('')).to.equal('abcd');
  });

  it('keep an item for which they throw, and say so once', async () => {
    const graph = create({ data: row(), cooldownTicks: 0, nodeFilter: ({ id }) => id !== 'a' && id.missing.field });
    const errors = record(graph, 'graph-error');
    expect((await drawn(graph)).ids.join('')).to.equal('bcde');
    expect(errors.map(({ code }) => code)).to.eql(['callback-error']);
  });

  it('keep the selection, and are skipped by the keyboard', async () => {
    const graph = await mountStill({ data: row(), selectable: true, selection: ['b'], nodeFilter: 'on' });
    expect(graph.selection).to.eql(['b']);
    const clicks = record(graph, 'node-click');
    await keyboard.press('Tab');
    for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Enter', 'ArrowRight', 'Enter'])
      await keyboard.press(key);
    expect(clicks.map(({ node }) => node.id)).to.eql(['a', 'c']);
  });

  it('are saved with the places of what they reject', async () => {
    const data = randomTree(40);
    const options = { data, nodeFilter: ({ id }) => id < 25, ...QUICK };
    const first = await mount({ data, ...QUICK });
    await set(first, options);
    const saved = first.getLayout();
    const second = create(options);
    second.setLayout(saved);
    await second.whenSettled();
    await set(second, { nodeFilter: undefined });
    expect(movement(picture(saved.nodes), second.nodes, 1)).to.be.below(1e-6);
  });
});

describe('a collapsed group', () => {
  for (const option of ['nodeFilter', 'nodeVisibility']) {
    it(`stands for the members that ${option} leaves, and goes with the last`, async () => {
      const graph = await mountStill({ data: row(), nodeGroup: 'team', collapsedGroups: ['one'], [option]: 'on' });
      const membersOf = ({ nodes }) => nodes[0].members.map(({ id }) => id).join('');
      let shown = await drawn(graph);
      expect([membersOf(shown), endsOf(shown)]).to.eql(['ac', ['group:one>d', 'd>e']]);
      graph[option] = ({ id }) => /^[ade]$/.test(id);
      shown = await drawn(graph);
      expect([membersOf(shown), endsOf(shown)]).to.eql(['a', ['d>e']]);
      graph[option] = ({ team }) => team === 'two';
      expect((await drawn(graph)).ids).to.eql(['d', 'e']);
    });
  }

  it('takes its label from the data', async () => {
    const data = { ...row(), groupLabels: { one: 'First team' } };
    const { nodes } = await drawn(await mountStill({ data, nodeGroup: 'team', collapsedGroups: ['one'] }));
    expect(nodes[0].name).to.equal('First team');
  });
});

describe('nodes that grow after the layout has settled', () => {
  for (const options of [{ dagMode: 'td' }, { dagMode: 'lr' }, { collide: true }]) {
    it(`make room, with ${JSON.stringify(options)}`, async () => {
      const graph = await mount({ data: randomTree(15), nodeText: () => 'A rather long name', ...options, ...QUICK });
      await set(graph, { nodeShape: 'text' });
      let scene;
      await set(graph, { plugins: [{ name: 'probe', setup: (host) => void (scene = host.scene) }] });
      const [halfWidth, halfHeight] = scene.nodes.look.extent(0);
      const overlap = (a, b) =>
        Math.abs(a.x - b.x) < 2 * halfWidth - 0.01 && Math.abs(a.y - b.y) < 2 * halfHeight - 0.01;
      expect(graph.nodes.filter((a, i) => graph.nodes.slice(0, i).some((b) => overlap(a, b))).length).to.equal(0);
    });
  }
});

describe('records that are instances of a class', () => {
  class Entity {
    #id;
    constructor(id) {
      this.#id = id;
    }
    get id() {
      return this.#id;
    }
    get owner() {
      throw new Error('not loaded');
    }
  }
  class Person extends Entity {
    color = 'red';
    get name() {
      return `${this.color} ${this.id}`;
    }
  }
  class Knows extends Entity {
    get source() {
      return new Person('a');
    }
    get target() {
      return 'b';
    }
  }

  it('have their getters read, in data and in patches', async () => {
    const data = { nodes: [new Person('a'), new Person('b')], links: [new Knows('k')] };
    const graph = await mount({ data, cooldownTicks: 0 });
    expect(graph.getNode('a')).to.include({ id: 'a', name: 'red a' });
    expect(graph.links[0]).to.include({ id: 'k', source: graph.nodes[0], target: graph.nodes[1] });
    data.nodes[0].color = 'blue';
    await set(graph, { data });
    graph.patch({
      add: { nodes: [new Person('c')] },
      update: { nodes: [Object.assign(new Person('b'), { color: 'teal' })] },
    });
    expect(graph.nodes.map(({ name }) => name)).to.eql(['blue a', 'teal b', 'red c']);
  });
});
