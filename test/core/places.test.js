// The element in the places where people put it.

import { expect } from '@open-wc/testing';
import {
  attach,
  create,
  mount,
  mountStill,
  nextEvent,
  onPage,
  part,
  pickAt,
  pixelAt,
  record,
} from '../support/graph.js';
import { itOutsideWebKit, keyboard, mouse, screenshot } from '../support/input.js';

const RED = [255, 0, 0, 255];
const pair = () => ({
  nodes: [
    { id: 'a', x: -40, y: 0, color: 'red' },
    { id: 'b', x: 40, y: 0, color: 'red' },
  ],
  links: [{ source: 'a', target: 'b' }],
});

function box(css, parent) {
  const element = Object.assign(document.createElement('div'), { style: css });
  return parent ? parent.appendChild(element) : attach(element);
}

async function frame(css = 'width: 440px; height: 340px; border: 0') {
  const iframe = Object.assign(document.createElement('iframe'), { style: css, srcdoc: '<body style="margin: 0">' });
  await nextEvent(attach(iframe), 'load');
  return iframe;
}

describe('in another document', () => {
  it('it keeps its styles, follows that window, and comes back', async () => {
    const iframe = await frame('position: fixed; top: 0; left: 0; width: 440px; height: 340px; border: 0');
    const {
      contentWindow: window,
      contentDocument: { body },
    } = iframe;
    const graph = await mountStill({ data: pair(), controls: true });
    let frames = 0;
    const request = window.requestAnimationFrame.bind(window);
    window.requestAnimationFrame = (run) => (frames++, request(run));
    body.append(graph);
    await graph.whenSettled();
    const look = () => [
      part(graph, 'canvas').offsetWidth,
      part(graph, 'zoom-in').offsetWidth > 20,
      pixelAt(graph, graph.nodes[0]),
    ];
    expect([look(), frames > 0]).to.eql([[400, true, RED], true]);

    const clicks = [];
    graph.addEventListener('node-click', (event) =>
      clicks.push([event.detail.node.id, event instanceof window.CustomEvent]),
    );
    await mouse.click(onPage(graph, graph.nodes[1]));
    expect(clicks).to.eql([['b', true]]);
    await graph.zoom(2, 50).whenSettled();
    graph.style.width = '300px';
    await graph.whenSettled();
    expect([graph.zoom(), part(graph, 'canvas').width]).to.eql([2, 300]);

    attach(graph);
    iframe.remove();
    await graph.whenSettled();
    expect(look()).to.eql([300, true, RED]);
  });

  it('it can be connected there first', async () => {
    const graph = await mountStill({ data: pair() }, {}, (await frame()).contentDocument.body);
    expect([getComputedStyle(graph).display, pixelAt(graph, graph.nodes[0])]).to.eql(['block', RED]);
  });
});

describe('in a flex or grid parent', () => {
  for (const [name, outer, wrapper, size] of [
    ['a row', 'display: flex; height: 600px', 'flex: 1', [300, 600]],
    ['a column', 'display: flex; flex-direction: column; height: 420px', 'flex: 1', [500, 220]],
    ['a nested column', 'display: flex; flex-direction: column; height: 420px', 'flex: 1; display: flex', [500, 220]],
    ['grid columns', 'display: grid; grid-template: 300px / 200px 1fr', '', [300, 300]],
    ['grid rows', 'display: grid; grid-template: 200px 1fr / 1fr; height: 420px', '', [500, 220]],
  ]) {
    it(`it forces no size on ${name}`, async () => {
      const parent = box(`width: 500px; ${outer}`);
      box('flex: none; width: 200px; height: 200px', parent);
      const graph = create({ data: pair() }, {}, box(wrapper, parent));
      graph.style.cssText = 'height: 100%';
      await graph.whenSettled();
      expect([graph.offsetWidth, graph.offsetHeight]).to.eql(size);
    });
  }

  it('a bare tag stays visible where its parent takes its size from it', async () => {
    for (const css of [
      'display: flex; align-items: start',
      'display: flex; height: 100px; align-items: start',
      'float: left',
    ]) {
      const graph = box('', box(css)).appendChild(document.createElement('force-graph'));
      await graph.whenSettled();
      expect([graph.offsetWidth, graph.offsetHeight], css).to.eql([640, 480]);
    }
  });
});

