import { expect } from 'chai';
import fc from 'fast-check';
import { DIAGRAM_SHAPES, PLAIN_SHAPES } from '../../../src/plugins/looks/types.ts';
import { create, settled } from '../../headless/support.js';
import { boxOf, textsIn, withScene } from '../../support/svg-texts.js';

const MARKS = ['point', 'ringed-point', 'bar'];
const HOLDERS = [...PLAIN_SHAPES, ...DIAGRAM_SHAPES].filter((shape) => !MARKS.includes(shape));
const one = (fields) => ({ nodes: [{ id: 'n', fx: 0, fy: 0, ...fields }] });
const OPTIONS = {
  diagram: true,
  nodeShape: 'shape',
  nodeText: 'name',
  nodeRows: 'rows',
  nodeWidth: 'w',
  nodeHeight: 'h',
};

/** The texts of one node in graph units, and its look. */
async function drawn(fields, options) {
  const { plugin, scene } = withScene();
  const graph = await settled({ ...OPTIONS, data: one(fields), plugins: [plugin], ...options });
  return { graph, look: scene().nodes.look, texts: await textsIn(graph) };
}

describe('the shapes of a diagram', () => {
  for (const name of ['Go', 'Is the order ready to be shipped today?', 'one\ntwo\nthree\nfour\nfive']) {
    it(`each hold all of ${JSON.stringify(name)}`, async () => {
      for (const shape of HOLDERS) {
        const { look, texts } = await drawn({ shape, name });
        expect(texts.map(({ text }) => text).join(' '), shape).to.equal(name.replaceAll('\n', ' '));
        for (const { x0, x1, y0, y1 } of texts) {
          const corners = [x0, x1].flatMap((x) => [y0, y1].map((y) => look.contains(0, x, y)));
          expect(corners, shape).to.not.include(false);
        }
      }
    });
  }

  it('have exactly the size that is given, with their text inside', async () => {
    const sized = fc.record({
      shape: fc.constantFrom(...HOLDERS),
      w: fc.integer({ min: 40, max: 200 }),
      h: fc.integer({ min: 30, max: 90 }),
    });
    const check = async (fields) => {
      const { graph, texts } = await drawn({ ...fields, name: 'Check the stock' });
      const box = boxOf(graph);
      expect([box.width, box.height].map((size) => +size.toFixed(2))).to.eql([fields.w, fields.h]);
      expect(texts.map(({ text }) => text).join(' ')).to.equal('Check the stock');
      for (const { x0, x1 } of texts) expect(Math.max(-x0, x1)).to.be.below(fields.w / 2);
    };
    await fc.assert(fc.asyncProperty(sized, check), { seed: 3, numRuns: 40 });
  });

  it('grow downwards at a given width, and put a text that cannot fit beside them', async () => {
    const name = 'a fairly long text for a narrow box';
    const narrow = await drawn({ shape: 'box', name, w: 30 });
    expect(narrow.texts.length).to.be.above(2);
    expect(boxOf(narrow.graph).width).to.be.closeTo(30, 0.01);
    const icon = await drawn({ shape: 'box', name, w: 8, h: 8 });
    expect(icon.look.holdsText(0)).to.be.false;
    expect(icon.texts.map(({ text }) => text).join(' ')).to.equal(name);
  });

  it('align each line as its author did', async () => {
    const { texts } = await drawn(
      { shape: 'box', name: 'the longest line\nleft\nright', align: ['center', 'left', 'right'] },
      { nodeTextAlign: 'align' },
    );
    expect(texts[1].x0).to.be.closeTo(texts[0].x0, 0.1);
    expect(texts[2].x1).to.be.closeTo(texts[0].x1, 0.1);
  });

  it('are quiet with dark text, unless the graph is no diagram', async () => {
    const fillsOf = async (options) =>
      (await (await settled({ nodeShape: 'text', data: one({}), ...options })).toSVG()).match(/fill="#\w+"/g);
    expect(await fillsOf({})).to.include('fill="#4272d7"');
    expect(await fillsOf({ diagram: true }))
      .to.include('fill="#1d2433"')
      .and.not.include('fill="#4272d7"');
    expect(await fillsOf({ nodeShape: 'cylinder' })).to.not.include('fill="#4272d7"');
    expect(await fillsOf({ diagram: true, nodeBorderColor: '#ff0000' })).to.not.include('fill="#ff0000"');
  });

  it('cut a text again when the page limits its lines', async () => {
    const { texts } = await drawn({ shape: 'hexagon', name: 'one\ntwo\nthree' }, { textMaxLines: 2 });
    expect(texts.map(({ text }) => text)).to.eql(['one', 'two…']);
  });

  it('give a painter its room in a layout', async () => {
    const data = {
      nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
      links: ['b', 'c'].map((target) => ({ source: 'a', target })),
    };
    const {
      nodes: [a, b, c],
    } = await settled({ layout: 'layered', nodeCanvasObject() {}, nodeWidth: 120, nodeHeight: 70, data });
    expect(Math.abs(b.x - c.x)).to.be.above(120);
    expect(b.y - a.y).to.be.above(70);
  });
});

