import { describe } from '../../errors.js';
import { ImageStore } from '../../render/looks/image-store.js';
import { readLook } from '../../render/looks/read-look.js';
import { ShapedLook } from '../../render/looks/shaped-look.js';
import type { NodeStyle } from '../../render/scene.js';
import type { StyleInput } from '../../render/styles.js';
import type { Context } from '../context.js';
import type { Feature } from './index.js';
import { FontWatch } from './text/font-watch.js';

/** Up to this many images load at once. Of more, each waits until its node is drawn large enough to show it. */
const MAX_EAGER_IMAGES = 300;
const MAX_EXAMPLES = 3;

/** Gives nodes their shapes, borders and images. */
export default class Looks implements Feature {
  readonly #images: ImageStore;
  #fonts?: FontWatch;
  /** It stays while it is right, because another has the kept picture painted again. */
  #look?: ShapedLook;
  #failures: string[] = [];

  constructor(private readonly context: Context) {
    const { style, settling } = context;
    this.#images = new ImageStore({
      loaded: () => {
        this.#look = undefined;
        style.invalidateAccessors();
        this.#imageEnded();
      },
      failed: (url) => {
        this.#failures.push(url);
        this.#imageEnded();
      },
    });
    // Reading the scene starts the loads, also where the element is out of sight and only waits to be exported.
    settling.waitWhile(() => context.options.nodeImage != null && !!style.scene.nodes.look && this.#images.pending > 0);
    style.addStyler({ nodes: (nodes, input) => this.#style(nodes, input) });
  }

  update(): void {}

  #style(nodes: NodeStyle, input: StyleInput): void {
    const { context } = this;
    const { nodeShape, nodeImage, nodeBorderWidth, nodeBorderColor } = context.options;
    if ((nodeShape ?? nodeImage ?? nodeBorderWidth ?? nodeBorderColor) == null) {
      this.#look = undefined;
      return this.#images.keep(new Set());
    }

    const { theme } = input;
    const columns = readLook(input, nodes.radius, () =>
      (this.#fonts ??= new FontWatch(context)).typesetter(theme.fontFamily),
    );
    const read = new ShapedLook(columns, theme, this.#images);
    const look = this.#look?.equals(read) ? this.#look : read;
    nodes.look = this.#look = look;
    nodes.radius = nodes.radius.map((_, i) => look.radius(i));

    const urls = new Set(columns.image.filter((url, i) => url && nodes.visible[i]));
    this.#images.keep(urls);
    if (urls.size <= MAX_EAGER_IMAGES) for (const url of urls) this.#images.get(url);
  }

  /** Failures are told together, once nothing is under way. */
  #imageEnded(): void {
    if (this.#images.pending) return;
    this.context.frames.request();
    const failures = this.#failures.splice(0);
    if (!failures.length) return;
    const examples = failures.slice(0, MAX_EXAMPLES).map((url) => (url.startsWith('data:') ? describe(url) : url));
    const more = failures.length > MAX_EXAMPLES ? ', …' : '';
    this.context.problems.warn(
      'image-failed',
      `Nodes whose image could not be loaded show their colour (${failures.length}): ${examples.join(', ')}${more}`,
    );
  }
}
