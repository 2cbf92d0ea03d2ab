import { expect } from '@open-wc/testing';
import { attach, frames, mount, mountStill, nextEvent, onPage, part, record, until } from '../support/graph.js';
import { itInChromium, itOutsideWebKit, keyboard, mouse, pen, touch } from '../support/input.js';

const pair = () => ({
  nodes: [
    { id: 'a', x: -80, y: 0, val: 9 },
    { id: 'b', x: 80, y: 0, val: 9 },
  ],
  links: [{ source: 'a', target: 'b' }],
});
const shifted = ({ x, y }, dx, dy = 0) => ({ x: x + dx, y: y + dy });
const ids = (details) => details.map(({ node }) => node?.id ?? null);

describe('clicks and hover', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  for (const [button, kind, test] of [
    ['left', 'click', it],
    ['right', 'right-click', itOutsideWebKit],
  ]) {
    test(`tells nodes, links and the background apart, for the ${button} button`, async () => {
      const graph = await mountStill({ data: pair() });
      const [nodes, links, background] = ['node', 'link', 'background'].map((what) => record(graph, `${what}-${kind}`));
      await mouse.click(onPage(graph, graph.getNode('b')), button);
      await mouse.click(onPage(graph, { x: 0, y: 1 }), button);
      await mouse.click(onPage(graph, { x: 30, y: 90 }), button);
      expect(ids(nodes)).to.eql(['b']);
      expect(nodes[0].sourceEvent.isTrusted).to.be.true;
      expect(links.map(({ link }) => link)).to.eql([graph.links[0]]);
      expect(background.map(({ x, y }) => [x, y])).to.eql([[30, 90]]);
    });
  }

  it('fires a double click after its two clicks, and does not zoom', async () => {
    const graph = await mountStill({ data: pair() });
    const [clicks, doubles] = [record(graph, 'node-click'), record(graph, 'node-double-click')];
    await mouse.doubleClick(onPage(graph, graph.getNode('a')));
    await graph.whenSettled();
    expect([ids(clicks), ids(doubles), graph.zoom()]).to.eql([['a', 'a'], ['a'], 1]);
  });

  it('takes a press that moves 2 px for a click, with no reheat', async () => {
    const graph = await mount({ data: pair() });
    const [clicks, ticks, drags] = ['node-click', 'engine-tick', 'node-drag'].map((type) => record(graph, type));
    const point = onPage(graph, graph.getNode('a'));
    await mouse.drag(point, shifted(point, 2));
    await graph.whenSettled();
    expect([ids(clicks), ticks, drags]).to.eql([['a'], [], []]);
  });

  it('reports entering and leaving, with a hand cursor between', async () => {
    const graph = await mountStill({ data: pair() });
    const [nodes, links] = [record(graph, 'node-hover'), record(graph, 'link-hover')];
    await mouse.move(onPage(graph, graph.getNode('a')));
    expect(part(graph, 'canvas').style.cursor).to.equal('pointer');
    await mouse.move(onPage(graph, { x: 0, y: 0 }));
    await mouse.move({ x: 700, y: 550 });
    expect(nodes.map(({ node, previous }) => [node?.id, previous?.id])).to.eql([
      ['a', undefined],
      [undefined, 'a'],
    ]);
    expect(links.map(({ link }) => link)).to.eql([graph.links[0], null]);
    expect(part(graph, 'canvas').style.cursor).to.equal('');
  });

  it('shows markup in a tooltip as text, inside the element', async () => {
    const name = '<img src=x onerror=alert(1)> and a name that is long enough to need room';
    const graph = await mountStill({ data: { nodes: [{ id: 1, x: 195, y: 145, name }] } });
    await mouse.move(onPage(graph, graph.getNode(1)));
    const tooltip = part(graph, 'tooltip');
    const [inner, outer] = [tooltip.getBoundingClientRect(), graph.getBoundingClientRect()];
    expect([tooltip.textContent, tooltip.children.length]).to.eql([name, 0]);
    expect(inner.width).to.be.above(100);
    expect(inner.right).to.be.at.most(outer.right);
    expect(inner.bottom).to.be.at.most(outer.bottom);
  });
});