describe('cards', () => {
  const rows = [
    { id: 'id', cells: ['id', 'uuid'] },
    ['created_at', 'timestamp'],
    'a row of one text that is longer than both',
  ];

  it('have a title above rows whose cells line up', async () => {
    const { texts, look } = await drawn({ shape: 'card', name: 'users', rows });
    const [title, id, uuid, created, timestamp, long] = texts;
    expect(texts.map(({ text }) => text)).to.eql(['users', 'id', 'uuid', 'created_at', 'timestamp', rows[2]]);
    expect([created.x0, long.x0, timestamp.x0].map((x) => x.toFixed(1))).to.eql(
      [id.x0, id.x0, uuid.x0].map((x) => x.toFixed(1)),
    );
    expect(title.y1).to.be.below(id.y0);
    const port = look.port(0, 'id');
    expect(port.y0).to.be.below(id.y0);
    expect(port.y1).to.be.within(id.y1, created.y0);
    expect(look.port(0, 'nowhere')).to.be.undefined;
  });

  it('never let two cells overlap or leave the card, with any spans and nesting', async () => {
    const { table } = fc.letrec((tie) => ({
      table: fc.array(fc.record({ divider: fc.boolean(), cells: fc.array(tie('cell'), { maxLength: 3 }) }), {
        maxLength: 4,
      }),
      cell: fc.oneof(
        { maxDepth: 2 },
        fc.record({
          text: fc.constantFrom('a', 'a longer text', 'two\nlines'),
          columnSpan: fc.nat(3),
          rowSpan: fc.nat(3),
        }),
        fc.record({ rows: tie('table') }),
      ),
    }));
    const check = async (rows) => {
      const { texts, graph } = await drawn({ shape: 'card', name: 'Title', rows });
      const { width, height } = boxOf(graph);
      texts.forEach((a, i) => {
        expect(Math.max(-a.x0 - width / 2, a.x1 - width / 2, -a.y0 - height / 2, a.y1 - height / 2)).to.be.below(0);
        for (const b of texts.slice(0, i)) expect(a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1).to.be.false;
      });
    };
    await fc.assert(fc.asyncProperty(table, check), { seed: 4, numRuns: 80 });
  });

  it('keep markup as text, and warn of a bad colour and of rows without end', async () => {
    const endless = [];
    endless.push([{ rows: endless }]);
    const data = {
      nodes: [
        { id: 'a', rows: [[{ text: '<b>&', color: 'nope' }]] },
        { id: 'b', rows: endless },
      ],
    };
    const { graph, problems } = create({ nodeRows: 'rows', data });
    await graph.whenSettled();
    expect(await graph.toSVG()).to.include('&lt;b&gt;&amp;');
    expect(problems.map((problem) => problem.replace(/:.*(nodes\[\d\]).*/s, ' $1'))).to.eql([
      'invalid-color nodes[0]',
      'text-too-long nodes[1]',
    ]);
  });
});

describe('odd values in cards and badges', () => {
  const cases = {
    'a row of other fields': { rows: [{ id: 'key', type: 'uuid' }] },
    'a cell of other fields': { rows: [['key', { type: 'uuid' }]] },
    'a cell whose text is an object': { rows: [[{ text: {} }]] },
    'a badge of other fields': { badge: { count: 3 } },
    'a badge that is NaN': { badge: NaN },
  };
  for (const [name, fields] of Object.entries(cases)) {
    it(`warn of ${name}`, async () => {
      const { graph, problems } = create({ ...OPTIONS, nodeBadge: 'badge', data: one(fields) });
      expect(await graph.toSVG()).to.not.match(/NaN|\[object/);
      expect(problems.join()).to.match(/^invalid-text: .*nodes\[0\]/);
    });
  }

  it('leave rows at the left where the field of `nodeTextAlign` is absent', async () => {
    const fields = { name: 'A long title', rows: ['a', 'b'] };
    expect((await drawn(fields, { nodeTextAlign: 'align' })).texts).to.eql((await drawn(fields)).texts);
  });
});
