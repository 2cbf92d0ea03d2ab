import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { ADDRESS } from '../../../src/plugins/annotations/values.ts';
import { attach, create, frames, mount, mountStill, onPage, part, record } from '../../support/graph.js';
import { mouse, screenshot } from '../../support/input.js';
import { blobPixels, colorAt, expectSamePicture, parseSvg, pixelsOf, svgPixels } from '../../support/svg-pictures.js';

const data = () => ({ nodes: [{ id: 'a', x: -80, y: 0, val: 9 }, { id: 2, x: 80, y: 0, val: 9 }] }); // prettier-ignore
const shapes = (graph) => [...graph.shadowRoot.querySelectorAll('[part~=annotation]')];
const set = (graph, properties) => Object.assign(graph, properties).whenSettled();
const addPageStyle = (textContent) => attach(Object.assign(document.createElement('style'), { textContent }));

/** An element's box, in graph coordinates. */
function boxOf(graph, element) {
  const [box, origin] = [element.getBoundingClientRect(), onPage(graph, { x: 0, y: 0 })];
  return [box.x - origin.x, box.y - origin.y, box.width, box.height].map(
    (value) => Math.round(value / graph.zoom()) + 0,
  );
}

// prettier-ignore
const GALLERY = [
  [{ type: 'rect', x: -150, y: -120, width: 40, height: 20, rx: 4, fill: 0xe74812 }, [-150, -120, 40, 20]],
  [{ type: 'circle', cx: -60, cy: -100, r: 15, class: 'styled' }, [-75, -115, 30, 30]],
  [{ type: 'ellipse', cy: -100, rx: 20, ry: 10, fill: [0, 128, 0], opacity: 0.5 }, [-20, -110, 40, 20]],
  [{ type: 'line', x1: 50, y1: -120, x2: 90, y2: -80, strokeWidth: 4, strokeDasharray: [6, 3] }, [50, -120, 40, 40]],
  [{ type: 'polyline', points: [[110, -120], { x: 130, y: -80 }, [150, -120]] }, [110, -120, 40, 40]],
  [{ type: 'polygon', points: [[-150, 60], [-110, 60], [-130, 100]], fill: 'teal' }, [-150, 60, 40, 40]],
  [{ type: 'triangle', cx: -60, cy: 80, r: 20, fill: 'navy' }, [-77, 60, 35, 30]],
  [{ type: 'arc', cy: 80, r: 20, startAngle: 90, endAngle: 270 }, [-20, 80, 40, 20]],
  [{ type: 'arc', node: 2, r: 25, innerRadius: 18, endAngle: 360, fill: 'gold' }, [55, -25, 50, 50]],
  [{ type: 'path', d: 'M40 60h30v30z' }, [40, 60, 30, 30]],
  [{ type: 'group', transform: 'translate(120 60) scale(2)', fill: 'purple', children: [{ type: 'rect', width: 10, height: 5 }] }, [120, 60, 20, 10]],
];

