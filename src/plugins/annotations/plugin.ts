import { render } from 'lit';
import type { Plugin, PluginHost, PluginInstance } from '../../core/contract.js';
import { css } from '../../core/dom.js';
import type { Changes } from '../../core/options/store.js';
import { Watch } from '../../core/watch.js';
import { extendBox } from '../../graph/geometry.js';
import type { Box } from '../../graph/types.js';
import { LayerOrder } from '../../render/scene.js';
import { SVG_NAMESPACE } from '../../render/xml.js';
import type { Options } from './index.js';
import { Resolver } from './resolver.js';
import { measure, toMarkup } from './standalone.js';
import { renderShapes, shapeOf } from './template.js';

const styles = css`
  [part='annotations'] {
    color: var(--_text);
    font-family: var(--force-graph-font-family, system-ui, sans-serif);
  }
  [part='annotations'] a:not([pointer-events]) {
    pointer-events: auto;
  }
`;

/** Shapes as real SVG over the canvas. They let the pointer through, so the graph beneath them stays usable. */
class Annotations implements PluginInstance {
  readonly #svg = document.createElementNS(SVG_NAMESPACE, 'svg');
  readonly #group = this.#svg.appendChild(document.createElementNS(SVG_NAMESPACE, 'g'));
  readonly #resolver: Resolver;
  readonly #rendered = new Watch();

  constructor(private readonly host: PluginHost<Options>) {
    this.#resolver = new Resolver(host);
    for (const [name, value] of Object.entries({ part: 'annotations', fill: 'none', 'font-size': '8' })) {
      this.#group.setAttribute(name, value);
    }
    host.addStyles(styles);
    host.addPanel(this.#svg, 'surface');
    host.addExtent((box) => this.#extend(box));
    host.addLayer({
      order: LayerOrder.top,
      draw: () => {},
      toSVG: () => {
        const { text, fontFamily } = host.scene.theme;
        return this.#render() ? toMarkup(this.#group, { color: text, 'font-family': fontFamily }) : '';
      },
    });
    host.on('afterPaint', ({ viewport: { k, tx, ty } }) => {
      if (this.#render()) this.#group.setAttribute('transform', `matrix(${k} 0 0 ${k} ${tx} ${ty})`);
    });
    host.addGesture({
      click: (kind, _, event) => kind === 'click' && !('key' in event) && this.#click(this.#elementAt(event), event),
    });
    this.#svg.addEventListener('click', (event) => this.#click(event.target as Element, event));
  }

  update(changes: Changes): void {
    const { view, pointer } = this.host;
    this.#rendered.reset();
    if (!changes.has('annotations')) return;
    this.#resolver.clearErrors();
    // A shape that depends on the hover must not move the graph from under the pointer.
    if (view.camera.following && !view.frozen && !pointer.point) view.follow();
  }

  /** Returns whether there are any shapes. A pan renders nothing. */
  #render(): boolean {
    const { viewport } = this.host;
    if (this.#rendered.changed(this.host.scene, this.host.graph.moves, viewport.k)) {
      render(renderShapes(this.#resolver.resolve()), this.#group);
    }
    return !!this.#group.firstElementChild;
  }

  #extend(box: Box): void {
    if (!this.#render()) return;
    const { x, y, width, height } = measure(this.#group);
    if (width || height) extendBox(box, x + width / 2, y + height / 2, width / 2, height / 2);
  }

  #elementAt({ clientX, clientY }: MouseEvent): Element | null {
    if (!this.#group.firstElementChild) return null;
    this.#group.style.pointerEvents = 'auto';
    const element = this.host.element.shadowRoot!.elementFromPoint(clientX, clientY);
    this.#group.style.pointerEvents = '';
    return element;
  }

  /** Returns whether `target` belongs to a shape. */
  #click(target: Element | null, sourceEvent: MouseEvent): boolean {
    const { options } = this.host;
    const shape = target && shapeOf.get(target.closest('[part~="annotation"]')!);
    if (!shape || !options.enablePointerInteraction || this.host.paused) return false;
    const { annotation, node } = shape;
    if (!this.host.emit('annotation-click', { annotation, node, sourceEvent })) sourceEvent.preventDefault();
    return true;
  }
}

export default { name: 'annotations', setup: (host) => new Annotations(host) } satisfies Plugin<Options>;
