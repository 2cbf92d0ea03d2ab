import { expect } from '@open-wc/testing';
import { ForceGraphElement } from '../../src/element/index.ts';
import { OPTION_NAMES, OPTIONS } from '../../src/plugins/built-in.ts';
import { attach, create, mount, record } from '../support/graph.js';
import { attributeName } from '../../src/core/options/option.ts';

describe('options', () => {
  it('reads attributes as numbers, switches, constants and fields', () => {
    const expected = {
      nodeRelSize: ['6.5', 6.5],
      cooldownTicks: ['Infinity', Infinity],
      enableNodeDrag: ['false', false],
      pinOnDrag: ['', true],
      highlight: ['', 'neighbors'],
      nodeVal: ['3', 3],
      linkWidth: ['weight', 'weight'],
      linkVisibility: ['false', false],
      linkLineDash: ['4 2', [4, 2]],
    };
    const graph = create();
    for (const [name, [text, value]] of Object.entries(expected)) {
      graph.setAttribute(attributeName(name, OPTIONS[name]), text);
      expect(graph[name], name).to.eql(value);
      graph.removeAttribute(attributeName(name, OPTIONS[name]));
      expect(graph[name], name).to.eql(OPTIONS[name].default);
    }
  });

  it('takes null and undefined for the default of each', async () => {
    const graph = await mount({ nodeRelSize: 9, enableZoomInteraction: false, nodeColor: 'red' });
    for (const nothing of [null, undefined]) {
      for (const name of OPTION_NAMES) graph[name] = nothing;
      await graph.whenSettled();
      for (const name of OPTION_NAMES) expect(graph[name], name).to.eql(OPTIONS[name].default);
    }
  });

  it('warns of a value that it cannot use, and takes the default', async () => {
    const graph = create({ d3AlphaDecay: NaN }, { 'node-rel-size': 'large', gestures: 'polite' });
    const warnings = record(graph, 'graph-warning');
    await graph.whenSettled();
    expect([graph.nodeRelSize, graph.gestures, graph.d3AlphaDecay]).to.eql([4, 'greedy', 0.0228]);
    expect(warnings).to.have.length(3);
    expect(warnings[1].message).to.equal(
      'gestures takes one of greedy, cooperative, trackpad, not "polite". The default applies.',
    );
  });

  it('has no on* properties of its own, and hides no member of HTMLElement', () => {
    expect(Object.getOwnPropertyNames(ForceGraphElement.prototype).filter((name) => /^on/.test(name))).to.eql([]);
    expect(OPTION_NAMES.filter((name) => name in HTMLElement.prototype)).to.eql([]);
  });

  it('keeps the properties that were set before it was defined, and lets later ones win', async () => {
    const graph = attach(document.createElement('late-graph'));
    Object.assign(graph, { data: { nodes: [{ id: 1 }] }, nodeRelSize: 7, enableNodeDrag: false });
    customElements.define('late-graph', class extends ForceGraphElement {});
    graph.nodeRelSize = 8;
    expect(graph.nodes).to.have.length(1);
    await graph.whenSettled();
    expect([graph.nodeRelSize, graph.enableNodeDrag]).to.eql([8, false]);
  });

  it('reads accessors when something changes and on redraw(), not on each frame', async () => {
    let reads = 0;
    const graph = await mount({ data: { nodes: [{ id: 1 }] }, nodeVal: () => ++reads });
    expect(reads).to.equal(1);
    await graph.zoom(2, 100).whenSettled();
    expect(reads).to.equal(1);
    graph.redraw();
    await graph.whenSettled();
    expect(reads).to.equal(2);
  });

  it('lets events out of a shadow root, but for those of each frame', async () => {
    const outer = attach(document.createElement('div'));
    const heard = new Set();
    for (const type of ['graph-load', 'engine-stop', 'zoom', 'engine-tick', 'render-frame-pre']) {
      outer.addEventListener(type, () => heard.add(type));
    }
    await mount({ data: { nodes: [{ id: 1 }, { id: 2 }] } }, {}, outer.attachShadow({ mode: 'open' }));
    expect([...heard].sort()).to.eql(['engine-stop', 'graph-load', 'zoom']);
  });
});
