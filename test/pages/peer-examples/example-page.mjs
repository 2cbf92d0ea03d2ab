/* global captured, clock */
import { fileURLToPath } from 'node:url';

const VIEWPORT = { width: 800, height: 600 };

/** One example with one library, on a clock that only the test moves. */
export class ExamplePage {
  problems = [];

  static async create(site, browser, library) {
    const example = Object.assign(new ExamplePage(), { site, library });
    example.page = await site.newPage(browser, VIEWPORT, example.problems);
    await example.page.addInitScript({ path: fileURLToPath(new URL('clock.js', import.meta.url)) });
    return example;
  }

  async open(name) {
    this.problems.length = 0;
    await this.page.setViewportSize(VIEWPORT);
    await this.page.mouse.move(0, 0);
    await this.page.goto(this.site.urlOf(name, this.library));
    await this.read(async (needsNodes) => {
      while (!window.captured || (needsNodes && !captured.graphData().nodes.length)) await clock.nextTask();
    }, name !== 'build-a-graph');
    // Particles start when their code arrives, so time waits for that download.
    await this.read(() => import('/dist/force-graph.particles.min.js').then(clock.nextTask));
  }

  read(inPage, value) {
    return this.page.evaluate(inPage, value);
  }

  frames(count) {
    return this.read((count) => clock.frames(count), count);
  }

  /** Lets the layout run for some frames. Time waits for compat's worker. */
  run(count) {
    if (this.library === 'peer') return this.frames(count);
    return this.read(async (count) => {
      const container = document.querySelector('.force-graph-container');
      let waiting = true;
      let running = captured.graphData().nodes.length > 0;
      captured.onEngineTick(() => (waiting = false));
      const onStop = captured.onEngineStop();
      captured.onEngineStop(() => ((running = false), onStop()));
      for (let i = 0; i < count; i++, waiting = true) {
        await clock.frame();
        while (waiting && running && container.engine.thread === 'worker') await clock.frame(0);
      }
      captured.onEngineStop(onStop);
    }, count);
  }

  /** Stops the layout, and returns it. */
  freeze() {
    return this.read(async () => {
      captured.onEngineStop(undefined).cooldownTicks(0);
      await clock.frames(1);
      const { nodes, links } = captured.graphData();
      return {
        nodes: nodes.map(({ x, y, color }) => ({ x, y, color })),
        links: links.map(({ source, target, color }) => ({ source: source.index, target: target.index, color })),
        view: { k: captured.zoom(), ...captured.centerAt() },
      };
    });
  }

  /** Puts the nodes and the view where `layout` has them, through the public API. */
  impose(layout) {
    return this.read(async ({ nodes, view }) => {
      captured.graphData().nodes.forEach((node, i) => {
        const { x, y } = nodes[i];
        Object.assign(node, { x, y }, node.fx != null && { fx: x }, node.fy != null && { fy: y });
      });
      captured.zoom(view.k).centerAt(view.x, view.y).nodeRelSize(captured.nodeRelSize());
      await clock.frames(1);
    }, layout);
  }

  /** Where the middle of these nodes, given by their places in the data, lies in the page. */
  pointOf(...indices) {
    return this.read((indices) => {
      const { nodes } = captured.graphData();
      const mean = (axis) => indices.reduce((sum, i) => sum + nodes[i][axis], 0) / indices.length;
      const { x, y } = captured.graph2ScreenCoords(mean('x'), mean('y'));
      const box = document.querySelector('#graph canvas').getBoundingClientRect();
      return { x: Math.round(box.x + x), y: Math.round(box.y + y) };
    }, indices);
  }

  async hover({ x, y }) {
    // The peer picks from a hidden canvas, which it repaints at most once in 800 ms.
    if (this.library === 'peer') await this.read(() => void (clock.skip(1000), captured.nodeVal(captured.nodeVal())));
    await this.frames(1);
    await this.page.mouse.move(x, y);
    await this.frames(2);
  }

  async click(point, button = 'left') {
    await this.hover(point);
    await this.page.mouse.down({ button });
    await this.page.mouse.up({ button });
    await this.frames(2);
  }

  async drag(from, to) {
    await this.hover(from);
    await this.page.mouse.down();
    for (const share of [0.25, 0.5, 0.75, 1]) {
      await this.page.mouse.move(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share);
      await this.frames(2);
    }
    await this.page.mouse.up();
    await this.frames(2);
  }
}