describe('annotations', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  it('are SVG in graph coordinates, at any zoom', async () => {
    const graph = await mountStill({ data: data(), annotations: GALLERY.map(([annotation]) => annotation) });
    await graph.zoom(0.8).centerAt(10, 5).whenSettled();
    const boxes = [...part(graph, 'annotations').children].map((element) => boxOf(graph, element));
    expect(boxes).to.eql(GALLERY.map(([, box]) => box));
  });

  it('follow a drag and a change of data, in the same elements', async () => {
    const annotations = [
      { type: 'circle', node: 'a', r: (_, node) => node.val },
      { type: 'line', x2: (graph) => graph.getNode('a')?.x ?? 0, y2: 10 },
      { type: 'text', text: ({ nodes }) => `${nodes.length} <b>nodes</b>` },
    ];
    const graph = await mountStill({ data: data(), annotations });
    const [circle, line, text] = shapes(graph);
    await mouse.drag(onPage(graph, graph.getNode('a')), onPage(graph, { x: -50, y: 40 }));
    graph.patch({ update: { nodes: [{ id: 'a', val: 20 }] }, add: { nodes: [{ id: 'c', x: 0, y: 99 }] } });
    await graph.whenSettled();
    expect(shapes(graph)).to.have.ordered.members([circle, line, text]);
    expect([boxOf(graph, circle), boxOf(graph, line)]).to.eql([[-70, 20, 40, 40], [-50, 0, 50, 10]]); // prettier-ignore
    expect([text.textContent, text.childElementCount]).to.eql(['3 <b>nodes</b>', 0]);

    graph.patch({ remove: { nodes: ['a'] } });
    await graph.whenSettled();
    expect(shapes(graph)).to.have.ordered.members([line, text]);
    await set(graph, { annotations: null });
    expect(shapes(graph)).to.be.empty;
  });

  it('take a node itself as the anchor', async () => {
    const annotations = [{ type: 'circle', r: 5, node: (graph) => graph.nodes[1] }];
    const graph = await mountStill({ data: data(), annotations });
    expect(boxOf(graph, shapes(graph)[0])).to.eql([75, -5, 10, 10]);
  });

  it('keep their elements by id, and drop attributes that are no longer given', async () => {
    const [a, b] = ['a', 'b'].map((id) => ({ type: 'circle', id, r: 5 }));
    const graph = await mountStill({ data: data(), annotations: [{ ...a, opacity: 0.5 }, b] });
    const before = shapes(graph);
    await set(graph, { annotations: [b, a] });
    expect(shapes(graph)).to.have.ordered.members(before.toReversed());
    expect(before[0].hasAttribute('opacity')).to.be.false;
  });

  it('are clicked, and leave the graph beneath them usable', async () => {
    const zone = { type: 'rect', x: -120, y: -60, width: 120, height: 120, fill: '#f003' };
    const inner = { type: 'circle', cy: 100, r: 10, fill: 'red', pointerEvents: 'auto' };
    const annotations = [zone, { type: 'group', node: 2, children: [inner] }, { ...zone, x: 0, pointerEvents: 'none' }];
    const graph = await mountStill({ data: data(), annotations });
    const [clicks, nodes, background] = ['annotation', 'node', 'background'].map((what) =>
      record(graph, `${what}-click`),
    );
    for (const [x, y] of [[-30, 40], [-80, 0], [80, 100], [30, 40]]) await mouse.click(onPage(graph, { x, y })); // prettier-ignore
    expect(clicks.map(({ annotation }) => annotation)).to.have.ordered.members([zone, zone, inner]);
    expect([clicks[2].node.id, nodes.length, background.map(({ x }) => x)]).to.eql([2, 1, [30]]);

    await mouse.drag(onPage(graph, { x: -30, y: 40 }), onPage(graph, { x: -10, y: 40 }));
    expect([graph.centerAt().x, clicks.length]).to.eql([-20, 3]);
  });

  it('follow a hyperlink, unless the click is cancelled', async () => {
    const children = [{ type: 'circle', r: 20, fill: 'red' }];
    const graph = await mountStill({ data: data(), annotations: [{ type: 'hyperlink', href: '#followed', children }] });
    graph.addEventListener('annotation-click', (event) => event.preventDefault(), { once: true });
    for (const hash of ['', '#followed']) {
      await mouse.click(onPage(graph, { x: 0, y: 0 }));
      await frames();
      expect(location.hash).to.equal(hash);
    }
    history.replaceState(null, '', location.href.split('#')[0]);
  });

  it('refuse script URLs, however they are spelled', () => {
    const spelling = (scheme) =>
      fc.tuple(
        fc.constantFrom('', ' ', '\x01', '\n'),
        ...[...scheme].map((c) => fc.constantFrom(c, c.toUpperCase(), `${c}\t`, `\r${c}`)),
      );
    const scheme = fc.constantFrom('javascript:', 'data:', 'vbscript:', 'blob:').chain(spelling);
    fc.assert(
      fc.property(scheme, (parts) => ADDRESS.convert(`${parts.join('')}void 0`) === undefined),
      { seed: 1 },
    );
    expect(['mailto:a@example.org', '/docs'].map(ADDRESS.convert)).to.eql([
      'mailto:a@example.org',
      `${location.origin}/docs`,
    ]);
  });

  it('name each invalid item once, and draw the others', async () => {
    const circle = { type: 'circle', r: 5 };
    const loop = { type: 'group', children: [] };
    loop.children.push(loop);
    const cases = [
      [null, ' must be an object'],
      [{ type: 'script' }, '.type must be one of'],
      [{ type: 'constructor' }, '.type must be one of'],
      [{ type: 'rect', width: 5 }, ' needs height'],
      [{ ...circle, r: () => NaN }, '.r must be a number from 0, but is NaN'],
      [{ ...circle, cx: (graph) => graph.getNode('none').x }, '.cx threw'],
      [{ ...circle, onClick: 'void 0' }, ' has the field "onClick"'],
      [{ ...circle, style: 'fill: red' }, ' has the field "style"'],
      [{ ...circle, fill: 'URL(/paint.svg#a)' }, '.fill must be a colour'],
      [{ ...circle, cursor: '\\75rl(/a.png), auto' }, '.cursor must be'],
      [{ ...circle, transform: 'spin(4)' }, '.transform must be'],
      [{ type: 'triangle', points: [[0, 0]] }, ' needs three points'],
      [{ type: 'polygon', points: [[0, 'x']] }, '.points must be'],
      [{ type: 'hyperlink', href: () => ' JavaScript:void 0', children: [circle] }, '.href must be'],
      [loop, '.children[0] contains itself'],
    ];
    const graph = await mountStill({ data: data() });
    const [errors, warnings] = [record(graph, 'graph-error'), record(graph, 'graph-warning')];
    await set(graph, { annotations: [...cases.map(([annotation]) => annotation), circle, { ...circle, node: 'b' }] });
    await graph.zoom(2).whenSettled();
    expect(errors).to.have.length(cases.length);
    cases.forEach(([, message], i) => expect(errors[i].message).to.contain(`annotations[${i}]${message}`));
    expect(warnings.map(({ message }) => message)).to.eql(['annotations[16].node is "b", which no node has.']);
    expect(shapes(graph).map(({ localName }) => localName)).to.eql(['g', 'circle']);
  });

  it('are fitted into the view', async () => {
    const graph = await mount({ data: data(), cooldownTicks: 0, annotations: [{ type: 'circle', cx: 900, r: 50 }] });
    expect(graph.graph2ScreenCoords(950, 0).x).to.be.within(350, 400);
  });

  it('are exported as the page styles them', async () => {
    addPageStyle('force-graph::part(styled) { fill: rgb(0, 200, 200); stroke-width: 5 }');
    const text = { type: 'text', y: 30, text: 'a <b>\n& \x01', fontSize: 14, textAnchor: 'middle' };
    const link = { type: 'hyperlink', href: 'https://example.org/?a&b', title: 'More', children: [text] };
    const graph = await mountStill({ data: data(), annotations: [...GALLERY.map(([annotation]) => annotation), link] });
    const shown = pixelsOf(await screenshot(graph));
    expect(colorAt(shown, 140, 50)).to.eql([0, 200, 200, 255]);
    expect(parseSvg(await graph.toSVG()).querySelector('a').href.baseVal).to.equal(link.href);

    text.text = 'a <b>\n& c';
    await set(graph, { annotations: graph.annotations });
    const expected = pixelsOf(await screenshot(graph));
    expectSamePicture(await svgPixels(await graph.toSVG({ area: 'view' })), expected);
    expectSamePicture(await blobPixels(await graph.toBlob({ area: 'view' })), expected);
  });

  it('are exported from an element that is hidden or detached, and has no nodes', async () => {
    const annotations = [{ type: 'rect', x: 500, width: 60, height: 30, fill: 'red' }];
    const detached = Object.assign(document.createElement('force-graph'), { annotations });
    for (const graph of [create({ annotations }, { hidden: '' }), detached]) {
      const pixels = await blobPixels(await graph.toBlob({ zoom: 1, padding: 0 }));
      expect([pixels.width, pixels.height, colorAt(pixels, 1, 1)]).to.eql([60, 30, [255, 0, 0, 255]]);
    }
  });
});
