import {
  typesetterOf,
  describe,
  type NodeStyle,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type StyleInput,
} from '../../plugin.js';
import { ImageStore } from './image-store.js';
import type { Options } from './index.js';
import { readLook } from './read-look.js';
import { ShapedLook } from './shaped-look.js';

/** Up to this many images load at once. Of more, each waits until its node is drawn large enough to show it. */
const MAX_EAGER_IMAGES = 300;
const MAX_EXAMPLES = 3;

/** Gives nodes their shapes, borders and images. */
class Looks implements PluginInstance {
  readonly #images: ImageStore;
  /** Reused while it is equal, because a new look invalidates the raster cache. */
  #look?: ShapedLook;
  #failures: string[] = [];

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
    host.addStyler({ nodes: (nodes, input) => this.#style(nodes, input) });
  }

  destroy(): void {
    this.#images.keep(new Set());
  }

  #style(nodes: NodeStyle, input: StyleInput): void {
    const { host } = this;
    const { theme } = input;
    const columns = readLook(input, nodes.radius, () => typesetterOf(host, theme.fontFamily));
    const read = new ShapedLook(columns, theme, this.#images);
    const look = this.#look?.equals(read) ? this.#look : read;
    nodes.look = this.#look = look;
    nodes.radius = nodes.radius.map((_, i) => look.radius(i));

    const urls = new Set(columns.image.filter((url, i) => url && nodes.visible[i]));
    this.#images.keep(urls);
    if (urls.size <= MAX_EAGER_IMAGES) for (const url of urls) this.#images.get(url);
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