describe('wherever it is', () => {
  it('it is painted sharply for printing, though it has never been in view', async () => {
    box('height: 3000px');
    const graph = await mountStill({ data: pair() });
    const canvas = part(graph, 'canvas');
    dispatchEvent(new Event('beforeprint'));
    const pixel = [...canvas.getContext('2d').getImageData(3 * 160, 3 * 150, 1, 1).data];
    expect([canvas.width, pixel]).to.eql([1200, RED]);
    dispatchEvent(new Event('afterprint'));
    expect(canvas.width).to.equal(400);
  });

  for (const target of ['itself', 'a wrapper']) {
    it(`it brings the page’s background into full screen, as ${target}`, async () => {
      const wrapper = box('', box('background: rgb(250, 240, 230)'));
      const graph = await mountStill({ data: pair() }, {}, wrapper);
      graph.addEventListener('background-click', () => (target === 'itself' ? graph : wrapper).requestFullscreen());
      await Promise.all([nextEvent(document, 'fullscreenchange'), mouse.click(onPage(graph, { x: 0, y: 80 }))]);
      await graph.whenSettled();
      const ctx = new OffscreenCanvas(20, 20).getContext('2d');
      ctx.drawImage(await screenshot(graph), 0, 0);
      await Promise.all([nextEvent(document, 'fullscreenchange'), document.exitFullscreen()]);
      expect([...ctx.getImageData(10, 10, 1, 1).data]).to.eql([250, 240, 230, 255]);
      await graph.whenSettled();
      expect(part(graph, 'canvas').style.background).to.equal('');
    });
  }

  it('a drag ends over an iframe', async () => {
    const graph = await mountStill({ data: pair() });
    await frame('position: fixed; top: 0; left: 450px; width: 200px; height: 300px');
    const ends = record(graph, 'node-drag-end');
    await mouse.drag(onPage(graph, graph.nodes[1]), { x: 550, y: 150 });
    expect([ends.length, graph.nodes[1].fx, onPage(graph, graph.nodes[1]).x]).to.eql([1, undefined, 550]);
  });

  it('a canvas that is too large for the browser gets a lower resolution', async () => {
    const graph = await mountStill({ data: pair(), nodeRelSize: 30, width: 200, height: 70_000 });
    const canvas = part(graph, 'canvas');
    const pixel = canvas.getContext('2d').getImageData(canvas.width * 0.3, canvas.height / 2, 1, 1).data;
    expect([canvas.height, [...pixel]]).to.eql([16_384, RED]);
  });

  it('it works through a Proxy, also one that wraps what it returns', async () => {
    const wrap = (target) =>
      new Proxy(target, {
        get: (...access) => {
          const value = Reflect.get(...access);
          return value && typeof value === 'object' && !(value instanceof Promise) && typeof access[1] === 'symbol'
            ? wrap(value)
            : value;
        },
      });
    const graph = wrap(create({ cooldownTicks: 0 }));
    const loads = record(graph, 'graph-load');
    graph.data = pair();
    await graph.zoom(2).whenSettled();
    graph.patch({ remove: { nodes: ['b'] } });
    expect([graph.zoom(), graph.nodes.length, loads.length]).to.eql([2, 1, 1]);
    expect(await graph.toSVG()).to.contain('<svg');
  });

  it('a value that a framework turned into text is reported', async () => {
    const graph = create({}, { data: '[object Object]', nodecanvasobject: '(node) => node' });
    const warnings = record(graph, 'graph-warning');
    await graph.whenSettled();
    expect(warnings.map(({ code }) => code)).to.eql(['stringified-option', 'stringified-option']);
    expect(warnings[0].message).to.contain('before the first render, or set the property data');
  });

  it('the steps with which Vue binds undefined restore the default', async () => {
    const graph = create({ nodeRelSize: 9, nodeId: 'key', directed: true });
    const bindUndefined = (name) => {
      const value = { boolean: false, number: 0, string: '' }[graph.tagName && typeof graph[name]];
      graph[name] = value;
      if (value !== false) graph.removeAttribute(name);
    };
    window.__VUE__ = true;
    try {
      for (const name of ['nodeRelSize', 'nodeId', 'enableNodeDrag', 'directed']) bindUndefined(name);
      // A template's own `false`, and a program's toggle.
      if (graph.tagName) graph.autoPauseRedraw = false;
      graph.enableZoomInteraction = !graph.enableZoomInteraction;
    } finally {
      delete window.__VUE__;
    }
    expect(graph).to.include({ nodeRelSize: 4, nodeId: 'id', enableNodeDrag: true, directed: undefined });
    expect(graph).to.include({ autoPauseRedraw: false, enableZoomInteraction: false });
  });

  it('pixels that are all read with the same error never name another node', async () => {
    const nodes = Array.from({ length: 40 }, (_, id) => ({ id, x: id / 100, y: 0 }));
    const graph = await mountStill({ data: { nodes } });
    const { prototype } = CanvasRenderingContext2D;
    const { getImageData } = prototype;
    try {
      for (let code = 0; code < 9 * 3 * 9; code++) {
        const error = [4 * ((code % 9) - 4), (Math.floor(code / 9) % 3) - 1, Math.floor(code / 27) - 4];
        for (const distort of [(value, by) => value + by, (value, by) => value ^ Math.abs(by)]) {
          prototype.getImageData = function (...area) {
            const image = getImageData.apply(this, area);
            image.data.forEach((value, i) => i % 4 < 3 && (image.data[i] = distort(value, error[i % 4])));
            return image;
          };
          expect(pickAt(graph, { x: 0, y: 0 })?.node.id, `error ${error}`).to.equal(39);
        }
      }
    } finally {
      prototype.getImageData = getImageData;
    }
  });
});

