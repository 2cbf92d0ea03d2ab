import { instance } from '@viz-js/viz';
import { expect } from 'chai';
import fc from 'fast-check';
import { column, pairs, read } from './support.js';

const viz = await instance();
const RUNS = { seed: 25, numRuns: 40 };
const leavesOf = (rows) =>
  rows.flatMap(({ cells }) => cells.flatMap((cell) => (cell.rows ? leavesOf(cell.rows) : cell)));
const drawnText = (node) => node.shownText ?? node.name;

describe('a DOT diagram', () => {
  it('has cards for records, outlines for colours, and no widths for weights', async () => {
    const graph = await read(
      'digraph{node[shape=record,color=red];a[label="{<top>User|<k>id\\lname\\l|}"];a:k:e->b[weight=9,arrowhead=diamond];c->a:top}',
    );
    const [a, b] = graph.nodes;
    expect(a).to.include({ nodeShape: 'card', shownText: 'User', name: 'User | id\nname', borderColor: 'red' });
    expect(a).to.not.have.property('color');
    expect(a.rows).to.eql([{ cells: [{ text: 'id\nname', align: 'left', id: 'k' }] }, { cells: [], divider: true }]);
    expect(b.nodeShape).to.equal('box');
    expect(graph.links[0]).to.include({ targetMarker: 'diamond', sourcePort: 'k:e' }).and.not.have.property('width');
    expect(graph.links[1].targetPort).to.equal('title');
    expect(graph.defaultOptions).to.include({ diagram: true, layout: 'layered', nodeRows: 'rows' });
  });

  it('has cards for HTML tables', async () => {
    const { nodes } = await read(`digraph { a [shape=none label=<<TABLE CELLBORDER="0" BGCOLOR="wheat">
      <TR><TD COLSPAN="2"><B>\\N &amp; co</B></TD></TR><HR/>
      <TR><TD PORT="p" ROWSPAN="2" BGCOLOR="red" ALIGN="LEFT"><U>x</U></TD><VR/><TD BALIGN="right">1<BR/>2</TD></TR>
      <TR><TD><TABLE BORDER="0"><TR><TD><I>i</I></TD><TD><FONT COLOR="blue">f</FONT></TD></TR></TABLE></TD></TR>
      </TABLE>>] }`);
    expect(nodes[0]).to.include({ shownText: 'a & co', color: 'wheat' });
    const inner = [
      { text: 'i', align: 'center', italic: true },
      { text: 'f', align: 'center', color: 'blue' },
    ];
    expect(nodes[0].rows).to.eql([
      {
        cells: [
          { text: 'x', align: 'left', underline: true, id: 'p', fill: 'red', rowSpan: 2 },
          { text: '1\n2', align: 'right', divider: true },
        ],
      },
      { cells: [{ rows: [{ cells: inner }] }] },
    ]);
  });

  it('has one card for tables in the fields of a record, with a column for the second style of its lines', async () => {
    const row = (name, type) =>
      `<tr><td align="left" port="${name}">${name} <font color="gray">${type}</font></td></tr>`;
    const label = `<table border="0"><tr><td>User</td></tr></table>|<table border="0">${row('id', 'int')}${row('bio', '{a|b}')}</table>`;
    for (const [rankdir, fields] of [
      ['LR', label],
      ['TB', `{${label}}`],
    ]) {
      const { nodes, links } = await read(
        `digraph { rankdir=${rankdir}; a [shape=Mrecord label=<${fields}>]; a:bio -> b }`,
      );
      expect(nodes[0].shownText).to.equal('User');
      expect(nodes[0].rows.map(({ cells }) => column(cells, 'text'))).to.eql([
        ['id', 'int'],
        ['bio', '{a|b}'],
      ]);
      expect(nodes[0].rows[0].cells[1].color).to.equal('gray');
      expect(links[0].sourcePort).to.equal('bio');
    }
  });

  it('has boxes for pictures, and letters for those of keys', async () => {
    const row = (picture, name) =>
      `<tr><td><table border="0"><tr><td>${picture}</td><td>${name}</td></tr></table></td></tr>`;
    const { nodes } =
      await read(`digraph { a [shape=none image="a.png" height=2 fixedsize=true]; b [image="b.png" penwidth=0]
      c [shape=plain label=<<table>${row('<img src="i/primaryKeys.png"/>', 'id')}${row('<img src="x.png"/>', 'bio')}</table>>] }`);
    for (const node of nodes.slice(0, 2))
      expect(node).to.include({ nodeShape: 'text' }).and.not.have.any.keys('boxHeight', 'borderWidth');
    expect(column(leavesOf(nodes[2].rows), 'text')).to.eql(['id', 'PK', 'bio']);
  });

  it('keeps the styles of lines in any shape', async () => {
    const { nodes } = await read(
      'digraph { node [label=<<b>A</b><br/>b>]; a [shape=cylinder]; b [shape=none]; c [shape=box label=<<i>c</i>>] }',
    );
    expect(column(nodes, 'nodeShape')).to.eql(['cylinder', 'plain', 'box']);
    expect(nodes.map(drawnText)).to.eql(['', '', '']);
    for (const { rows } of nodes.slice(0, 2)) expect(column(leavesOf(rows), 'bold')).to.eql([true, undefined]);
    expect(leavesOf(nodes[2].rows)).to.eql([{ text: 'c', align: 'center', italic: true }]);
  });

  it("ends lines at the escapes in an id, and shows both of a link's labels", async () => {
    const { nodes, links } = await read(
      String.raw`digraph { "a\nb" -> "c\d" [label=x xlabel=y]; "e\lf\l" [label="\N"] }`,
    );
    expect(nodes.map(drawnText)).to.eql(['a\nb', 'c\\d', 'e\nf']);
    expect(nodes[2].textAlign).to.equal('left');
    expect(drawnText(links[0])).to.equal('x\ny');
  });

  it("has no title on a cluster without a label, and keeps a cluster's dashes", async () => {
    const graph = await read(
      'digraph { subgraph cluster_L { a } subgraph cluster_M { label=M; style=dashed; b } a -> b }',
    );
    expect(graph.groupLabels.cluster_L).to.equal('');
    expect(graph.groupFields.M.borderDash).to.have.length(2);
    expect(graph.groupFields.cluster_L).to.not.have.property('borderDash');
  });

  it("keeps the colour of a cluster's title, and draws no outline where it has none", async () => {
    const { groupFields } = await read(`digraph { fontcolor=red; subgraph cluster_a { label=A; color=transparent; a }
      subgraph cluster_b { label=B; peripheries=0; bgcolor=pink; b } a -> b }`);
    expect(groupFields.A).to.include({ color: 'transparent', borderColor: 'transparent', textColor: 'red' });
    expect(groupFields.B).to.include({ color: 'pink', borderColor: 'transparent' });
  });

  it('keeps shapes, texts at the ends and its caption, also without arrows', async () => {
    const graph = await read(`graph { rankdir=LR; splines=ortho; label="Who signs"; labelloc=t; ranksep="1 equally"
      a [shape=diamond xlabel=new]; b [peripheries=2]; c [shape=point]; d [shape=box style="rounded,filled,dashed" color=gold]
      a -- b [headlabel=1, taillabel=many, constraint=false]; b -- c [minlen=2] }`);
    expect(column(graph.nodes, 'nodeShape')).to.eql(['diamond', 'double-circle', 'point', 'text']);
    expect(graph.nodes.map(drawnText)).to.eql(['a', 'b', '', 'd']);
    expect(graph.nodes[0].badge).to.equal('new');
    expect(graph.nodes[3]).to.include({ color: 'gold' }).and.have.property('borderDash');
    expect(graph.links[0]).to.include({ sourceText: 'many', targetText: '1', constrains: false });
    expect(graph.links[1].minLength).to.equal(2);
    expect(graph).to.include({ caption: 'Who signs', captionPosition: 'top' });
    expect(graph.defaultOptions).to.include({ layoutDirection: 'lr', linkRouting: 'orthogonal', rankGap: 22.6 });
  });

  it("has the nearest marker for each of Graphviz's arrows", async () => {
    const wanted = {
      onormal: 'triangle',
      lvee: 'open-arrow',
      odiamond: 'open-diamond',
      crowodot: 'zero-or-many',
      teetee: 'one',
      nonetee: 'bar',
      crowtee: 'one-or-many',
    };
    const edges = Object.keys(wanted).map((name) => `a -> b [dir=both arrowtail=${name}]`);
    const { links } = await read(`digraph { ${edges.join(' ')} }`);
    expect(column(links, 'sourceMarker')).to.eql(Object.values(wanted));
    expect(links[0].targetMarker).to.equal('arrow');
  });

  it('has a bold outline that is twice the usual tenth of an em', async () => {
    const { nodes } = await read('digraph { a [style=bold]; b [penwidth=2]; a -> b -> c }');
    expect(column(nodes, 'borderWidth')).to.eql([0.88, 0.88, undefined]);
  });

  it('does not wrap lines of code again', async () => {
    const line = '%sum = add nsw i32 %first_operand, %second_operand';
    const graph = await read(`digraph { a [shape=box label="entry:\\l${line}\\l"] }`);
    expect(graph.nodes[0].textAlign).to.equal('left');
    expect(graph.defaultOptions.textMaxWidth).to.be.above(0.6 * line.length);
  });

  it('keeps the colours of a Brewer scheme apart, and in order', async () => {
    const fillsOf = async (scheme) =>
      column(
        (await read(`digraph { node [style=filled colorscheme=${scheme}] a [color=1] b [color=2] c [color=3] }`)).nodes,
        'color',
      );
    const blues = await fillsOf('blues3');
    expect(blues).to.eql([...new Set(blues)].sort().reverse());
    expect(new Set(await fillsOf('set312')).size).to.equal(3);
  });

  it('is not made of a weighted network', async () => {
    const graph = await read('strict graph { a -- b [weight=1]; b -- c [weight=9]; a [color=red] }');
    expect([column(graph.links, 'width'), graph.nodes[0].color]).to.eql([[undefined, 5], 'red']);
    expect(graph).to.not.have.property('defaultOptions');
  });
});

