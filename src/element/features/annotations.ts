import { css, render } from 'lit';
import { extendBox } from '../../graph/geometry.js';
import type { Box } from '../../graph/types.js';
import { LayerOrder } from '../../render/scene.js';
import { SVG_NAMESPACE } from '../../render/svg/xml.js';
import type { Context } from '../context.js';
import type { Changes } from '../option-store.js';
import { Watch } from '../watch.js';
import { Resolver } from './annotations/resolver.js';
import { measure, toMarkup } from './annotations/standalone.js';
import { renderShapes, shapeOf } from './annotations/template.js';
import type { Feature } from './index.js';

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
export default class Annotations implements Feature {
  readonly #svg = document.createElementNS(SVG_NAMESPACE, 'svg');
  readonly #group = this.#svg.appendChild(document.createElementNS(SVG_NAMESPACE, 'g'));
  readonly #resolver: Resolver;
  readonly #rendered = new Watch();

  constructor(private readonly context: Context) {
    const { stage, signals, view, paint, pointer, style } = context;
    this.#resolver = new Resolver(context);
    for (const [name, value] of Object.entries({ part: 'annotations', fill: 'none', 'font-size': '8' })) {
      this.#group.setAttribute(name, value);
    }
    stage.addStyles(styles);
    stage.surface.firstElementChild!.after(this.#svg);
    view.extents.push((box) => this.#extend(box));
    paint.renderer.addLayer({
      order: LayerOrder.top,
      draw: () => {},
      toSVG: () => {
        const { text, fontFamily } = style.scene.theme;
        return this.#render() ? toMarkup(this.#group, { color: text, 'font-family': fontFamily }) : '';
      },
    });
    signals.on('painted', ({ viewport: { k, tx, ty } }) => {
      if (this.#render()) this.#group.setAttribute('transform', `matrix(${k} 0 0 ${k} ${tx} ${ty})`);
    });
    pointer.covers.push((kind, event) => kind === 'click' && this.#click(this.#elementAt(event), event));
    this.#svg.addEventListener('click', (event) => this.#click(event.target as Element, event));
  }

  update(changes: Changes): void {
    const { view, pointer } = this.context;
    this.#rendered.forget();
    if (!changes.has('annotations')) return;
    this.#resolver.forgive();
    // A shape that answers to the hover must not move the graph from under the pointer.
    if (view.camera.following && !view.frozen && !pointer.point) view.follow();
  }

  /** Returns whether there are any shapes. A pan renders nothing. */
  #render(): boolean {
    const { style, data, viewport } = this.context;
    if (this.#rendered.changed(style.scene, data.graph.moves, viewport.k)) {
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
    const element = this.context.host.shadowRoot!.elementFromPoint(clientX, clientY);
    this.#group.style.pointerEvents = '';
    return element;
  }

  /** Returns whether `target` belongs to a shape. */
  #click(target: Element | null, sourceEvent: MouseEvent): boolean {
    const { options, frames } = this.context;
    const shape = target && shapeOf.get(target.closest('[part~="annotation"]')!);
    if (!shape || !options.enablePointerInteraction || frames.paused) return false;
    const { annotation, node } = shape;
    if (!this.context.emit('annotation-click', { annotation, node, sourceEvent })) sourceEvent.preventDefault();
    return true;
  }
}
