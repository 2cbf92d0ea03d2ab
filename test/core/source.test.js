import { expect } from '@open-wc/testing';
import { randomTree } from '../../demo/generators.js';
import { attach, create, failureOf, mount, nextEvent, part, pixelAt, record, urlOf } from '../support/graph.js';
import { mouse, skipAnimations } from '../support/input.js';

skipAnimations();

const ids = (element) => element.nodes.map(({ id }) => id);
const messageIn = (element) => part(element, 'message')?.textContent.trim();

describe('src', () => {
  it('shows a file from Gephi where, how large and in what colour it was', async () => {
    const node = (id, y, color) =>
      `<node id="${id}"><viz:position x="0" y="${y}"/><viz:size value="20"/><viz:color hex="${color}"/></node>`;
    const file = `<gexf><graph>${node('up', 50, '#ff0000')}${node('down', -50, '#0000ff')}<edge source="up" target="down"/></graph></gexf>`;
    const element = await mount({ src: urlOf(file) });
    expect(pixelAt(element, { x: 18, y: -50 })).to.eql([255, 0, 0, 255]);
    expect(pixelAt(element, { x: 18, y: 50 })).to.eql([0, 0, 255, 255]);
    expect(pixelAt(element, { x: 22, y: 50 })[3]).to.equal(0);
  });

  it("draws a file's hidden links, dashes and text boxes, unless the page says otherwise", async () => {
    const dot = `graph { a [pos="0,0"]; b [pos="120,0"]; c [pos="0,120"]; edge [penwidth=6]
      a -- b [style=invis]; a -- c [style=dashed] }`;
    const element = await mount({ src: urlOf(dot) });
    const alphas = Array.from({ length: 30 }, (_, i) => pixelAt(element, { x: 0, y: -40 - i })[3]);
    expect([Math.min(...alphas), Math.max(...alphas) > 0]).to.eql([0, true]);
    expect(pixelAt(element, { x: 60, y: 0 })[3]).to.equal(0);
    await Object.assign(element, { linkVisibility: true }).whenSettled();
    expect(pixelAt(element, { x: 60, y: 0 })[3]).to.be.above(0);

    const card = {
      id: 'a',
      type: 'text',
      text: 'A wide card',
      color: '#ff0000',
      x: -50,
      y: -20,
      width: 100,
      height: 40,
    };
    await Object.assign(element, { src: urlOf(JSON.stringify({ nodes: [card] })) }).whenSettled();
    expect(pixelAt(element, { x: 30, y: 0 })[3]).to.equal(255);
    await Object.assign(element, {
      data: { nodes: [{ id: 'a', name: card.text, shape: 'text', fx: 0, fy: 0 }] },
    }).whenSettled();
    expect(pixelAt(element, { x: 8, y: 0 })[3]).to.equal(0);
  });

  it('shows another diagram of a file when only the fragment changes', async () => {
    const url = urlOf('digraph { a -> b } digraph { c -> d }');
    const element = await mount({ src: `${url}#2` });
    record(element, 'graph-error');
    expect(ids(element)).to.eql(['c', 'd']);
    await Object.assign(element, { src: `${url}#1` }).whenSettled();
    expect(ids(element)).to.eql(['a', 'b']);
    expect((await failureOf(element.load(`${url}#3`))).message).to.match(/There is no graph #3/);
    expect(ids(element)).to.eql(['a', 'b']);
  });

  it('says nothing of a download that fails because the page is left, and tries again on return', async () => {
    const { fetch } = window;
    const requested = new Promise((resolve) => {
      window.fetch = () => new Promise((_, reject) => resolve(reject));
    });
    const element = create({ src: urlOf('from,to\na,b\n') });
    const errors = record(element, 'graph-error');
    const cancel = await requested.finally(() => (window.fetch = fetch));
    dispatchEvent(new Event('pagehide'));
    cancel(new TypeError('Failed to fetch'));
    await new Promise(requestAnimationFrame);
    dispatchEvent(new Event('pageshow'));
    await element.whenSettled();
    expect([errors, ids(element)]).to.eql([[], ['a', 'b']]);
  });

  it('joins nodes-src, and follows format', async () => {
    const element = await mount(
      {},
      { src: urlOf('0,1,2\n2,0,1\n1,2,0\n'), 'nodes-src': urlOf('id,team\n0,x\n1,y\n2,z\n') },
    );
    expect([element.links.length, element.getNode(1).team]).to.eql([6, 'y']);
    element.format = 'edgelist';
    await element.whenSettled();
    expect(element.links).to.have.length(3);
  });

  it('reads the file again for other key fields', async () => {
    const element = create({ src: urlOf('who,whom,via,times\na,b,c,1\n') });
    const errors = record(element, 'graph-error');
    expect((await failureOf(element.whenSettled())).message).to.include('link-source');
    await Object.assign(element, { linkSource: 'who', linkTarget: 'whom', nodeId: 'key' }).whenSettled();
    expect(element.links[0].target).to.equal(element.getNode('b'));
    await Object.assign(element, { linkTarget: 'via' }).whenSettled();
    expect(element.links[0].target.key).to.equal('c');
    expect(errors).to.have.length(1);
  });

  it('gives way to newer data, but not to data that is unset', async () => {
    const element = await mount({ data: { nodes: [{ id: 'first' }] } });
    element.src = urlOf('a,b');
    await element.updateComplete;
    await Object.assign(element, { data: undefined }).whenSettled();
    expect(ids(element)).to.eql(['a', 'b']);
    element.src = urlOf('c,d');
    await element.updateComplete;
    await Object.assign(element, { data: { nodes: [{ id: 'newer' }] } }).whenSettled();
    expect(ids(element)).to.eql(['newer']);
    await Object.assign(element, { data: undefined }).whenSettled();
    expect(ids(element)).to.eql(['c', 'd']);
  });

  it('takes its graph with it when removed', async () => {
    const element = await mount({}, { src: urlOf('a,b') });
    element.removeAttribute('src');
    await element.whenSettled();
    expect([ids(element), messageIn(element)]).to.eql([[], 'No data']);
  });

  it("passes the reader's warnings on", async () => {
    const element = create({ src: urlOf('from,to\na,b\nc,\n') });
    const warnings = record(element, 'graph-warning');
    await element.whenSettled();
    expect(warnings.map(({ code }) => code)).to.eql(['left-out']);
  });

  it('hands traces to their option', async () => {
    const traces = [{ hops: [{ id: 'a' }, { id: 'b' }] }];
    for (const content of [traces, { traces }]) {
      const element = await mount({ src: urlOf(JSON.stringify(content)) });
      expect(element.traces).to.eql(traces);
    }
  });
});

describe('load()', () => {
  it('shows the last of several files', async () => {
    const element = create();
    const loads = record(element, 'graph-load');
    await Promise.all([element.load(new Blob(['graph { a }'])), element.load(new Blob(['b c']))]);
    await element.whenSettled();
    expect([ids(element), loads]).to.eql([['b', 'c'], [{ nodeCount: 2, linkCount: 1 }]]);
  });

  it('joins a table of nodes, also when it reads the files again, and only to that file', async () => {
    const element = create();
    const kinds = () => Object.fromEntries(element.nodes.map(({ id, kind }) => [id, kind]));
    const links = new File(['source,target,via\na,b,c'], 'links.csv');
    await element.load(links, { nodeTable: new File(['id,kind\na,herb\nb,nut\nc,fruit'], 'nodes.csv') });
    expect(kinds()).to.eql({ a: 'herb', b: 'nut', c: 'fruit' });
    element.linkTarget = 'via';
    await element.whenSettled();
    expect(element.links[0].target.kind).to.equal('fruit');
    await element.load(links);
    expect(kinds()).to.eql({ a: undefined, c: undefined });
  });

  it('says so when it is given no file, as by a file input that was cancelled', async () => {
    const element = create();
    record(element, 'graph-error');
    const { message } = await failureOf(element.load(undefined));
    expect(message).to.equal('The file could not be loaded: undefined is no File or Blob.');
  });

  it('rejects on a bad file, whose message lies clear of the last graph until it is dismissed', async () => {
    const element = await mount({ data: { nodes: [{ id: 'kept', color: 'red' }] } });
    const errors = record(element, 'graph-error');
    const error = await failureOf(element.load(new File(['graph {\n"<b>" <i>'], 'cut.dot')));
    expect(await failureOf(element.whenSettled())).to.equal(error);
    expect(errors).to.eql([{ code: 'parse-error', message: error.message }]);
    expect(messageIn(element)).to.match(/^cut.dot: Line 2/);
    expect(pixelAt(element, element.nodes[0])).to.eql([255, 0, 0, 255]);
    const box = element.getBoundingClientRect();
    expect(element.shadowRoot.elementFromPoint(box.x + 200, box.y + 150)).to.equal(part(element, 'canvas'));

    const button = part(element, 'message').querySelector('button').getBoundingClientRect();
    await mouse.click({ x: button.x + button.width / 2, y: button.y + button.height / 2 });
    expect(messageIn(element)).to.be.undefined;
  });
});

describe('an inline script', () => {
  function withScript(text) {
    const element = create();
    element.append(Object.assign(document.createElement('script'), { type: 'application/json', text }));
    return element;
  }

  it('is shown, and followed as it changes', async () => {
    const element = withScript('{"nodes": [{"id": "a"}]}');
    await element.whenSettled();
    expect(ids(element)).to.eql(['a']);
    element.firstChild.text = '{"edges": [{"from": "b", "to": "c"}]}';
    await nextEvent(element, 'graph-load');
    expect(ids(element)).to.eql(['b', 'c']);
  });

  it('fails with its line', async () => {
    const element = withScript('{"nodes":\n[oops]}');
    record(element, 'graph-error');
    expect((await failureOf(element.whenSettled())).message).to.match(/^The inline script: Line 2/);
  });
});

describe('a large file', () => {
  const COUNT = 200_000;
  const small = { nodes: [{ id: 7, name: 'old' }, { id: 'gone' }], links: [{ source: 7, target: 'gone' }] };
  const state = (element) => JSON.stringify(element.nodes.map(({ id, name, index }) => [id, name, index]));
  let file;
  before(() => {
    const json = JSON.stringify(randomTree(COUNT));
    // With the records in the first half of the file, no fraction above a half can come from reading them.
    file = new Blob([json, ' '.repeat(json.length)]);
  });

  function whileJoining(element, listener) {
    element.addEventListener('graph-progress', ({ detail: { phase, fraction } }) => {
      if (phase === 'parse' && fraction > 0.7 && fraction < 1) listener(fraction);
    });
  }

  it('is joined over many tasks, in all of which the last graph is whole', async () => {
    const element = await mount({ data: small, cooldownTicks: 0 });
    const [before, node] = [state(element), element.getNode(7)];
    const [seen, fractions] = [[], []];
    whileJoining(element, (fraction) => fractions.push(fraction) && seen.push(state(element)));
    await element.load(file);
    expect(seen.length).to.be.above(1);
    expect([...new Set(seen)]).to.eql([before]);
    expect(fractions).to.eql(fractions.toSorted((a, b) => a - b));
    expect([element.nodes.length, element.links.length]).to.eql([COUNT, COUNT - 1]);
    expect(element.nodes[7]).to.equal(node).and.include({ index: 7 }).and.not.have.property('name');
  });

  it('leaves no trace when a load that fails cancels it halfway', async () => {
    const element = await mount({ data: small });
    const before = state(element);
    const loads = record(element, 'graph-load');
    record(element, 'graph-error');
    whileJoining(element, () => (element.src ??= urlOf('{"nodes": [')));
    await element.load(file);
    expect((await failureOf(element.whenSettled())).code).to.equal('parse-error');
    expect([state(element), loads]).to.eql([before, []]);
  });
});

describe('the slots', () => {
  it('replace the messages, each in its state', async () => {
    const element = document.createElement('force-graph');
    for (const slot of ['loading', 'empty', 'error']) {
      element.append(Object.assign(document.createElement('p'), { slot, textContent: slot }));
    }
    const shown = async () => {
      await element.updateComplete;
      return [...element.children].filter((child) => child.offsetWidth).map(({ slot }) => slot);
    };
    record(attach(element), 'graph-error');
    expect(await shown()).to.eql(['empty']);
    element.src = urlOf('{"nodes": [');
    expect(await shown()).to.eql(['loading']);
    await failureOf(element.whenSettled());
    expect(await shown()).to.eql(['error']);
    await element.load(new Blob(['a,b']));
    expect(await shown()).to.eql([]);
  });
});
