// What a user does on each interactive example. Each runs with the peer and with compat, from the same still layout.

/* global captured */
import assert from 'node:assert/strict';

const nodeCount = (example) => example.read(() => captured.graphData().nodes.length);
const linkEnds = (example) =>
  example.read(() => captured.graphData().links.map(({ source, target }) => [source.id, target.id]));
const cursor = (example) => example.read(() => getComputedStyle(document.querySelector('#graph canvas')).cursor);
const moved = ({ x, y }, dx, dy) => ({ x: x + dx, y: y + dy });

function assertNear(actual, expected, tolerance) {
  const gap = Math.hypot(actual.x - expected.x, actual.y - expected.y);
  assert.ok(gap <= tolerance, `${JSON.stringify(actual)} should be near ${JSON.stringify(expected)}`);
}

async function expandAndCollapse(example, index) {
  const before = await nodeCount(example);
  const children = await example.read((i) => captured.graphData().nodes[i].childLinks.length, index);
  assert.ok(children > 0);
  await example.hover(await example.pointOf(index));
  assert.equal(await cursor(example), 'pointer');
  for (const expected of [before + children, before, before + children]) {
    await example.click(await example.pointOf(index));
    assert.equal(await nodeCount(example), expected);
  }
  await example.hover({ x: 1, y: 1 });
}

export const INTERACTIONS = {
  async highlight(example) {
    const highlighted = () =>
      example.read(() => {
        const { nodes, links } = captured.graphData();
        return [
          nodes.filter(captured.nodeCanvasObjectMode()).length,
          links.filter((link) => captured.linkWidth()(link) > 1).length,
        ];
      });
    const degree = await example.read(() => captured.graphData().nodes[1].links.length);
    const longest = await example.read(() => {
      const length = ({ source, target }) => Math.hypot(source.x - target.x, source.y - target.y);
      const { source, target } = captured.graphData().links.reduce((a, b) => (length(a) > length(b) ? a : b));
      return [source.index, target.index];
    });
    await example.hover(await example.pointOf(...longest));
    assert.deepEqual(await highlighted(), [2, 1]);
    await example.hover(await example.pointOf(1));
    assert.deepEqual(await highlighted(), [degree + 1, degree]);
  },

  async 'build-a-graph'(example) {
    const [a, b, c, d] = [200, 350, 500, 650].map((x, i) => ({ x, y: 240 + 120 * (i % 2) }));
    await example.read(() => void captured.zoom(2));
    for (const point of [a, b, c, d]) await example.click(point);
    assert.equal(await nodeCount(example), 4);
    assertNear(await example.pointOf(3), d, 1);

    await example.drag(await example.pointOf(0), moved(await example.pointOf(1), -26, 0));
    assert.deepEqual(await linkEnds(example), [[0, 1]]);

    example.page.once('dialog', (dialog) => dialog.accept('renamed'));
    await example.click(await example.pointOf(2));
    assert.equal(await example.read(() => captured.graphData().nodes[2].name), 'renamed');

    await example.click(await example.pointOf(3), 'right');
    assert.equal(await nodeCount(example), 3);
    await example.hover({ x: 1, y: 1 });
  },

  async 'multi-selection'(example) {
    const selected = () =>
      example.read(() =>
        captured.graphData().nodes.flatMap((node, i) => (captured.nodeColor()(node) === 'grey' ? [] : i)),
      );
    await example.click(await example.pointOf(3));
    await example.click(await example.pointOf(5));
    assert.deepEqual(await selected(), [5]);
    await example.page.keyboard.down('Shift');
    await example.click(await example.pointOf(9));
    await example.page.keyboard.up('Shift');
    assert.deepEqual(await selected(), [5, 9]);

    // Without forces, only the drag moves nodes.
    await example.read(() => {
      for (const name of ['link', 'charge', 'center']) captured.d3Force(name, null);
      captured.d3VelocityDecay(1).cooldownTicks(Infinity);
    });
    const [grip, companion, other] = await Promise.all([5, 9, 3].map((i) => example.pointOf(i)));
    await example.drag(grip, moved(grip, 60, 40));
    assertNear(await example.pointOf(5), moved(grip, 60, 40), 2);
    assertNear(await example.pointOf(9), moved(companion, 60, 40), 2);
    assertNear(await example.pointOf(3), other, 0);
  },

  'expandable-nodes': (example) => expandAndCollapse(example, 1),
  'expandable-tree': (example) => expandAndCollapse(example, 3),

  async 'click-to-focus'(example) {
    await example.click(await example.pointOf(11));
    await example.frames(125);
    assertNear(await example.pointOf(11), { x: 400, y: 300 }, 1);
    assert.equal(await example.read(() => captured.zoom()), 8);
    await example.hover({ x: 400, y: 300 });
    assert.equal(await example.page.locator('.float-tooltip-kap').innerText(), 'Valjean');
  },

  async 'fix-dragged-nodes'(example) {
    const target = { x: 700, y: 80 };
    await example.read(() => void captured.cooldownTicks(Infinity));
    await example.drag(await example.pointOf(11), target);
    await example.run(20);
    assertNear(await example.pointOf(11), target, 2);
    await example.hover({ x: 1, y: 1 });
  },

  async 'emit-particles'(example) {
    const showsRed = () =>
      example.read(() => {
        const { data } = document.querySelector('canvas').getContext('2d').getImageData(0, 0, innerWidth, innerHeight);
        return new Uint32Array(data.buffer).includes(0xff0000ff);
      });
    assert.equal(await showsRed(), false);
    await example.click({ x: 740, y: 20 });
    await example.frames(40);
    assert.equal(await showsRed(), true);
  },

  async dynamic(example) {
    await example.click(await example.pointOf(0));
    assert.ok((await linkEnds(example)).length < (await nodeCount(example)) - 1);
  },

  async responsive(example) {
    await example.page.setViewportSize({ width: 600, height: 600 });
    await example.read(async () => {
      while (captured.width() !== 540) await window.clock.frame(0);
    });
    await example.frames(2);
    assert.equal((await example.page.locator('#graph canvas').boundingBox()).width, 540);
  },

  async tree(example) {
    await example.read(() => void captured.cooldownTicks(Infinity));
    await example.page.locator('.dg select').selectOption('rl', { force: true });
    await example.run(60);
    const steps = await example.read(() => captured.graphData().links.map(({ source, target }) => target.x - source.x));
    assert.deepEqual(new Set(steps.map(Math.round)), new Set([-300]));
  },
};
