import peer from '@hownetworks/tracegraph';
import { expect } from 'chai';
import fc from 'fast-check';
import { genUID, nodeGradient, traceCurve, traceLayout } from '../../../src/layout/trace/index.ts';

const { tracegraph } = peer;

/** Each letter is a hop, and `*` an unknown one. */
const tracesOf = (words) => words.map((word, t) => ({ hops: [...word].map((id, h) => ({ id, key: `${t}.${h}` })) }));
const BY_LETTER = { nodeId: ({ id, key }) => (id === '*' ? key : id), hopDefined: ({ id }) => id !== '*' };

function oracle(traces, options) {
  const layout = Object.entries(options).reduce((graph, [name, value]) => graph[name](value), tracegraph())(traces);
  return { ...layout, segments: layout.traces };
}

/** Words in alphabetical order, as the oracle cannot lay out traces that disagree about the order of two nodes. */
const word = fc.array(fc.constantFrom(...'abcdefghi**'), { minLength: 1, maxLength: 7 }).map((letters) => {
  const sorted = [...new Set(letters)].filter((letter) => letter !== '*').sort();
  return letters.map((letter) => (letter === '*' ? letter : (sorted.shift() ?? ''))).join('');
});
const anyWords = fc.array(fc.string({ unit: fc.constantFrom(...'abcde*'), maxLength: 8 }), { maxLength: 12 });
const check = (inputs, numRuns, predicate) => fc.assert(fc.property(...inputs, predicate), { seed: 1, numRuns });

const keysOf = (node) => String(node.hops.map(({ key }) => key).sort());

/** Read from the ribbons' points alone: every second pair is a bend from one level to the next. */
function crossingsOf({ segments }, firstLevels) {
  const levels = [...firstLevels];
  const bends = segments.flatMap(({ index, points }) =>
    points.flatMap(([from], i) =>
      i % 2 && points[i + 1] ? [{ level: levels[index]++, from, to: points[i + 1][0] }] : [],
    ),
  );
  const crosses = (a, b) => a.level === b.level && a.from < b.from && a.to > b.to;
  return bends.reduce((sum, a) => sum + bends.filter((b) => crosses(a, b)).length, 0);
}

describe('traceLayout, against @hownetworks/tracegraph', () => {
  // Nodes without height make the oracle put each level on one line.
  const options = { ...BY_LETTER, nodeSize: [10, 0] };
  const levelsOf = ({ nodes }) => {
    const lines = [...new Set(nodes.map(({ bounds }) => bounds.y))].sort((a, b) => a - b);
    return Object.fromEntries(nodes.map((node) => [keysOf(node), lines.indexOf(node.bounds.y)]));
  };

  it('has the same nodes, levels and segments', () => {
    check([fc.array(word, { minLength: 1, maxLength: 5 })], 150, (words) => {
      const traces = tracesOf(words);
      const [ours, theirs] = [traceLayout(traces, options), oracle(traces, options)];
      const segmentsOf = ({ segments }) =>
        segments.map(({ index, width, defined, points, hops }) => [
          index,
          width,
          defined,
          points.length,
          ...new Set(hops),
        ]);
      expect(levelsOf(ours)).to.eql(levelsOf(theirs));
      expect(Object.fromEntries(ours.nodes.map((node) => [keysOf(node), node.level]))).to.eql(levelsOf(theirs));
      expect(segmentsOf(ours)).to.eql(segmentsOf(theirs));
    });
  });

  it('agrees on a hop that comes twice, on given levels and on the defaults', () => {
    const cases = [
      [['abab', 'ab', 'aba'], options],
      [['abc', 'ac'], { ...options, hopLevel: ({ id }) => 2 * 'abc'.indexOf(id) }],
      [['abc'], { ...options, hopLevel: (_, index) => 5 - index }],
      [['ab', 'ab'], { nodeSize: [10, 0] }],
    ];
    for (const [words, given] of cases) {
      expect(levelsOf(traceLayout(tracesOf(words), given))).to.eql(levelsOf(oracle(tracesOf(words), given)));
    }
  });

  it('never crosses more ribbons, and crosses fewer in all', () => {
    const totals = [0, 0];
    check([fc.array(word, { minLength: 3, maxLength: 6 })], 150, (words) => {
      const traces = tracesOf(words);
      const layouts = [traceLayout(traces, options), oracle(traces, options)];
      const firstLevels = traces.map(({ hops }) => layouts[0].nodes.find((node) => node.hops.includes(hops[0])).level);
      const counts = layouts.map((layout) => crossingsOf(layout, firstLevels));
      expect(counts[0]).to.be.at.most(counts[1]);
      counts.forEach((count, i) => (totals[i] += count));
    });
    expect(totals[0]).to.be.within(1, totals[1] * 0.8);
  });
});