describe('input', () => {
  itOutsideWebKit('Ctrl and one notch of the wheel is an ordinary step, and a pinch stays in proportion', async () => {
    const graph = await mountStill({ data: pair() });
    const turn = async (deltaY) => {
      const before = graph.zoom();
      await keyboard.holding('Control', () => mouse.wheel(onPage(graph, { x: 0, y: 50 }), deltaY));
      return graph.zoom() / before;
    };
    expect(await turn(-120)).to.be.within(1.15, 1.2);
    expect(await turn(-4)).to.be.closeTo(2 ** 0.08, 1e-6);
  });

  itOutsideWebKit('with gestures="trackpad" the wheel pans, and with Ctrl it zooms', async () => {
    const graph = await mountStill({ data: pair() }, { gestures: 'trackpad' });
    const point = onPage(graph, { x: 0, y: 0 });
    const [end] = await Promise.all([nextEvent(graph, 'zoom-end'), mouse.wheel(point, 30)]);
    expect(end).to.eql({ k: 1, x: 0, y: 30, byUser: true });
    await keyboard.holding('Control', () => mouse.wheel(point, -5));
    expect(graph.zoom()).to.be.closeTo(2 ** 0.1, 1e-6);
  });

  it('the browser’s menu is back when the last right-click listener has gone', async () => {
    const graph = await mountStill({ data: pair() });
    const { x: clientX, y: clientY } = onPage(graph, graph.nodes[0]);
    const opensMenu = () =>
      part(graph, 'canvas').dispatchEvent(new MouseEvent('contextmenu', { clientX, clientY, cancelable: true }));
    const [first, second, controller] = [() => {}, () => {}, new AbortController()];
    for (const listener of [first, first, second]) graph.addEventListener('node-right-click', listener);
    graph.removeEventListener('node-right-click', first);
    graph.removeEventListener('node-right-click', second, true);
    expect(opensMenu()).to.be.false;
    graph.removeEventListener('node-right-click', second);
    expect(opensMenu()).to.be.true;
    graph.addEventListener('node-right-click', first, { once: true });
    expect([opensMenu(), opensMenu()]).to.eql([false, true]);
    graph.addEventListener('node-right-click', first, { signal: controller.signal });
    expect([opensMenu(), controller.abort(), opensMenu()]).to.eql([false, undefined, true]);
  });
});

describe('messages', () => {
  it('replace the element’s own strings, and stay text', async () => {
    const graph = await mount({ controls: true }, { messages: '{ "empty": "<b>Keine Daten</b>", "zoomIn": "Näher" }' });
    expect([
      part(graph, 'message').textContent,
      part(graph, 'zoom-in').ariaLabel,
      part(graph, 'zoom-out').ariaLabel,
    ]).to.eql(['<b>Keine Daten</b>', 'Näher', 'Zoom out']);
    graph.messages = { graph: ({ nodes }) => `${nodes} Knoten`, linkedTo: 'Verbunden mit {names}' };
    await Object.assign(graph, { data: pair() }).whenSettled();
    graph.focus();
    await keyboard.press('Home');
    expect([part(graph, 'canvas').ariaLabel, part(graph, 'caption').textContent]).to.eql([
      '2 Knoten',
      'a. Verbunden mit b.',
    ]);
  });
});
