import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { seededRandom } from '../../../demo/generators.js';
import { pipelineOf } from '../../../src/element/option-host.ts';
import { LabelSet } from '../../../src/plugins/labels/label-set.ts';
import { LabelCollisionGrid } from '../../../src/plugins/labels/collision-grid.ts';
import { fill } from '../../../src/plugins/labels/placement.ts';
import { Placer } from '../../../src/plugins/labels/placer.ts';
import { Typesetter } from '../../../src/measure/typesetter.ts';
import { Viewport } from '../../../src/graph/viewport.ts';
import { mountStill } from '../../support/graph.js';
import { overlap, overlappingPairs } from '../../support/drawn-text.js';
import { canvasRuler } from '../../../src/measure/measure-text.ts';

const RUNS = { seed: 6, numRuns: 40 };
const typesetter = new Typesetter('sans-serif', 13, canvasRuler().measureText);
const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
const viewOf = (view) => Object.assign(new Viewport(), { width: 600, height: 400 }, view);

function cornersOf({ x, y, halfWidth, halfHeight, cos, sin }) {
  return [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) => ({
    x: x + u * halfWidth * cos - v * halfHeight * sin,
    y: y + u * halfWidth * sin + v * halfHeight * cos,
  }));
}
const overlaps = (labels) => overlappingPairs(labels.map((label) => ({ text: label.id, corners: cornersOf(label) })));

const graphs = fc.record({
  nodes: fc.array(
    fc.record({ x: between(-200, 200), y: between(-150, 150), val: between(1, 9), name: fc.lorem({ maxCount: 6 }) }),
    { minLength: 1, maxLength: 60, size: 'max' },
  ),
  ends: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 40 }),
  position: fc.constantFrom('auto', 'bottom', 'right', 'center'),
});

describe('label placement', () => {
  let element;
  beforeEach(async () => (element = await mountStill({ nodeText: 'name', linkText: () => 'link' })));

  function labelsOf({ nodes, ends = [], position = 'auto' }) {
    // Nodes that stayed would keep their places.
    element.data = { nodes: [] };
    pipelineOf(element).flush();
    element.nodeTextPosition = position;
    element.data = {
      nodes: nodes.map((node, id) => ({ id, ...node })),
      links: ends.map(([source, target]) => ({ source: source % nodes.length, target: target % nodes.length })),
    };
    const { style } = pipelineOf(element).flush();
    return new LabelSet(style.scene, { density: 1, typesetter, room: () => undefined });
  }

  it('finds room exactly where two turned rectangles do not overlap', () => {
    const rectangles = fc
      .record({
        x: between(-90, 90),
        y: between(-90, 90),
        halfWidth: between(1, 120),
        halfHeight: between(1, 30),
        angle: between(0, 7),
      })
      .map(({ angle, ...rest }) => ({ ...rest, cos: Math.cos(angle), sin: Math.sin(angle) }));
    const agrees = (a, b) => {
      const space = new LabelCollisionGrid();
      space.take(a);
      return space.hasRoomFor(b, 0) === !overlap(cornersOf(a), cornersOf(b));
    };
    fc.assert(fc.property(rectangles, rectangles, agrees), { ...RUNS, numRuns: 2000 });
  });

  it('shows the most important label, and no two that overlap', () => {
    const holds = (graph, k) => {
      const labels = labelsOf(graph);
      const placed = fill(labels, labels.order, viewOf({ k, width: 4000, height: 4000 }), 2);
      expect(overlaps(placed)).to.eql([]);
      const largest = Math.max(...graph.nodes.map(({ val }) => val));
      expect(placed[0].item.val).to.equal(largest);
    };
    fc.assert(fc.property(graphs, between(0.05, 8), holds), RUNS);
  });

  it('never overlaps through any run of pans, zooms and moves, and then comes to rest', () => {
    const steps = fc.array(fc.record({ zoom: between(0.7, 1.4), pan: between(-80, 80), shake: fc.boolean() }), {
      maxLength: 25,
    });
    const holds = (graph, run) => {
      const labels = labelsOf(graph);
      const [placer, viewport, random] = [new Placer(), viewOf(), seededRandom(1)];
      let time = 0;
      const frame = () => {
        placer.update(labels, labels.order, { viewport, time: (time += 50) }, false);
        expect(overlaps(placer.shown)).to.eql([]);
      };
      for (const { zoom, pan, shake } of run) {
        viewport.k *= zoom;
        viewport.x += pan;
        if (shake) jiggle(labels.scene.graph, 20, random);
        frame();
      }
      for (let i = 0; i < 6; i++) frame();
      expect(placer.pending).to.be.false;
    };
    fc.assert(fc.property(graphs, steps, holds), { ...RUNS, numRuns: 25 });
  });

  it('lets no label come back within a second while the nodes tremble', () => {
    const random = seededRandom(3);
    const nodes = Array.from({ length: 150 }, (_, i) => ({
      x: 400 * random() - 200,
      y: 260 * random() - 130,
      name: `node ${i}`,
    }));
    const labels = labelsOf({ nodes });
    const [placer, viewport] = [new Placer(), viewOf()];
    const lastSeen = new Map();
    const absences = [];
    for (let time = 0; time < 8000; time += 16) {
      jiggle(labels.scene.graph, 2, random);
      placer.update(labels, labels.order, { viewport, time }, true);
      for (const { id } of placer.shown) {
        if (time - lastSeen.get(id) > 16) absences.push(time - lastSeen.get(id));
        lastSeen.set(id, time);
      }
    }
    expect(absences).not.to.be.empty;
    expect(Math.min(...absences)).to.be.above(1000);
  });

  it('sets any text within its width and its lines, and loses none that fits', () => {
    const holds = (text, maxLines) => {
      const { lines, width } = typesetter.set(text, maxLines);
      expect(lines.length).to.be.within(1, maxLines);
      expect(width).to.be.at.most(13);
      const bare = (value) => value.replace(/[\s\u2067\u2069]/g, '');
      const shown = bare(lines.join(''));
      if (shown !== bare(text)) expect([shown.at(-1), bare(text).startsWith(shown.slice(0, -1))]).to.eql(['…', true]);
    };
    const texts = fc
      .oneof(
        fc.lorem({ maxCount: 20 }),
        fc.string({ unit: 'grapheme', maxLength: 80, size: 'max' }),
        fc.string({ unit: fc.constantFrom('a', 'W', ' ', '\n', ','), maxLength: 60, size: 'max' }),
      )
      .map((text) => text.trim())
      .filter(Boolean);
    fc.assert(fc.property(texts, fc.integer({ min: 1, max: 4 }), holds), { ...RUNS, numRuns: 150 });
  });
});

function jiggle(graph, size, random) {
  for (const column of [graph.x, graph.y]) column.forEach((value, i) => (column[i] = value + size * (random() - 0.5)));
  graph.moves++;
}