describe('dragging', () => {
  it('moves a node with the mouse, reports the way, and lets go', async () => {
    const graph = await mountStill({ data: pair() });
    const [steps, ends, clicks] = ['node-drag', 'node-drag-end', 'node-click'].map((type) => record(graph, type));
    const from = onPage(graph, graph.getNode('a'));
    await mouse.drag(from, shifted(from, 40, 60));
    expect(graph.getNode('a')).to.include({ x: -40, y: 60, fx: undefined, fy: undefined });
    expect(steps.reduce((sum, { translate }) => sum + translate.y, 0)).to.equal(60);
    expect(ends.map(({ translate }) => translate)).to.eql([{ x: 40, y: 60 }]);
    expect([clicks, graph.centerAt()]).to.eql([[], { x: 0, y: 0 }]);
  });

  it('pulls the neighbours along', async () => {
    const graph = await mount({ data: pair() });
    graph.zoom(1).d3Force('center', null);
    const before = graph.getNode('b').y;
    const from = onPage(graph, graph.getNode('a'));
    await mouse.move(from);
    await mouse.down();
    await mouse.move(shifted(from, 0, 120), 3);
    await until(() => graph.getNode('b').y > before + 40);
    await mouse.up();
    await graph.whenSettled();
    const [a, b] = graph.nodes;
    expect(Math.hypot(a.x - b.x, a.y - b.y)).to.be.within(25, 45);
  });

  itInChromium('moves a node with a pen', async () => {
    const graph = await mountStill({ data: pair() });
    const from = onPage(graph, graph.getNode('b'));
    await pen.down(from);
    await pen.move(shifted(from, 0, 50));
    await pen.up(shifted(from, 0, 50));
    expect(graph.getNode('b')).to.include({ x: 80, y: 50 });
  });

  itOutsideWebKit('clicks B when a finger drags A and then taps B', async () => {
    const graph = await mountStill({ data: pair() });
    const clicks = record(graph, 'node-click');
    const from = onPage(graph, graph.getNode('a'));
    await touch.start(from);
    await touch.move(shifted(from, 0, 50));
    await touch.end();
    await touch.tap(onPage(graph, graph.getNode('b')));
    expect([graph.getNode('a').y, ids(clicks)]).to.eql([50, ['b']]);
  });

  itOutsideWebKit('takes a long press for one right click', async () => {
    const graph = await mountStill({ data: pair() });
    const [clicks, rightClicks] = [record(graph, 'node-click'), record(graph, 'node-right-click')];
    const pressed = nextEvent(graph, 'node-right-click');
    await touch.start(onPage(graph, graph.getNode('a')));
    await pressed;
    await touch.end();
    expect([ids(clicks), ids(rightClicks)]).to.eql([[], ['a']]);
  });
});

describe('pan and zoom', () => {
  afterEach(() => scrollTo(0, 0));

  it('pans with the mouse, and says that the user did it', async () => {
    const graph = await mountStill({ data: pair() });
    const [ends, clicks] = [record(graph, 'zoom-end'), record(graph, 'background-click')];
    const from = onPage(graph, { x: 0, y: 80 });
    await mouse.drag(from, shifted(from, 50, -20));
    expect([ends, clicks]).to.eql([[{ k: 1, x: -50, y: 20, byUser: true }], []]);
  });

  it('zooms about the pointer, up to maxZoom', async () => {
    const graph = await mountStill({ data: pair(), maxZoom: 1.5 });
    const point = onPage(graph, graph.getNode('b'));
    await mouse.wheel(point, -2000);
    expect(graph.zoom()).to.equal(1.5);
    expect(onPage(graph, graph.getNode('b')).x).to.be.closeTo(point.x, 0.01);
  });

  itOutsideWebKit('pinches', async () => {
    const graph = await mountStill({ data: pair() });
    const middle = onPage(graph, { x: 0, y: 80 });
    await touch.start(shifted(middle, -40), shifted(middle, 40));
    await touch.move(shifted(middle, -80), shifted(middle, 80));
    await touch.end();
    expect(graph.zoom()).to.be.closeTo(2, 0.01);
  });

  itOutsideWebKit('obeys the switches, and predicates for them', async () => {
    const graph = await mountStill(
      { data: pair(), enableZoomInteraction: (event) => event.shiftKey },
      {
        'enable-node-drag': 'false',
        'enable-pan-interaction': 'false',
      },
    );
    const point = onPage(graph, graph.getNode('a'));
    await mouse.drag(point, shifted(point, 0, 50));
    await mouse.wheel(point, -100);
    expect([graph.getNode('a').y, graph.centerAt(), graph.zoom()]).to.eql([0, { x: 0, y: 0 }, 1]);
    await keyboard.holding('Shift', () => mouse.wheel(point, -100));
    expect(graph.zoom()).to.be.above(1);

    const clicks = record(graph, 'node-click');
    graph.enablePointerInteraction = false;
    await mouse.click(point);
    expect(clicks).to.eql([]);
  });

  describe('with cooperative gestures', () => {
    let graph;
    beforeEach(async () => {
      graph = await mountStill({ data: pair() }, { gestures: 'cooperative' });
      attach(document.createElement('div')).style.height = '3000px';
    });

    itOutsideWebKit('scrolls the page with the wheel, and zooms with Ctrl', async () => {
      await keyboard.holding('Control', () => mouse.wheel({ x: 200, y: 250 }, -20));
      const zoom = graph.zoom();
      expect([zoom > 1, scrollY]).to.eql([true, 0]);
      await mouse.wheel({ x: 200, y: 250 }, 100);
      await until(() => scrollY >= 100);
      expect(graph.zoom()).to.equal(zoom);
    });

    itInChromium('zooms with two fingers, and scrolls the page with one', async () => {
      await touch.start({ x: 160, y: 250 }, { x: 240, y: 250 });
      await touch.move({ x: 120, y: 250 }, { x: 280, y: 250 });
      await touch.end();
      expect([graph.zoom(), scrollY]).to.eql([2, 0]);
      const center = graph.centerAt();
      await touch.start({ x: 200, y: 280 });
      for (const y of [240, 200, 160]) await touch.move({ x: 200, y });
      await until(() => scrollY > 0);
      await touch.end();
      await frames();
      expect(graph.centerAt()).to.eql(center);
    });
  });
});
