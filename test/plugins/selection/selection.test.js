import { expect } from '@open-wc/testing';
import { polygonContains, polygonHull } from 'd3-polygon';
import fc from 'fast-check';
import { randomTree } from '../../../demo/generators.js';
import { encloses } from '../../../src/plugins/selection/enclosed.ts';
import { create, frames, mount, mountStill, onPage, pixelAt, record, urlOf } from '../../support/graph.js';
import { keyboard, mouse, touch } from '../../support/input.js';
import { cross, dragThrough, idsOf, press, viewOf } from '../../support/exploring.js';

const selectable = (properties) => mountStill({ data: cross(), selectable: true, ...properties });
const click = (graph, id) => mouse.click(onPage(graph, graph.getNode(id)));
const drag = (graph, ...points) => dragThrough(...points.map(([x, y]) => onPage(graph, { x, y })));
const hasRing = (graph, { x, y }) => pixelAt(graph, { x: x + 8.8, y: y + 8.8 })[3] > 100;

afterEach(() => mouse.move({ x: 700, y: 550 }));

describe('selecting', () => {
  it('selects by click, adds and removes with a modifier, and clears on the background', async () => {
    const graph = await selectable();
    const changes = record(graph, 'selection-change');
    await click(graph, 'west');
    await click(graph, 'mid');
    await click(graph, 'mid');
    await keyboard.holding('Shift', () => click(graph, 'east'));
    await keyboard.holding('Control', () => click(graph, 'north'));
    await keyboard.holding('Meta', () => click(graph, 'mid'));
    await keyboard.holding('Shift', () => mouse.click(onPage(graph, { x: -150, y: 100 })));
    expect(graph.selection).to.eql(['east', 'north']);
    await mouse.click(onPage(graph, { x: -150, y: 100 }));
    expect(changes.map(({ nodes }) => idsOf(nodes).join())).to.eql([
      'west',
      'mid',
      'mid,east',
      'mid,east,north',
      'east,north',
      '',
    ]);
    expect(changes[2].links).to.eql([graph.links[1]]);
  });

  it('rings the selected nodes', async () => {
    const graph = await selectable({ selection: ['loose'] });
    expect(idsOf(graph.nodes.filter((node) => hasRing(graph, node)))).to.eql(['loose']);
    graph.selection = null;
    await graph.whenSettled();
    expect(graph.nodes.filter((node) => hasRing(graph, node))).to.eql([]);
  });

  it('adds the visible nodes in a Shift-drag box, and does not pan', async () => {
    const graph = await selectable({ selection: ['loose'], nodeVisibility: ({ id }) => id !== 'north' });
    await keyboard.holding('Shift', () => drag(graph, [30, 30], [-130, -110]));
    expect(graph.selection).to.eql(['loose', 'mid', 'west']);
    expect(viewOf(graph)).to.eql({ k: 1, x: 0, y: 0 });
  });

  it('selects what a concave lasso surrounds', async () => {
    const graph = await selectable({ selection: ['loose'] });
    // prettier-ignore
    const horseshoe = [[-130, 30], [-130, -110], [130, -110], [130, 30], [70, 30], [70, -50], [-70, -50], [-70, 30]];
    await keyboard.holding('Alt', () => drag(graph, ...horseshoe));
    expect(graph.selection).to.eql(['west', 'east', 'north']);
  });

  it('previews a box, and drops it on Escape', async () => {
    const graph = await selectable({ selection: ['loose'], selectionTool: 'box' });
    await mouse.move(onPage(graph, { x: -140, y: -40 }));
    await mouse.down();
    await mouse.move(onPage(graph, { x: -60, y: 40 }), 2);
    await frames(2);
    expect([hasRing(graph, graph.getNode('west')), pixelAt(graph, { x: -130, y: 30 })[3] > 0]).to.eql([true, true]);
    await press('Escape');
    await mouse.up();
    await graph.whenSettled();
    expect([graph.selection, pixelAt(graph, { x: -130, y: 30 })[3]]).to.eql([['loose'], 0]);
  });

  it('selects with a finger under selection-tool', async () => {
    const graph = await selectable({ selectionTool: 'box' });
    await touch.start(onPage(graph, { x: 60, y: -40 }));
    await touch.move(onPage(graph, { x: 180, y: 140 }));
    await touch.end();
    expect([graph.selection, viewOf(graph).x]).to.eql([['east', 'loose'], 0]);
  });

  it('drags the selection as a group, and another node alone', async () => {
    const graph = await selectable({ selection: ['west', 'north'] });
    await drag(graph, [-100, 0], [-120, 30]);
    await drag(graph, [100, 0], [110, 20]);
    const places = ['west', 'north', 'east', 'mid'].map((id) => graph.getNode(id)).map(({ x, y, fx }) => [x, y, fx]);
    expect(places.join(' ')).to.equal('-120,30, -20,-50, 110,20, 0,0,');
    expect(graph.selection).to.eql(['west', 'north']);
  });

  it('leaves a selection to the program unless selectable', async () => {
    const graph = await selectable({ selectable: false, selection: ['west'] });
    await click(graph, 'east');
    await press(' ', 'Escape');
    await keyboard.holding('Shift', () => drag(graph, [30, 30], [70, 30]));
    expect([graph.selection, viewOf(graph).x]).to.eql([['west'], -40]);
  });

  it('marks thousands of tiny nodes', async () => {
    const data = randomTree(5000);
    data.nodes.forEach((node, i) => Object.assign(node, { x: (i % 100) * 30, y: Math.floor(i / 100) * 30 }));
    const graph = await mount({ data, cooldownTicks: 0, nodeColor: 'red', selection: idsOf(data.nodes.slice(2500)) });
    const isBlue = (id) => pixelAt(graph, graph.getNode(id))[2] > 200 && pixelAt(graph, graph.getNode(id))[0] < 100;
    expect([isBlue(550), isBlue(4550)]).to.eql([false, true]);
  });
});

