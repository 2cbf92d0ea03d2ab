import {
  typesetterOf,
  ColumnReader,
  describe,
  downloadsFor,
  OnDemand,
  type Changes,
  type Downloads,
  type NodeStyle,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type StyleInput,
} from '../../plugin.js';
import { ImageStore } from './image-store.js';
import type { Options } from './index.js';
import { readLook, readShapes, type LookColumns } from './read-look.js';
import { ShapedLook } from './shaped-look.js';
import { PLAIN_SHAPES } from './types.js';

/** Up to this many images load at once. Of more, each waits until its node is drawn large enough to show it. */
const MAX_EAGER_IMAGES = 300;
const MAX_EXAMPLES = 3;

const FIGURES = new OnDemand('diagram shapes', () => import('./figures/index.js'));

const NEEDS = ['nodeShape', 'nodeRows', 'nodeWidth', 'nodeHeight', 'nodeBadge', 'diagram'];

const isPlain = (shape: unknown): boolean => !shape || (PLAIN_SHAPES as readonly unknown[]).includes(shape);

function needsFigures(options: StyleInput['options'], shapes: readonly unknown[]): boolean {
  const { nodeRows, nodeWidth, nodeHeight, nodeBadge, diagram } = options;
  const isFigure = (shape: unknown): unknown => !isPlain(shape) || (diagram && shape && shape !== 'text');
  return !!(nodeRows || nodeWidth || nodeHeight || nodeBadge) || shapes.some(isFigure);
}

/** Gives nodes their shapes, borders and images. */
class Looks implements PluginInstance {
  readonly #images: ImageStore;
  /** Reused while it is equal, because a new look invalidates the raster cache. */
  #look?: ShapedLook;
  #failures: string[] = [];
  readonly #downloads: Downloads;
  readonly #figures = {};
  #hasLayers = false;
  #impliesDiagram = false;

  constructor(private readonly host: PluginHost<Options>) {
    this.#images = new ImageStore(!!host.measure.ruler.onCanvas, {
      loaded: () => {
        this.#look = undefined;
        host.restyle();
        this.#imageEnded();
      },
      failed: (url) => {
        this.#failures.push(url);
        this.#imageEnded();
      },
    });
    // Reading the scene starts the loads, also where the element is out of sight and only waits to be exported.
    host.waitWhile(() => host.options.nodeImage != null && !!host.scene.nodes.look && this.#images.pending > 0);
    this.#downloads = downloadsFor(host);
    host.addStyler({
      nodes: (nodes, input) => this.#style(nodes, input),
      links: (links, { graph }, { color }) =>
        this.#hasLayers && FIGURES.module!.stopAtOutlines(links, graph, color, this.#look!.columns),
    });
    host.on('graph', () => this.#readNeeds());
  }

  update(changes: Changes): void {
    if (NEEDS.some((name) => changes.has(name))) this.#readNeeds();
  }

  /** The code for a diagram's shapes must be there before the layout starts. Those shapes also make the graph a diagram. */
  #readNeeds(): void {
    const { options, graph, problems } = this.host;
    const { nodeShape, nodeRows } = options;
    const mayMatter = needsFigures({ diagram: options.diagram }, [nodeShape]);
    const shapes = mayMatter ? readShapes(new ColumnReader(graph.nodes, 'nodes', problems), nodeShape) : [];
    const isImplied = !!nodeRows || !shapes.every(isPlain);
    if (needsFigures(options, shapes)) this.#downloads.need(FIGURES);
    if (isImplied !== this.#impliesDiagram) this.host.setDefaults({ diagram: isImplied || undefined });
    this.#impliesDiagram = isImplied;
  }

  destroy(): void {
    this.#images.keep(new Set());
  }

  #style(nodes: NodeStyle, input: StyleInput): void {
    const { host } = this;
    const { theme } = input;
    const columns = readLook(input, nodes.radius, () => typesetterOf(host, theme.fontFamily));
    this.#addFigures(columns, input, nodes);
    const read = new ShapedLook(columns, theme, this.#images);
    const look = this.#look?.equals(read) ? this.#look : read;
    nodes.look = this.#look = look;
    nodes.radius = nodes.radius.map((_, i) => look.radius(i));

    const urls = new Set(columns.image.filter((url, i) => url && nodes.visible[i]));
    this.#images.keep(urls);
    if (urls.size <= MAX_EAGER_IMAGES) for (const url of urls) this.#images.get(url);
  }

  #addFigures(columns: LookColumns, input: StyleInput, nodes: NodeStyle): void {
    const { host } = this;
    const code = needsFigures(input.options, columns.shapes) && this.#downloads.need(FIGURES);
    if (!code) return;
    code.addFigures(columns, input, nodes, typesetterOf(host, input.theme.fontFamily), this.#figures);
    if (!this.#hasLayers) for (const layer of code.layersOf(() => this.#look!)) host.addLayer(layer);
    this.#hasLayers = true;
  }

  /** Failures are reported together, once no image is loading. */
  #imageEnded(): void {
    if (this.#images.pending) return;
    this.host.requestFrame();
    const failures = this.#failures.splice(0);
    if (!failures.length) return;
    const examples = failures.slice(0, MAX_EXAMPLES).map((url) => (url.startsWith('data:') ? describe(url) : url));
    const more = failures.length > MAX_EXAMPLES ? ', …' : '';
    this.host.problems.warn(
      'image-failed',
      `Nodes whose image could not be loaded show their colour (${failures.length}): ${examples.join(', ')}${more}`,
    );
  }
}

export default { name: 'looks', setup: (host) => new Looks(host) } satisfies Plugin<Options>;
