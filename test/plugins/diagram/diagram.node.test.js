import { expect } from 'chai';
import { MARKERS } from '../../../src/plugins/link-ends/markers.ts';
import { create, settled } from '../../headless/support.js';
import { textsIn } from '../../support/svg-texts.js';

const pair = (link, more) => ({ nodes: [{ id: 'a', fx: 0, fy: 0 }, { id: 'b', fx: 100, fy: 0 }], links: [{ source: 'a', target: 'b', ...link }], ...more }); // prettier-ignore
const svgOf = async (options) => (await settled({ diagram: true, data: pair(), ...options })).toSVG();
const wordsOf = (texts) => texts.map(({ text }) => text).join(' ');

describe('the ends of links', () => {
  it('have a drawing of its own for each marker, at either end', async () => {
    const pictures = new Set();
    for (const marker of Object.keys(MARKERS)) {
      for (const option of ['linkSourceMarker', 'linkTargetMarker']) pictures.add(await svgOf({ [option]: marker }));
    }
    expect(pictures.size).to.equal(2 * Object.keys(MARKERS).length - 1);
  });

  it('let a marker replace the arrow of `directed`', async () => {
    expect(await svgOf({ directed: true, linkTargetMarker: 'none' })).to.equal(await svgOf({}));
    expect(await svgOf({ directed: true })).to.not.equal(await svgOf({}));
  });

  it('grow their markers with the line', async () => {
    const radiusAt = async (linkWidth) =>
      +/<circle[^>]* r="([\d.]+)"/.exec(await svgOf({ linkWidth, linkTargetMarker: 'dot' }))[1];
    expect(await radiusAt(6)).to.be.above(1.5 * (await radiusAt(1)));
  });

  it('take a string without letters as their text, and any other as a field', async () => {
    const graph = await settled({ data: pair(), linkSourceText: '0..*', linkTargetText: 'role' });
    expect(wordsOf(await textsIn(graph))).to.equal('0..*');
  });

  it('warn of a text that is an object', async () => {
    const { graph, problems } = create({ data: pair({ role: { min: 1 } }), linkTargetText: 'role' });
    expect(await graph.toSVG()).to.not.include('[object');
    expect(problems.join()).to.match(/^invalid-text: Values of linkTargetText .*links\[0\]/);
  });

  it('put each text beside its own end, off the line', async () => {
    const graph = await settled({
      diagram: true,
      linkSourceText: 'from',
      linkTargetText: 'to',
      data: pair({ from: '1', to: 'many' }),
    });
    const texts = await textsIn(graph);
    const [one, many] = ['1', 'many'].map((wanted) => texts.find(({ text }) => text === wanted));
    expect(one.x0).to.be.within(4, 12);
    expect(many.x1).to.be.within(88, 96);
    for (const { y0, y1 } of [one, many]) expect(y0 * y1).to.be.above(0);
  });

  it('name a marker that does not exist, and its link', async () => {
    const { graph, problems } = create({ linkTargetMarker: 'head', data: pair({ head: 'spear' }) });
    await graph.toSVG();
    expect(problems).to.have.length(1);
    expect(problems[0]).to.match(/^invalid-marker.*links\[0\].*spear/);
  });
});

describe('a diagram', () => {
  it('shows a long label whole, even on a short link', async () => {
    const name = 'publishes the event OrderCreated to every subscriber';
    const data = pair({ name });
    data.nodes[1].fx = 14;
    expect(wordsOf(await textsIn(await settled({ diagram: true, linkText: 'name', data })))).to.include(name);
  });

  it('has its caption above it, or below', async () => {
    for (const [captionPosition, sign] of [
      [undefined, -1],
      ['bottom', 1],
    ]) {
      const graph = await settled({ diagram: true, data: pair({}, { caption: 'Who signs what', captionPosition }) });
      const caption = (await textsIn(graph)).find(({ text }) => text === 'Who signs what');
      expect(sign * caption.y0).to.be.above(5);
    }
  });

  it('is exported with every text, at a size that can be read', async () => {
    const nodes = Array.from({ length: 60 }, (_, id) => ({ id }));
    const links = nodes.slice(1).map(({ id }) => ({ source: id - 1, target: id, name: `step ${id}` }));
    const texts = await textsIn(
      await settled({ diagram: true, layout: 'layered', linkText: 'name', data: { nodes, links } }),
    );
    expect(texts).to.have.length(119);
    expect(Math.min(...texts.map(({ pixels }) => pixels))).to.be.above(9);
  });
});

describe('the groups of a diagram', () => {
  it('have the fill, the line and the dashes that their fields give', async () => {
    const groupFields = { g: { color: '#ddeeff', borderColor: '#aa0000', borderDash: [2, 1] } };
    const data = { nodes: [{ id: 'a', group: 'g' }], groupParents: { g: null }, groupFields };
    const svg = await (await settled({ diagram: true, layout: 'layered', data })).toSVG();
    expect(svg).to.match(/<[^>]*fill="#ddeeff"(?![^>]*fill-opacity)/);
    expect(svg).to.match(/<[^>]*stroke="#aa0000"[^>]*stroke-dasharray/);
  });
});

describe('a diagram that the forces lay out', () => {
  it('keeps its boxes apart, unless `collide` is off', async () => {
    const overlaps = async (collide) => {
      const links = [1, 2, 3, 4, 5].map((target) => ({ source: 0, target }));
      const { nodes } = await settled({ nodeShape: 'card', nodeWidth: 60, nodeHeight: 40, collide, data: { links } });
      return nodes.some((a) => nodes.some((b) => a !== b && Math.abs(a.x - b.x) < 60 && Math.abs(a.y - b.y) < 40));
    };
    expect([await overlaps(undefined), await overlaps(false)]).to.eql([false, true]);
  });
});
