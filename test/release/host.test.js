// What a program for 0.2.0 finds at run time. api.test.mjs checks the names and the types.

import { expect } from '@open-wc/testing';
import { mount, positions } from '../support/graph.js';
import { column, noRoom, reader, row, tags } from './fixtures/0.2.0-plugin.ts';
import { skipAnimations } from '../support/input.js';

skipAnimations();

const fixture = async (name) => (await fetch(`/test/release/fixtures/${name}`)).json();
const [api, stored] = await Promise.all([fixture('0.2.0.json'), fixture('0.2.0-layout.json')]);
const { data } = stored;
const DIAGRAM = { data, layout: 'layered', nodeText: 'id', linkText: 'label', nodeGroup: 'team' };

describe('the plug-in host of 0.2.0', () => {
  it('has every member that it had', async () => {
    let host;
    await mount({ data, plugins: [{ name: 'own', setup: (given) => void (host = given) }] });
    const { scene } = host;
    const parts = {
      PluginHost: host,
      DataApi: host.data,
      LayoutApi: host.layout,
      ViewApi: host.view,
      FocusApi: host.focus,
      PointerApi: host.pointer,
      KeyboardApi: host.keyboard,
      StageApi: host.stage,
      PainterApi: host.painter,
      ProblemsApi: host.problems,
      Viewport: host.viewport,
      Scene: scene,
    };
    for (const [type, part] of Object.entries(parts)) {
      const gone = api.entries['./plugin'].members[type].filter((name) => !(name in part) && part[name] === undefined);
      expect(gone, type).to.eql([]);
    }
  });

  it('tells of groups, labels and their room through services', async () => {
    const notes = {};
    const graph = await mount({ ...DIAGRAM, plugins: [reader(notes)] });
    expect(notes.groups).to.eql([
      ['red', [0, 1], 0],
      ['blue', [2, 3], 0],
    ]);
    expect([notes.obstacles, notes.labelZoom, notes.flags]).to.eql([2, 1.5, [true, false]]);
    expect(notes.maxFitZoom).to.be.closeTo(2.4, 1e-9);
    expect(notes.labelSize[1]).to.be.closeTo(16.15, 1e-3);
    for (const { x, y } of graph.nodes.slice(0, 2)) {
      expect(x).to.be.within(notes.box.x0, notes.box.x1);
      expect(y).to.be.within(notes.box.y0, notes.box.y1);
    }
  });

  it('lets services shape the layered layout and the labels', async () => {
    const fan = { links: ['b', 'c'].map((target) => ({ source: 'a', target })) };
    const graph = await mount({ data: fan, layout: 'layered', plugins: [tags] });
    expect(Math.abs(graph.getNode('b').x - graph.getNode('c').x)).to.be.above(300 / 1.5);
    expect(await graph.toSVG()).to.include('>#a<');

    const labelled = await mount({ data: fan, nodeText: 'id' });
    expect(await labelled.toSVG({ area: 'view' })).to.include('>a<');
    labelled.plugins = [noRoom];
    expect(await labelled.toSVG({ area: 'view' })).not.to.include('>a<');
  });

  it('takes a driver and a layout', async () => {
    const graph = await mount({ data, plugins: [row] });
    expect(positions(graph)).to.eql([0, 50, 100, 150].map((x) => [x, 0]));
    await Object.assign(graph, { plugins: [], layout: column }).whenSettled();
    expect(positions(graph)).to.eql([0, 16, 32, 48].map((y) => [0, y]));
  });
});

describe('a layout that 0.2.0 saved', () => {
  it('opens with its routes, and is saved as it was', async () => {
    const graph = await mount(DIAGRAM);
    await graph.setLayout(stored.layout).whenSettled();
    expect(graph.getLayout()).to.eql(stored.layout);
    graph.links.forEach((link, i) => {
      const path = graph.getLinkPath(link).flat();
      expect(path).to.have.length(stored.paths[i].flat().length);
      stored.paths[i].flat().forEach((value, at) => expect(path[at]).to.be.closeTo(value, 1e-6));
    });
  });
});