describe('traceLayout', () => {
  it('keeps nodes apart and ribbons running forwards, for any traces', () => {
    check(
      [anyWords, fc.boolean(), fc.double({ min: 0, max: 1, noNaN: true })],
      150,
      (words, horizontal, traceSmoothness) => {
        const traces = tracesOf(words);
        const traceWidth = (_, index) => 1 + (index % 4) * 3;
        const { bounds, nodes, segments } = traceLayout(traces, {
          ...BY_LETTER,
          horizontal,
          traceSmoothness,
          traceWidth,
        });
        const along = horizontal ? 0 : 1;
        const holds = (box, [x, y]) =>
          x > box.left - 1e-6 && x < box.right + 1e-6 && y > box.top - 1e-6 && y < box.bottom + 1e-6;
        const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
        const boxOf = (hop) => nodes.find((node) => node.hops.includes(hop)).bounds;

        expect(nodes.flatMap((node) => node.hops)).to.have.members(traces.flatMap((trace) => trace.hops));
        expect(nodes.some((a) => nodes.some((b) => a !== b && overlap(a.bounds, b.bounds)))).to.be.false;
        expect(
          nodes.every(({ bounds: box }) => holds(bounds, [box.x, box.y]) && holds(bounds, [box.right, box.bottom])),
        ).to.be.true;
        for (const { points, hops, start, end } of segments) {
          expect(points.every((point, i) => holds(bounds, point) && (!i || point[along] > points[i - 1][along] - 1e-6)))
            .to.be.true;
          expect([holds(boxOf(hops[start]), points[0]), holds(boxOf(hops[end]), points.at(-1))]).to.eql([true, true]);
        }
      },
    );
  });

  it('shares what it can between traces that run in opposite directions', () => {
    const { nodes } = traceLayout(tracesOf(['abc', 'cba']), BY_LETTER);
    expect(nodes.map(({ id, level, hops }) => `${id}${level}×${hops.length}`)).to.eql([
      'a0×1',
      'b1×1',
      'c2×2',
      'b3×1',
      'a4×1',
    ]);
  });

  it('takes field names, sizes and margins', () => {
    const traces = [{ load: 12, hops: [{ ip: 1, ttl: '1' }, { ip: 2, ttl: 3 }] }, { load: 18, hops: [{ ip: '1', ttl: 1 }] }]; // prettier-ignore
    const options = {
      nodeId: 'ip',
      hopLevel: 'ttl',
      traceWidth: 'load',
      nodeSize: [8, 20],
      levelMargin: 5,
      horizontal: true,
    };
    const { bounds, nodes } = traceLayout(traces, options);
    expect(nodes.map(({ bounds: { x, width, height } }) => [x, width, Math.round(height)])).to.eql([[0, 8, 30], [28, 8, 20]]); // prettier-ignore
    expect(bounds).to.include({ left: 0, right: 36, cx: 18 });
    expect(bounds.expanded(1, 2)).to.include({ left: -1, right: 37, top: bounds.top - 2, bottom: bounds.bottom + 2 });
    expect(bounds.expanded(1, 2, 3, 4)).to.include({ right: 39, bottom: bounds.bottom + 4 });
    expect(traceLayout([]).bounds).to.include({ x: 0, y: 0, width: 0, height: 0 });
  });

  it('untangles 500 traces through a tree, and lays out 20,000 hops in a row', () => {
    const paths = Array.from({ length: 500 }, (_, i) => ((i * 7919) % 512).toString(2).padStart(9, '0'));
    const tree = paths.map((path) => ({ hops: Array.from({ length: 10 }, (_, n) => path.slice(0, n)) }));
    expect(crossingsOf(traceLayout(tree, { nodeId: (hop) => hop }), Array(500).fill(0))).to.equal(0);
    expect(traceLayout([{ hops: Array(20_000).fill(0) }]).nodes.at(-1).level).to.equal(19_999);
  });

  it('names what is invalid', () => {
    const good = tracesOf(['ab', 'cd']);
    const fail = ({ id }) => (id === 'd' ? id.missing.field : id);
    for (const [traces, options, message] of [
      [{}, {}, 'traces must be an array'],
      [[good[0], null], {}, 'traces[1] must be an object'],
      [[good[0], { hops: 'ab' }], {}, 'traces[1].hops must be an array, but is "ab"'],
      [good, { hopLevel: 'id' }, 'hopLevel of traces[0].hops[0] must be a number'],
      [good, { nodeId: fail }, 'nodeId of traces[1].hops[1] threw'],
      [good, { nodeId: (hop) => hop }, 'nodeId of traces[0].hops[0] must be text or a number'],
      [good, { traceWidth: (_, i) => -i }, 'traceWidth of traces[1] must be a number from 0, but is -1'],
      [good, { ...BY_LETTER, nodeSize: [1, NaN] }, 'The height in nodeSize of "a"'],
      [good, { traceSmoothness: 2 }, 'traceSmoothness must be a number from 0 to 1'],
      [good, { horisontal: true }, '"horisontal"'],
    ]) {
      expect(() => traceLayout(traces, options)).to.throw(message);
    }
  });
});

describe('the helpers for SVG', () => {
  it('give a path through the points', () => {
    const points = [[0, 0], [0, 10], [8, 30]]; // prettier-ignore
    expect(traceCurve({ points, smoothness: 0.25, horizontal: false })).to.equal('M0 0L0 10C0 15 8 25 8 30');
    expect(traceCurve({ points, smoothness: 0.25, horizontal: true })).to.equal('M0 0L0 10C2 10 6 30 8 30');
  });

  it('give a gradient with a band for each ribbon', () => {
    const [node] = traceLayout(tracesOf(['a', 'a']), { ...BY_LETTER, traceWidth: (_, i) => 2 + 4 * i }).nodes;
    const { stops, ...line } = nodeGradient(node);
    expect(line).to.eql({ gradientUnits: 'userSpaceOnUse', x1: -4, y1: 0, x2: 4, y2: 0 });
    expect(stops.map(({ traceIndex, offset }) => `${traceIndex}@${offset}`)).to.eql(['0@0', '0@0.25', '1@0.25', '1@1']);
  });

  it('give ids that differ', () => {
    const [first, second] = [genUID(), genUID()];
    expect(first.id).not.to.equal(second.id);
    expect(`${first}`).to.equal(`url(#${first.id})`);
  });
});
