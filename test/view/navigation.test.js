import { expect } from '@open-wc/testing';
import { attach, frames, mount, mountStill, part, record } from '../support/graph.js';
import { mouse, touch } from '../support/input.js';
import { cross, press, viewOf } from '../support/exploring.js';

function centerOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

afterEach(() => mouse.move({ x: 700, y: 550 }));

describe('controls', () => {
  async function click(graph, name) {
    await mouse.click(centerOf(part(graph, name)));
    await graph.whenSettled();
  }

  it('zoom in and out, and fit from then on', async () => {
    const graph = await mount({ data: cross(), cooldownTicks: 0, controls: true });
    const fitted = viewOf(graph);
    const [ends, clicks] = [record(graph, 'zoom-end'), record(graph, 'background-click')];
    await click(graph, 'zoom-in');
    expect(ends).to.eql([{ ...fitted, k: fitted.k * 1.5, byUser: true }]);
    await click(graph, 'zoom-out');
    await click(graph, 'zoom-out');
    expect(graph.zoom()).to.be.closeTo(fitted.k / 1.5, 1e-9);
    await click(graph, 'zoom-fit');
    expect([viewOf(graph), clicks]).to.eql([fitted, []]);
    graph.patch({ add: { nodes: [{ id: 'far', x: 900, y: 0 }] } });
    expect(graph.graph2ScreenCoords(900, 0).x).to.be.below(400);
  });

  it('work by key, show a limit, and go when turned off', async () => {
    const graph = await mountStill({ data: cross(), controls: true, maxZoom: 1.2 });
    graph.focus();
    await press('Tab', 'Enter');
    await graph.whenSettled();
    const limits = ['zoom-in', 'zoom-out'].map((name) => part(graph, name).ariaDisabled);
    expect([graph.zoom(), limits]).to.eql([1.2, ['true', 'false']]);
    graph.controls = false;
    await graph.whenSettled();
    expect(part(graph, 'controls')).to.be.null;
  });
});

describe('the minimap', () => {
  const mapped = async (properties, parent) => {
    const nodeColor = ({ id }) => (id === 'east' ? '#f00' : '#00f');
    const graph = await mountStill({ data: cross(), minimap: true, nodeColor, ...properties }, {}, parent);
    await graph.zoom(4).whenSettled();
    return graph;
  };

  /** The middle of the red pixels of the map, in the page. */
  function redSpot(graph) {
    const canvas = part(graph, 'minimap').querySelector('canvas');
    const { width, height } = canvas;
    const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
    const box = canvas.getBoundingClientRect();
    const red = [...Array(width * height).keys()].filter((i) => data[4 * i] > 240 && data[4 * i + 2] < 20);
    const mean = (of) => red.reduce((sum, i) => sum + of(i) + 0.5, 0) / red.length;
    return {
      x: box.x + (mean((i) => i % width) * box.width) / width,
      y: box.y + (mean((i) => Math.floor(i / width)) * box.height) / height,
    };
  }

  function expectNear(actual, expected, tolerance) {
    expect(Math.hypot(actual.x - expected.x, actual.y - expected.y), JSON.stringify(actual)).to.be.below(tolerance);
  }

  for (const transform of ['none', 'scale(1.5)']) {
    it(`centres the view on a click, and frames it, under transform: ${transform}`, async () => {
      const parent = attach(document.createElement('div'));
      Object.assign(parent.style, { transform, transformOrigin: '0 0', width: '400px' });
      const graph = await mapped({}, parent);
      const [ends, clicks] = [record(graph, 'zoom-end'), record(graph, 'background-click')];
      await mouse.click(redSpot(graph));
      await graph.whenSettled();
      expectNear(graph.centerAt(), { x: 100, y: 0 }, 3);
      expectNear(centerOf(part(graph, 'minimap-view')), redSpot(graph), 2);
      expect([ends, clicks]).to.eql([[{ ...viewOf(graph), k: 4, byUser: true }], []]);
    });
  }

  it('drags its frame from where it is held, by mouse and by finger', async () => {
    const graph = await mapped();
    const [frame, spot] = [centerOf(part(graph, 'minimap-view')), redSpot(graph)];
    const held = ({ x, y }) => ({ x: x + 9, y: y + 6 });
    await mouse.drag(held(frame), held(spot));
    expectNear(graph.centerAt(), { x: 100, y: 0 }, 4);
    await touch.start(held(spot));
    await touch.move(held(frame));
    await touch.end();
    expectNear(graph.centerAt(), { x: 0, y: 0 }, 4);
  });

  it('zooms on the wheel, and obeys the switches for pan and zoom', async () => {
    const graph = await mapped({ enablePanInteraction: false });
    await mouse.click(redSpot(graph));
    await mouse.wheel(redSpot(graph), -500);
    await graph.whenSettled();
    graph.enableZoomInteraction = false;
    await mouse.wheel(redSpot(graph), -500);
    await graph.whenSettled();
    expect(viewOf(graph)).to.eql({ k: 8, x: 0, y: 0 });
  });

  it('follows the nodes, keeps a lost view at its edge, and rests', async () => {
    const graph = await mapped();
    const before = redSpot(graph);
    graph.patch({ update: { nodes: [{ id: 'east', x: -60, y: 60 }] } });
    await graph.centerAt(9000, 0).whenSettled();
    expect(redSpot(graph).x).to.be.below(before.x - 50);
    const [map, frame] = ['minimap', 'minimap-view'].map((name) => part(graph, name).getBoundingClientRect());
    expect([map.right - frame.right, frame.width]).to.eql([1, 6]);
    const painted = record(graph, 'render-frame-post');
    await frames(3);
    expect(painted).to.eql([]);
  });

  it('is blank for an empty graph, and can be turned off and on', async () => {
    const graph = await mount({ minimap: true });
    expect(part(graph, 'minimap-view').hidden).to.be.true;
    Object.assign(graph, { minimap: false, data: cross(), nodeColor: 'red' });
    await graph.whenSettled();
    expect(part(graph, 'minimap')).to.be.null;
    graph.minimap = true;
    await graph.whenSettled();
    expectNear(redSpot(graph), centerOf(part(graph, 'minimap')), 30);
  });
});
