import {
  LayerOrder,
  Watch,
  type Attributes,
  type Changes,
  type Plugin,
  type PluginHost,
  type PluginInstance,
} from '../../plugin.js';
import type { Options } from './index.js';
import { extendByShapes, shapesToMarkup } from './markup.js';
import { Overlay } from './overlay.js';
import { Resolver, type Shape } from './resolver.js';

const DEFAULTS: Attributes = { fill: 'none', 'font-size': 8 };

/** Shapes in graph coordinates: over the canvas where there is a screen, and in exports. */
class Annotations implements PluginInstance {
  readonly #resolver: Resolver;
  readonly #inputs = new Watch();
  #resolved: readonly Shape[] = [];

  constructor(private readonly host: PluginHost<Options>) {
    this.#resolver = new Resolver(host);
    const overlay = host.hasScreen ? new Overlay(host, () => this.#shapes, DEFAULTS) : undefined;
    // Only a real browser tells what the page's CSS has made of the shapes.
    const styled = host.measure.ruler.onCanvas ? overlay : undefined;
    const inherited = (): Attributes => {
      const { text, fontFamily } = host.scene.theme;
      return { ...DEFAULTS, color: text, 'font-family': fontFamily };
    };
    host.addExtent((box) =>
      styled ? styled.extend(box) : extendByShapes(box, this.#shapes, inherited(), host.measure.ruler),
    );
    host.addLayer({
      order: LayerOrder.top,
      draw() {},
      toSVG: () => styled?.toMarkup(inherited()) ?? shapesToMarkup(this.#shapes, inherited()),
    });
  }

  update(changes: Changes): void {
    const { view, pointer } = this.host;
    this.#inputs.reset();
    if (!changes.has('annotations')) return;
    this.#resolver.clearErrors();
    // A shape that depends on the hover must not move the graph from under the pointer.
    if (view.camera.following && !view.frozen && !pointer.point) view.follow();
  }

  /** A pan leaves them as they are. */
  get #shapes(): readonly Shape[] {
    const { scene, graph, viewport } = this.host;
    if (this.#inputs.changed(scene, graph.moves, viewport.k)) this.#resolved = this.#resolver.resolve();
    return this.#resolved;
  }
}

export default { name: 'annotations', setup: (host) => new Annotations(host) } satisfies Plugin<Options>;
