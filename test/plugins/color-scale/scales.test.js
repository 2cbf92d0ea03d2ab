import { expect } from '@open-wc/testing';
import { Color } from '../../../src/style/color/index.ts';
import { namedStops, RAMP_NAMES, sampleRamp } from '../../../src/plugins/color-scale/ramps.ts';
import { mountStill, pixelAt, record } from '../../support/graph.js';

const row = (values) => ({ nodes: values.map((value, id) => ({ id, value, x: 30 * id - 150, y: 0 })) });
const GREYS = ['#000', '#fff'];
const lightness = (rgba) => Color.from(rgba.slice(0, 3)).getComponent('lab.l');

async function colorsOf(graph) {
  await graph.whenSettled();
  return graph.nodes.map((node) => pixelAt(graph, node));
}

describe('colour accessors', () => {
  it('take a Color, a number, an array and a custom property', async () => {
    const values = [Color.from(15.21, 85.54, 48.82, 'hsl'), 0xe74812, [231, 72, 18], 'var(--brand)'];
    const graph = await mountStill({ data: row(values) });
    graph.style.setProperty('--brand', '#e74812');
    for (const nodeColor of ['value', ...values]) {
      graph.nodeColor = nodeColor;
      expect(await colorsOf(graph)).to.eql(values.map(() => [231, 72, 18, 255]));
    }
  });
});

describe('colour scales', () => {
  it('spread numbers evenly in lightness, by their type and domain', async () => {
    const graph = await mountStill({ data: row([1, '10', 100]), nodeColor: 'red' });
    for (const [scale, expected] of [
      [{}, [0, 9, 100]],
      [{ type: 'log' }, [0, 50, 100]],
      [{ type: 'sqrt' }, [0, 24, 100]],
      [{ domain: [20, 0] }, [95, 50, 0]],
      [{ domain: [0, 10, 190] }, [5, 50, 75]],
      [{ value: () => 3 }, [50, 50, 50]],
    ]) {
      graph.nodeColorScale = { value: 'value', colors: GREYS, ...scale };
      (await colorsOf(graph)).forEach((color, i) =>
        expect(lightness(color), JSON.stringify(scale)).to.be.closeTo(expected[i], 1),
      );
    }
  });

  it('give high values the most contrast on light and dark pages, and centre a diverging ramp on 0', async () => {
    const graph = await mountStill({ data: row([-1, 0, 4]) }, { 'node-color-scale': 'value' });
    const [low, , high] = (await colorsOf(graph)).map(lightness);
    expect(low - high).to.be.above(50);
    graph.backgroundColor = '#111';
    const [darkLow, , darkHigh] = (await colorsOf(graph)).map(lightness);
    expect(darkHigh - darkLow).to.be.above(45);
    graph.setAttribute('node-color-scale', '{ "value": "value", "colors": "diverging" }');
    const [r, g, b] = (await colorsOf(graph))[1];
    expect([g, b]).to.eql([r, r]);
  });

  it('have ramps whose lightness runs evenly', () => {
    for (const name of RAMP_NAMES) {
      for (const dark of [false, true]) {
        const ramp = sampleRamp(namedStops(name, dark)).map(lightness);
        const [first, middle, last] = [ramp[0], ramp[64], ramp[128]];
        if (name !== 'diverging') expect(middle).to.be.closeTo((first + last) / 2, 1.5);
        ramp.forEach((value, i) => {
          const end = i < 64 ? first : last;
          expect(value, `${name} ${dark} ${i}`).to.be.closeTo(middle + ((end - middle) * Math.abs(i - 64)) / 64, 1.5);
        });
      }
    }
  });

  it('colour links, and their arrows with them', async () => {
    const data = {
      nodes: [
        { id: 0, x: -100, y: 0 },
        { id: 1, x: 100, y: 0 },
      ],
      links: [{ source: 0, target: 1, weight: 9 }],
    };
    const linkColorScale = { value: 'weight', domain: [0, 9], colors: [0xff0000, Color.from('blue')] };
    const graph = await mountStill({ data, linkColorScale, linkWidth: 4, linkDirectionalArrowLength: 60 });
    for (const point of [
      { x: -80, y: 0 },
      { x: -5, y: 6 },
    ])
      expect(pixelAt(graph, point)).to.eql([0, 0, 255, 255]);
  });

  it('draw what has no number grey, and name what should have been one', async () => {
    const graph = await mountStill({ data: row([1, null, 'many', 2]) });
    const warnings = record(graph, 'graph-warning');
    graph.nodeColorScale = 'value';
    expect((await colorsOf(graph)).map((color) => color[3] < 255)).to.eql([false, true, true, false]);
    graph.nodeColorScale = 'valeu';
    await graph.whenSettled();
    expect(warnings).to.have.length(2);
    expect(warnings[0].message).to.contain('(1): nodes[2] is "many"');
    expect(warnings[1].message).to.contain('"valeu"');
  });

  it('name a faulty part once, and leave the colours alone', async () => {
    const graph = await mountStill({ data: row([1, 2]), nodeColor: 'red' });
    const errors = record(graph, 'graph-error');
    for (const [scale, message] of [
      [{ value: undefined }, 'nodeColorScale.value takes'],
      [{ colors: 'rainbow' }, 'nodeColorScale.colors takes one of cool, warm, diverging'],
      [{ colors: ['red', 'blurple'] }, 'nodeColorScale.colors[1] is no colour: "blurple"'],
      [{ type: 'cubic' }, 'nodeColorScale.type'],
      [{ domain: [0, 5, 3] }, 'not [0, 5, 3]'],
      [{ domain: [0, 5], type: 'log' }, 'positive numbers'],
    ]) {
      graph.nodeColorScale = { value: 'value', ...scale };
      await graph.whenSettled();
      graph.redraw();
      expect((await colorsOf(graph))[0]).to.eql([255, 0, 0, 255]);
      expect(errors).to.have.length(1);
      expect(errors.pop().message).to.contain(message);
    }
  });
});
