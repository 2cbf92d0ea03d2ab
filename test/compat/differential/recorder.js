// Runs in the page. A program gets a `Recorder`, and all that it can observe goes into one log.

/* global clock, input */

const CALLBACKS =
  'NodeClick NodeRightClick NodeHover NodeDrag NodeDragEnd LinkClick LinkRightClick LinkHover BackgroundClick BackgroundRightClick Zoom ZoomEnd EngineTick EngineStop'
    .split(' ')
    .map((name) => `on${name}`);
const CELL = 20;

const isLink = (value) => 'source' in value && 'target' in value;
const nameOf = (end) => (typeof end === 'object' ? `node ${end?.id}` : end);

/** A value as JSON can carry it, with nodes and links by name. */
function describe(value) {
  if (value === undefined || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
  if (typeof value === 'function') return 'a function';
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(describe);
  if (value instanceof Event) return `${value.type} ${value.button}`;
  if (isLink(value)) return `link ${nameOf(value.source)}, ${nameOf(value.target)}`;
  if ('id' in value) return nameOf(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, describe(item)]));
}

/** The fields of a node or link. compat has no `__photons`. */
function fieldsOf(item, ignored) {
  const keys = Object.keys(item).filter((key) => key !== '__photons' && !ignored.includes(key));
  return Object.fromEntries(keys.sort().map((key) => [key, describe(item[key])]));
}

export function tree(count) {
  const nodes = Array.from({ length: count }, (_, id) => ({ id, name: `Node ${id}`, group: id % 3 }));
  return { nodes, links: nodes.slice(1).map(({ id }) => ({ source: (id - 1) >> 1, target: id })) };
}

export const pair = () => ({
  nodes: [
    { id: 'a', name: 'Ada', x: -40, y: 0 },
    { id: 'b', name: 'Bo', x: 40, y: 0 },
  ],
  links: [{ source: 'a', target: 'b' }],
});

export class Recorder {
  log = [];
  container = document.body.appendChild(document.createElement('div'));
  #cleanUps = [];
  #controller = new AbortController();

  /** `libraries` holds `ForceGraph` and `ForceGraph2D`. */
  constructor(libraries) {
    Object.assign(this, libraries);
    this.listen(window, 'error', (event) => (this.note('uncaught', event.message), event.preventDefault()));
  }

  get canvas() {
    return this.container.querySelector('canvas');
  }

  /** A 400×300 graph. */
  create() {
    const graph = new this.ForceGraph(this.container).width(400).height(300);
    this.afterwards(() => graph._destructor());
    return graph;
  }

  /** A graph that shows `data` at its own positions, at zoom 2. */
  async still(data = pair(), configure = () => {}) {
    const graph = this.create().cooldownTicks(0).zoom(2).graphData(data);
    configure(graph);
    await this.rest();
    return graph;
  }

  afterwards(cleanUp) {
    this.#cleanUps.push(cleanUp);
  }

  listen(target, type, listener, capture = false) {
    target.addEventListener(type, listener, { capture, signal: this.#controller.signal });
  }

  note(label, ...values) {
    this.log.push([label, ...values.map(describe)]);
  }

  /** A callback that notes its calls. */
  spy(name) {
    return (...values) => this.note(name, ...values);
  }

  watch(graph, names = CALLBACKS) {
    for (const name of names) graph[name](this.spy(name));
    return graph;
  }

  noteData({ nodes, links }, ...ignored) {
    this.log.push(['data', ...[...nodes, ...links].map((item) => fieldsOf(item, ignored))]);
  }

  noteView(graph) {
    this.note('view', graph.zoom(), graph.centerAt(), graph.graph2ScreenCoords(1, 2), graph.screen2GraphCoords(3, 4));
  }

  /** The canvas as the mean colour and coverage of each cell. */
  notePicture(canvas = this.canvas) {
    const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const columns = Math.ceil(width / CELL);
    const cells = Array(4 * columns * Math.ceil(height / CELL)).fill(0);
    for (let i = 0; i < width * height; i++) {
      const alpha = data[4 * i + 3];
      if (!alpha) continue;
      const cell = 4 * (Math.floor(i / width / CELL) * columns + Math.floor((i % width) / CELL));
      for (let channel = 0; channel < 3; channel++) cells[cell + channel] += (data[4 * i + channel] * alpha) / 255;
      cells[cell + 3] += alpha;
    }
    this.log.push(['picture', cells.map(Math.round), canvas.toDataURL()]);
  }

  frames(count = 1) {
    return clock.frames(count);
  }

  /** Lets a second pass. The peer picks from a hidden canvas, which it repaints at most once in 800 ms. */
  async rest() {
    await clock.frames(2);
    await clock.frame(1000);
    await clock.frames(2);
  }

  /** Frames pass, but no time, until code that loads on demand has done its work. */
  async until(condition) {
    while (!condition()) await clock.frame(0);
  }

  /** Real input: `move`, `down`, `up`, `wheel`, `tap`, `keyDown` or `keyUp`. Two frames follow. */
  async input(action, ...values) {
    await input(action, values);
    await clock.frames(2);
  }

  /** Moves the mouse to a point of the graph. */
  moveTo(graph, { x, y }) {
    const [box, point] = [this.canvas.getBoundingClientRect(), graph.graph2ScreenCoords(x, y)];
    return this.input('move', Math.round(box.x + point.x), Math.round(box.y + point.y));
  }

  async click(graph, point, button = 'left') {
    await this.moveTo(graph, point);
    await this.input('down', { button });
    await this.input('up', { button });
  }

  async drag(graph, from, ...way) {
    await this.moveTo(graph, from);
    await this.input('down');
    for (const point of way) await this.moveTo(graph, point);
    await this.input('up');
  }

  /** Returns the log. */
  async end() {
    const log = this.log.splice(0);
    for (const cleanUp of this.#cleanUps) cleanUp();
    this.#controller.abort();
    this.container.remove();
    await clock.frame(1000);
    return log;
  }
}