describe('the selection property', () => {
  it('matches ids as the data does, and drops unknown ones', async () => {
    const graph = await mountStill({ data: { nodes: [{ id: 1 }, { id: '2' }, { id: 3 }, { id: '3' }, { id: 0 }] } });
    graph.selection = ['1', 2, '3', 'nobody', 1, 0];
    await graph.whenSettled();
    expect(graph.selection).to.eql([1, '2', '3', 0]);
  });

  it('takes JSON, one id, a Set and live nodes, and warns of anything else', async () => {
    const graph = await mountStill({ data: cross() }, { selection: '["west", "mid"]' });
    expect(graph.selection).to.eql(['west', 'mid']);
    for (const value of ['east', new Set(['east']), [graph.getNode('east')]]) {
      graph.selection = value;
      await graph.whenSettled();
      expect(graph.selection).to.eql(['east']);
    }
    const warnings = record(graph, 'graph-warning');
    graph.selection = { east: true };
    await graph.whenSettled();
    expect(warnings[0].message).to.contain('selection takes a list of ids');
  });

  it('fires nothing for an equal selection, so that it can be bound both ways', async () => {
    const graph = await selectable();
    const changes = record(graph, 'selection-change');
    graph.addEventListener('selection-change', ({ detail }) => (graph.selection = idsOf(detail.nodes).reverse()));
    const frozen = Object.freeze(['mid', 'west']);
    for (const selection of [frozen, ['west', 'mid'], frozen]) {
      graph.selection = selection;
      await graph.whenSettled();
    }
    expect(changes).to.have.length(1);
    expect(graph.selection).to.equal(frozen);
  });

  it('survives new data, and drops removed nodes', async () => {
    const graph = await selectable({ selection: ['west', 'east', 'loose'] });
    const changes = record(graph, 'selection-change');
    graph.data = { ...cross(), nodes: [{ id: 'new' }, ...cross().nodes] };
    await graph.whenSettled();
    expect(changes).to.eql([]);
    graph.patch({ remove: { nodes: ['east'] } });
    expect(graph.selection).to.eql(['west', 'loose']);
    await graph.whenSettled();
    graph.data = { nodes: [] };
    await graph.whenSettled();
    graph.data = cross();
    await graph.whenSettled();
    expect(changes.map(({ nodes }) => idsOf(nodes))).to.eql([['west', 'loose'], []]);
  });

  it('waits for data that is still to come', async () => {
    const graph = await mount({ selection: ['west', 'nobody'] });
    const changes = record(graph, 'selection-change');
    graph.src = urlOf(JSON.stringify(cross()));
    await graph.whenSettled();
    expect([graph.selection, changes.length]).to.eql([['west'], 1]);
    Object.assign(graph, { src: urlOf('{"nodes": [{"id": "next"}]}'), selection: ['next'] });
    await graph.whenSettled();
    expect(graph.selection).to.eql(['next']);
  });
});

