import { expect } from 'chai';
import { column, read } from './support.js';
import { YED_GRAPHML } from './yed-samples.js';

const linesOf = ({ rows }) =>
  rows?.map(({ cells: [cell] }) =>
    [cell.text, ...['bold', 'italic', 'underline'].filter((name) => cell[name])].join(':'),
  );
const flowchart = (...lines) => read(['flowchart TD', ...lines].join('\n'));

describe('emphasis', () => {
  it("of Mermaid's HTML is kept line by line, in the style of most letters", async () => {
    const { nodes } = await flowchart('a[("<b>Store</b> (1)<br>one <em>of</em> many<br>more<br><i>x<br>y</i>")]');
    expect(nodes[0]).to.include({ shape: 'cylinder', name: 'Store (1)\none of many\nmore\nx\ny', shownText: '' });
    expect(linesOf(nodes[0])).to.eql(['Store (1):bold', 'one of many\nmore', 'x\ny:italic']);
  });

  it("of Mermaid's Markdown is kept, and signs that pair with none are text", async () => {
    const { nodes } = await flowchart('a["`**A**\n_snake_case_\n***both***`"]', 'b["`SELECT *, _id, a_b * 2`"]');
    expect(linesOf(nodes[0])).to.eql(['A:bold', 'snake_case:italic', 'both:bold:italic']);
    expect(nodes[1]).to.include({ name: 'SELECT *, _id, a_b * 2' }).and.not.have.property('rows');
  });

  it("and sizes come from Mermaid's styles, as do a subgraph's dashes", async () => {
    const { nodes, groupFields } = await flowchart(
      'subgraph s\na:::big --> b@{ shape: fork } --> c\nend',
      'classDef big font-size:32px,font-weight:bold',
      'class b big',
      'style s stroke-dasharray: 8 4',
    );
    expect(nodes.map(linesOf)).to.eql([['a:bold'], undefined, undefined]);
    expect(column(nodes, 'val')).to.eql([4, 4, undefined]);
    expect(groupFields.s.borderDash).to.eql([2.2, 1.1]);
  });

  it("and alignment are read in a state's note and in a tag's style", async () => {
    const { nodes, links } = await read('stateDiagram\na --> b : *go*\nnote left of a : **Careful**');
    expect([links[0].name, nodes[2].name, ...linesOf(nodes[2])]).to.eql(['go', 'Careful', 'Careful:bold']);
    const list = await flowchart(`a["<div style='text-align: left'>one<br>two</div>"] --> b["align=left"]`);
    expect(column(list.nodes, 'textAlign')).to.eql(['left', undefined]);
  });

  it("marks the keys and the weak entities of yEd's ER diagrams", async () => {
    const weak = '<y:StyleProperties><y:Property name="doubleBorder" value="true"/></y:StyleProperties>';
    const { nodes } = await read(
      YED_GRAPHML.replace('<y:NodeLabel>step', `${weak}<y:NodeLabel underlinedText="true">step`),
    );
    expect(linesOf(nodes[1])).to.eql(['Paid?', 'step 2:underline']);
    expect(nodes[1].borderWidth).to.equal(3);
  });

  it('gives way where a line must wrap', async () => {
    const { nodes } = await flowchart(`a["<b>${'many words '.repeat(9)}</b>"]`);
    expect(nodes[0]).to.not.have.any.keys('rows', 'shownText');
  });

  it("marks the static members of yEd's classes", async () => {
    const members = '<![CDATA[<html><u>of&lt; T>(< U>)</u><br>size()</html>]]>';
    const { nodes } = await read(YED_GRAPHML.replace('total()', members));
    expect(linesOf(nodes[2]).slice(2)).to.eql(['of< T>(< U>):underline', 'size()']);
  });

  it("comes from the font of yEd's labels, if they fit their shape", async () => {
    const drawing = (width) =>
      `graph [ node [ id 0 graphics [ x 0 y 0 w ${width} h 30 type "ellipse" ] LabelGraphics [ text "Start" fontStyle "bold" ] ] ]`;
    expect(linesOf((await read(drawing(90))).nodes[0])).to.eql(['Start:bold']);
    expect((await read(drawing(10))).nodes[0]).to.not.have.property('rows');
  });
});