describe('DOT, beside Graphviz', () => {
  const word = fc.constantFrom(
    'a',
    'two  words',
    'x\\|y',
    '\\<t\\>',
    'l\\l',
    'r\\r',
    'one\\ntwo',
    'p\\lq\\r',
    '&amp;',
    '\\N',
  );
  const { fields } = fc.letrec((tie) => ({
    fields: fc.array(tie('field'), { minLength: 1, maxLength: 3 }).map((list) => list.join('|')),
    field: fc.oneof(
      { maxDepth: 3 },
      word,
      word.map((text) => ` <p> ${text}`),
      tie('fields').map((text) => `{${text}}`),
    ),
  }));
  const textsOf = ({ _ldraw_ }) => _ldraw_.filter(({ op }) => op === 'T');

  it('has the same fields in a record, with the same alignment and in the same places', () =>
    fc.assert(
      fc.asyncProperty(fields, fc.constantFrom('TB', 'LR'), async (label, rankdir) => {
        const source = `digraph { rankdir=${rankdir}; n [shape=record label="{{first|${label}}}|last"] }`;
        const [theirs] = viz.renderJSON(source).objects;
        const [node] = (await read(source)).nodes;
        const rows = node.shownText
          ? [{ cells: [{ text: node.shownText, align: 'center' }] }, ...node.rows]
          : node.rows;
        const leaves = leavesOf(rows);
        const lines = leaves.flatMap(({ text, align }) =>
          text.split('\n').map((line, i) => `${(Array.isArray(align) ? align[i] : align)[0]} ${line}`),
        );
        expect(lines).to.eql(textsOf(theirs).map(({ align, text }) => `${align} ${text}`));

        const rects = theirs.rects.split(' ').map((rect) => rect.split(',').map(Number));
        const rectOf = (cell) => rects[leaves.indexOf(cell.rows ? leavesOf(cell.rows)[0] : cell)];
        const check = (table) =>
          table.forEach(({ cells }, i) => {
            if (i) expect(rectOf(cells[0])[3]).to.be.below(rectOf(table[i - 1].cells[0])[3]);
            cells.forEach((cell, j) => {
              if (j) expect(rectOf(cell)[0]).to.be.above(rectOf(cells[j - 1])[0]);
              if (cell.rows) check(cell.rows);
            });
          });
        check(rows);
      }),
      RUNS,
    ));

  it('has the same texts in a table', () => {
    const cell = fc.constantFrom(
      'x',
      '<b>bold</b>',
      'a<br/>b',
      '&lt;&eacute;&#65;',
      '<i>i</i><br/><u>u</u>',
      '<table><tr><td>1</td><td>2</td></tr></table>',
    );
    const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 3 }), { minLength: 1, maxLength: 3 });
    return fc.assert(
      fc.asyncProperty(table, async (rows) => {
        const html = rows.map((cells) => `<tr>${cells.map((text) => `<td>${text}</td>`).join('')}</tr>`).join('\n');
        const source = `digraph { n [label=<<table>${html}</table>>] }`;
        const lines = leavesOf((await read(source)).nodes[0].rows).flatMap(({ text }) => text.split('\n'));
        expect(lines).to.eql(column(textsOf(viz.renderJSON(source).objects[0]), 'text'));
      }),
      RUNS,
    );
  });

  it('has arrows at the same ends', async () => {
    const names = ['normal', 'none', 'odot'];
    const cases = ['forward', 'back', 'both', 'none'].flatMap((dir) =>
      names.flatMap((head) => names.map((tail) => `t -> h [dir=${dir} arrowhead=${head} arrowtail=${tail}]`)),
    );
    const source = `digraph { ${cases.join('\n')} }`;
    const ours = (await read(source)).links.map(({ source, sourceMarker, targetMarker, directed }) => {
      const ends = [!!sourceMarker, !!targetMarker || directed];
      return source === 't' ? ends : ends.reverse();
    });
    expect(ours).to.eql(viz.renderJSON(source).edges.map((edge) => [!!edge._tdraw_, !!edge._hdraw_]));
  });

  it('puts the same nodes on one rank', async () => {
    const source = `digraph { a -> b -> c -> d -> e -> f; x -> y; z
      { rank=same; b; x } { rank=same; x; z } { rank=sink; y } { rank=max; f } }`;
    const { nodes } = await read(source);
    const heights = new Map(viz.renderJSON(source).objects.map(({ name, pos }) => [name, pos?.split(',')[1]]));
    const ranked = nodes.filter(({ sameRank }) => sameRank !== undefined);
    expect(column(ranked, 'id')).to.have.members([...'bxzyf']);
    for (const a of ranked)
      for (const b of ranked) expect(a.sameRank === b.sameRank).to.equal(heights.get(a.id) === heights.get(b.id));
  });

  it('keeps the sizes and the splines of its layout', async () => {
    const source = 'digraph { a [shape=box width=2]; a -> b -> c; a -> c [dir=back] }';
    const graph = await read(viz.renderString(source, { format: 'dot' }));
    expect(graph.nodes[0]).to.include({ boxWidth: 144, boxHeight: 36 });
    expect(graph.defaultOptions).to.not.have.property('layout');
    expect(pairs(graph)).to.have.members(['a>b', 'b>c', 'c>a']);
    const nodes = new Map(graph.nodes.map((node) => [node.id, node]));
    for (const { source, target, bends } of graph.links) {
      for (const [id, [x, y]] of [
        [source, bends[0]],
        [target, bends.at(-1)],
      ]) {
        const { fx, fy, boxWidth, boxHeight } = nodes.get(id);
        expect(Math.max(Math.abs(x - fx) / boxWidth, Math.abs(y - fy) / boxHeight)).to.be.within(0.3, 0.56);
      }
    }
  });
});
