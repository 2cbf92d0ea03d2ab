import { expect } from '@open-wc/testing';
import { attach, frames, until } from '../support/graph.js';
import { mouse } from '../support/input.js';
import { create, find, onPage, pair, showStill, withBoth } from './support.js';

const labelOf = (graph) => find(graph, '.float-tooltip-kap');

async function showLabel(graph, name) {
  const data = pair();
  data.nodes[0].name = name;
  await mouse.move({ x: 700, y: 500 });
  await showStill(graph, data);
  await mouse.move(onPage(graph, data.nodes[0]));
  await until(() => labelOf(graph).checkVisibility());
  return labelOf(graph);
}

describe('the labels of compat', () => {
  withBoth("are HTML, in the reach of the page's CSS", async (Library) => {
    attach(document.createElement('style')).textContent = '.note { color: red } .float-tooltip-kap { margin: 2px }';
    const html = '<b class="note">Ada</b><br><i style="font-size: 20px">1815</i>';
    const label = await showLabel(create(Library), html);
    expect(label.innerHTML).to.equal(html);
    expect(getComputedStyle(label.firstChild).color).to.equal('rgb(255, 0, 0)');
    const { margin, backgroundColor } = getComputedStyle(label);
    expect([margin, backgroundColor]).to.eql(['2px', 'rgba(0, 0, 0, 0.6)']);
  });

  withBoth('take an element', async (Library) => {
    const content = Object.assign(document.createElement('b'), { textContent: 'Ada' });
    expect((await showLabel(create(Library), content)).querySelector('b').textContent).to.equal('Ada');
  });

  it('lose scripts, handlers, script URLs and style sheets', async () => {
    const label = await showLabel(
      create(),
      `Ada<script>window.ran = 1</script><img src="data:," onerror="window.ran = 2"><a href="javascript:void 0">b</a>
      <iframe srcdoc="<script>parent.ran = 3</script>"></iframe><style>body { display: none }</style>`,
    );
    await label.querySelector('img').decode().catch(Boolean);
    await frames(2);
    expect(label.innerHTML.trim()).to.equal('Ada<img src="data:,"><a>b</a>');
    expect(window.ran).to.be.undefined;
  });

  it('follow their accessor, keep their DOM while the text stays, and hide with null', async () => {
    const graph = create().autoPauseRedraw(false);
    const { firstChild } = await showLabel(graph, '<b>Ada</b>');
    await frames(3);
    expect(labelOf(graph).contains(firstChild)).to.be.true;
    graph.nodeLabel('id');
    await until(() => labelOf(graph).textContent === 'a');
    graph.nodeLabel(null);
    await until(() => !labelOf(graph).checkVisibility());
  });

  it('show for links', async () => {
    const graph = create().linkLabel(({ source, target }) => `${source.id} &rarr; ${target.id}`);
    await showStill(graph);
    await mouse.move(onPage(graph, { x: 0, y: 0 }));
    await until(() => labelOf(graph).checkVisibility());
    expect(labelOf(graph).textContent).to.equal('a → b');
  });
});