describe('pins', () => {
  const pinsOf = (graph) => idsOf(graph.nodes.filter(({ fx, fy }) => (fx ?? fy) != null));

  it('keeps a dropped node under pin-on-drag, with a mark, until a double click', async () => {
    const graph = await mount({ data: cross(), pinOnDrag: true, nodeColor: 'red' });
    await graph.zoom(1).centerAt(0, 0).whenSettled();
    const west = graph.getNode('west');
    const start = { x: west.x, y: west.y };
    await drag(graph, [start.x, start.y], [-150, -100]);
    await graph.whenSettled();
    expect(Math.hypot(west.x + 150, west.y + 100)).to.be.below(1);
    const [red, , , alpha] = pixelAt(graph, { x: west.x + 7, y: west.y - 7 });
    expect([pinsOf(graph), red < 60, alpha]).to.eql([['west'], true, 255]);
    await mouse.doubleClick(onPage(graph, west));
    await graph.whenSettled();
    expect(pinsOf(graph)).to.eql([]);
    expect(Math.hypot(west.x + 150, west.y + 100)).to.be.above(10);
  });

  it('frees a node by Shift+Enter', async () => {
    const graph = await mountStill({ data: { nodes: [{ id: 'a', fx: 0, fy: 0 }] }, pinOnDrag: true });
    graph.focus();
    await press('Home', 'Shift+Enter');
    expect(pinsOf(graph)).to.eql([]);
  });

  it('frees one, some or all by unpin(), and warns of an unknown id', async () => {
    const graph = create({ data: { nodes: [0, 1, 2, 3].map((id) => ({ id, fy: 20 * id })) } });
    const warnings = record(graph, 'graph-warning');
    expect(pinsOf(graph.unpin([]).unpin(0))).to.eql([1, 2, 3]);
    expect(pinsOf(graph.unpin(['1', 'nobody']))).to.eql([2, 3]);
    expect(pinsOf(graph.unpin())).to.eql([]);
    await graph.whenSettled();
    expect(warnings).to.eql([{ code: 'unknown-node', message: 'unpin() found no node with the id "nobody".' }]);
  });
});

describe('encloses', () => {
  const toPoints = (polygon) => polygon.map(([x, y]) => ({ x, y }));

  it('agrees with d3-polygon on polygons that do not cross themselves', () => {
    const coordinate = fc.integer({ min: -50, max: 50 });
    const radii = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 3, maxLength: 80 });
    fc.assert(
      fc.property(radii, coordinate, coordinate, (lengths, x, y) => {
        const turn = (2 * Math.PI) / lengths.length;
        const star = lengths.map((length, i) => [length * Math.cos(i * turn), length * Math.sin(i * turn)]);
        const point = [x + 0.123, y + 0.457];
        return [star, polygonHull(star)].every((p) => encloses(toPoints(p))(...point) === polygonContains(p, point));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('leaves no hole where a lasso goes round twice, and nothing inside a flat one', () => {
    // prettier-ignore
    const square = [[0, 0], [9, 0], [9, 9], [0, 9]];
    expect(encloses(toPoints([...square, ...square]))(4, 4)).to.be.true;
    expect(encloses(toPoints(square.slice(0, 2)))(4, 0)).to.be.false;
  });
});
