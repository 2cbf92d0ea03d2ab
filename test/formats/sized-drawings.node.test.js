import { expect } from 'chai';
import ELK from 'elkjs';
import { column, pairs, read } from './support.js';
import { YED_GML, YED_GRAPHML } from './yed-samples.js';

const fontSizeOf = ({ val }) => Math.round(4.4 * Math.sqrt(val));

describe('a drawing keeps its sizes, shapes and bends', () => {
  it("from yEd's GraphML", async () => {
    const graph = await read(YED_GRAPHML);
    const [frame, ask, cart] = graph.nodes;
    expect(frame).to.include({ boxWidth: 500, boxHeight: 320, color: 'transparent', borderWidth: 2 });
    expect(ask).to.include({ shape: 'diamond', name: 'Paid?', shownText: 'Paid?\nstep 2', textColor: '#800000' });
    expect(graph.nodes.map(fontSizeOf)).to.eql([12, 22, 12]);
    expect(cart).to.include({ shape: 'card', shownText: '«entity»\nCart' });
    expect(cart.rows.map(({ cells, divider }) => [cells[0].text, !!divider]).join()).to.equal(
      'id,false,items,false,total(),true',
    );

    const [turned, curved] = graph.links;
    expect(pairs(graph)).to.eql(['ask>cart', 'ask>cart']);
    expect(turned).to.include({ targetMarker: 'open-diamond', targetText: '1', shownText: 'fills' });
    expect(turned.bends.join(' ')).to.equal('120,120 120,240 300,240');
    expect(curved).to.include({ sourceMarker: 'one', targetMarker: 'zero-or-many' });
    expect(curved.bends).to.deep.include([340, 90]).and.have.length.above(5);
    expect(graph.defaultOptions).to.include({ diagram: true, linkBends: 'bends' }).and.not.have.property('layout');
  });

  it("and the dashes of yEd's groups", async () => {
    const group = `<node id="g" yfiles.foldertype="group"><data key="n"><y:GroupNode><y:Geometry x="0" y="0" width="600" height="400"/>
      <y:BorderStyle type="dashed"/></y:GroupNode></data><graph>$&</graph></node>`;
    const { groupFields } = await read(YED_GRAPHML.replace(/<node id="cart"[^]*?<\/node>/, group));
    expect(groupFields.g.borderDash).to.eql([6, 4.5]);
  });

  it("from yEd's GML", async () => {
    const { nodes, links } = await read(YED_GML);
    expect(nodes[0]).to.include({ shape: 'cylinder', boxWidth: 80, borderColor: '#000080' });
    expect(nodes[1].shape).to.equal('hexagon');
    expect(links[0]).to.include({ sourceMarker: 'diamond', targetMarker: 'triangle', name: 'feeds', targetText: 'n' });
    expect(links[0].bends.join(' ')).to.equal('40,0 200,0 200,100');
  });

  it('unless it waits for yEd to lay it out', async () => {
    const graph = await read(YED_GRAPHML.replace(/Geometry x="\d+" y="\d+"/g, 'Geometry'));
    expect(graph.defaultOptions).to.include({ layout: 'layered' }).and.not.have.any.keys('nodeWidth', 'linkBends');
  });

  it('from JSON Canvas', async () => {
    const long = 'word '.repeat(60).trim();
    const card = (id, text, more) => ({ id, type: 'text', text, x: 0, y: 0, width: 300, height: 200, ...more });
    const nodes = [card('a', '# Plan\n\n- one\n- [x] **two**'), card('b', long, { x: 400, color: '#ff0000' })];
    const edges = [
      { id: 'e', fromNode: 'a', fromSide: 'right', fromEnd: 'arrow', toNode: 'b', toSide: 'top', toEnd: 'none' },
    ];
    const graph = await read(JSON.stringify({ nodes, edges }));
    expect(graph.nodes[0]).to.deep.include({
      shownText: 'Plan',
      rows: ['• one\n☑ two'],
      boxWidth: 300,
      textAlign: 'left',
    });
    expect(graph.nodes[1]).to.include({ shownText: long, borderColor: '#ff0000' });
    expect(graph.links[0]).to.include({ source: 'b', sourcePort: 'n', targetPort: 'e' });
  });

  it('from ELK, at any level', async () => {
    const box = (id) => ({ id, width: 60, height: 30 });
    const edges = ['ab', 'bc', 'ca'].map((id) => ({ id, sources: [id[0]], targets: [id[1]] }));
    const layoutOptions = { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' };
    const children = [box('a'), { id: 'g', children: [box('b'), box('c')] }];
    const graph = await read(JSON.stringify(await new ELK().layout({ id: 'root', layoutOptions, children, edges })));
    expect(column(graph.nodes, 'boxWidth')).to.eql([60, 60, 60]);
    const reach = (id, [x, y]) => {
      const { fx, fy } = graph.nodes.find((node) => node.id === id);
      return Math.max(Math.abs(x - fx) / 30, Math.abs(y - fy) / 15);
    };
    for (const { source, target, bends } of graph.links)
      expect(reach(source, bends[0]) + reach(target, bends.at(-1))).to.be.closeTo(2, 0.01);
  });
});
