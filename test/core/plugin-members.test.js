// What an outsider's plug-in can declare and do.

import { expect } from '@open-wc/testing';
import { randomTree } from '../../demo/generators.js';
import { flag, number } from '../../src/plugin.ts';
import { create, mount, part, positions, record } from '../support/graph.js';
import { keyboard, skipAnimations } from '../support/input.js';

skipAnimations();

const data = { links: ['ab', 'bc'].map(([source, target]) => ({ source, target })) };

function ruler(log = []) {
  return {
    name: 'ruler',
    options: { ruler: flag(false, 'paint'), rulerStep: number(10, 'paint', 1) },
    methods: ['steps'],
    isWanted: ({ ruler }) => ruler,
    setup(host) {
      log.push('setup');
      return {
        update: (changes) => changes.has('rulerStep') && log.push(host.options.rulerStep),
        destroy: () => log.push('destroy'),
        steps: (length) => length / host.options.rulerStep,
      };
    },
  };
}

describe('a plug-in’s own members', () => {
  it('are properties and attributes, checked as the element’s are', async () => {
    const log = [];
    const graph = await mount({ data, plugins: [ruler(log)] }, { 'ruler-step': '4' });
    const warnings = record(graph, 'graph-warning');
    expect([graph.ruler, graph.rulerStep, log]).to.eql([false, 4, []]);
    graph.setAttribute('ruler', '');
    expect(graph.ruler).to.be.true;
    await graph.whenSettled();
    await Object.assign(graph, { rulerStep: -1 }).whenSettled();
    await Object.assign(graph, { ruler: false }).whenSettled();
    expect(log).to.eql(['setup', 4, 10, 'destroy']);
    expect(warnings.map(({ message }) => message)).to.eql([
      'rulerStep takes a number from 1, not -1. The default applies.',
    ]);
  });

  it('take values that were set before the plug-in came, and leave with it', async () => {
    const graph = create({ rulerStep: 5, plugins: [ruler()] });
    expect(graph.steps(20)).to.equal(4);
    graph.plugins = [];
    expect(['rulerStep', 'steps'].filter((name) => name in graph)).to.eql([]);
  });

  it('may not take the place of the element’s', async () => {
    const graph = create({ data });
    const errors = record(graph, 'graph-error');
    await Object.assign(graph, { plugins: [{ name: 'own', methods: ['zoom'], setup() {} }] }).whenSettled();
    expect(errors.map(({ message }) => message)).to.eql([
      'The plug-in own cannot be added: the graph has a member called zoom already.',
    ]);
    expect(graph.zoom(2).zoom()).to.equal(2);
  });
});

describe('a plug-in', () => {
  it('binds keys with modifiers', async () => {
    const log = [];
    const keys = ['z', 'ctrl+z', 'ctrl+shift+z', 'alt+z'];
    const setup = (host) => keys.forEach((key) => host.addKey({ key, run: () => log.push(key) > 0 }));
    const graph = await mount({ data, plugins: [{ name: 'keys', setup }] });
    part(graph, 'canvas').focus();
    await keyboard.press('z');
    await keyboard.holding('Control', async () => {
      await keyboard.press('z');
      await keyboard.holding('Shift', () => keyboard.press('Z'));
    });
    await keyboard.holding('Alt', () => keyboard.press('z'));
    expect(log).to.eql(keys);
  });

  it('sets an option of a name that nobody has declared', async () => {
    const seen = [];
    const setup = (host) => {
      host.setOption('mine', 7);
      return { update: (changes) => changes.has('mine') && seen.push(host.options.mine) };
    };
    await mount({ data, plugins: [{ name: 'own', setup }] });
    expect(seen.at(-1)).to.equal(7);
  });

  it('provides a service under the name of a hook', async () => {
    const service = { own: true };
    let host;
    const graph = await mount({
      data,
      plugins: [{ name: 'own', setup: (given) => void (host = given).provide('view', service) }],
    });
    expect([graph.zoom(3).zoom(), host.use('view')]).to.eql([3, service]);
  });

  for (const [name, drive] of Object.entries({
    addDriver: (host, driver) => host.addDriver(driver),
    setDriver: (host, driver) => host.layout.setDriver(driver),
  })) {
    it(`that called ${name} gives the simulation back when it is removed`, async () => {
      const driver = { running: false, warmingUp: false, load() {}, restore() {} };
      const graph = await mount({
        plugins: [{ name: 'still', setup: (host) => void drive(host, driver) }],
        data: randomTree(20),
      });
      const stops = record(graph, 'engine-stop');
      await Object.assign(graph, { plugins: [] }).whenSettled();
      expect(stops.at(-1).ticks).to.be.above(20);
      expect(positions(graph)).to.eql(positions(await mount({ data: randomTree(20) })));
    });
  }
});

describe('a layout', () => {
  it('gets the groups and the boxes, and labels and groups keep to the room that it returns', async () => {
    let input;
    const layout = {
      name: 'row',
      run(given) {
        input = given;
        const room = {
          zoom: 2,
          maxZoom: 2,
          labelSide: 'top',
          groupPadding: { top: 30, right: 10, bottom: 10, left: 10 },
        };
        return { x: [0, 60, 120], y: [0, 0, 0], room };
      },
    };
    const graph = await mount({ data, layout, nodeText: 'id', nodeGroup: ({ id }) => (id === 'c' ? null : 'g') });
    expect([...input.groupTree.groupOf]).to.eql([0, 0, -1]);
    expect([input.boxes.nodeLabels.width[0] > 5, input.boxes.titles.width[0] > 24]).to.eql([true, true]);
    expect(graph.zoom()).to.equal(2);
    const [{ outline }] = graph.getGroups();
    expect(outline).to.have.length(4);
    // The node, its label above it, and the padding.
    expect(outline[0][1]).to.be.closeTo(-(4 + (2 + input.boxes.nodeLabels.height[0] + 30) / 2), 1e-9);
    expect(outline[2][1]).to.equal(4 + 10 / 2);
  });
});
