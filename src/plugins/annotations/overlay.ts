import { css, extendBox, SVG_NAMESPACE, type Attributes, type Box, type PluginHost } from '../../plugin.js';
import { shapeOf, updateElements } from './elements.js';
import type { Shape } from './resolver.js';
import { measure, toMarkup } from './standalone.js';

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
export class Overlay {
  readonly #svg = document.createElementNS(SVG_NAMESPACE, 'svg');
  readonly #group = this.#svg.appendChild(document.createElementNS(SVG_NAMESPACE, 'g'));
  #shown?: readonly Shape[];

  /** `shapes` gives another list after each change. `defaults` are the attributes that they inherit. */
  constructor(
    private readonly host: PluginHost,
    private readonly shapes: () => readonly Shape[],
    defaults: Attributes,
  ) {
    for (const [name, value] of Object.entries({ part: 'annotations', ...defaults })) {
      this.#group.setAttribute(name, String(value));
    }
    host.addStyles(styles);
    host.addPanel(this.#svg, 'surface');
    host.on('afterPaint', ({ viewport: { k, tx, ty } }) => {
      if (this.#render()) this.#group.setAttribute('transform', `matrix(${k} 0 0 ${k} ${tx} ${ty})`);
    });
    host.addGesture({
      click: (kind, _, event) => kind === 'click' && !('key' in event) && this.#click(this.#elementAt(event), event),
    });
    this.#svg.addEventListener('click', (event) => this.#click(event.target as Element, event));
  }

  /** `defaults` apply where the page gives nothing. */
  toMarkup(defaults: Attributes): string {
    return this.#render() ? toMarkup(this.#group, defaults) : '';
  }

  extend(box: Box): void {
    if (!this.#render()) return;
    const { x, y, width, height } = measure(this.#group);
    if (width || height) extendBox(box, x + width / 2, y + height / 2, width / 2, height / 2);
  }

  /** Returns whether there are any shapes. */
  #render(): boolean {
    const shapes = this.shapes();
    if (shapes !== this.#shown) updateElements(this.#group, shapes);
    this.#shown = shapes;
    return shapes.length > 0;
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
