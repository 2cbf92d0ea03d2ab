import {
  createPart,
  Emphasis,
  isShown,
  sameItems,
  Watch,
  type LiveNode,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Remove,
} from '../../plugin.js';
import { contentOf, PAGE_SIZE } from './content.js';
import { detailsStyles } from './details-styles.js';
import type { Options } from './index.js';
import { shortestPath, type Path } from './paths.js';
import { renderContent, type ContentListener } from './render-content.js';

/** In an element narrower than this, the panel lies along the bottom. */
const SHEET_WIDTH = 640;
const GLIDE_MS = 400;

/** A panel on the selected nodes. */
class Details implements PluginInstance, ContentListener {
  readonly #panel = createPart('div', 'details panel');
  readonly #close = createPart('button', 'details-close', this.#panel);
  readonly #slot = this.#panel.appendChild(document.createElement('slot'));
  readonly #selected = new Watch();
  #nodes: LiveNode[] = [];
  #path: Path | null = null;
  #emphasis?: Emphasis;
  #removeSpotlight?: Remove;
  readonly #limits = new Map<string, number>();
  #stale = true;
  #content = '';
  #place?: 'top-left' | 'bottom-right';
  #removePanel?: Remove;
  #insets = { left: 0, bottom: 0 };

  constructor(private readonly host: PluginHost<Options>) {
    this.#panel.role = 'group';
    this.#slot.name = 'details';
    Object.assign(this.#close, { type: 'button', textContent: '×' });
    this.#close.addEventListener('click', () => this.#dismiss());
    this.#panel.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || event.defaultPrevented) return;
      event.preventDefault();
      this.#dismiss();
    });
    host.setDefaults({ selectable: true });
    host.addStyles(detailsStyles);
    host.addInsets(() => this.#insets);
    host.on('beforePaint', () => this.#show());
    host.whileConnected((signal) => host.stage.observeSize(this.#panel, () => this.#measure(), signal));
  }

  update(): void {
    const { translate } = this.host;
    this.#panel.ariaLabel = translate('details', 'Details');
    this.#close.title = this.#close.ariaLabel = translate('detailsClose', 'Clear the selection');
    this.#stale = true;
  }

  /** With Shift, the node joins the selection. */
  visit(index: number, { shiftKey }: MouseEvent): void {
    const { data, focus, graph } = this.host;
    const node = graph.nodes[index];
    if (!node) return;
    const ids = [...(shiftKey ? this.#nodes : []), node].map((selected) => data.store.idOf(selected));
    this.host.setOption('selection', ids);
    if (!shiftKey) focus.focusNode(ids[0], GLIDE_MS);
  }

  lengthen({ key, rows }: { key: string; rows: unknown[] }): void {
    this.#limits.set(key, rows.length + PAGE_SIZE);
    this.#render(false);
  }

  #dismiss(): void {
    this.host.setOption('selection', []);
    this.host.stage.canvas.focus({ preventScroll: true });
  }

  /** Follows the selection and the scene. Returns whether other nodes are selected. */
  #read(): boolean {
    const { host } = this;
    const { scene } = host;
    const selection = host.use('selection')?.();
    if (!this.#selected.changed(scene, selection)) return false;
    const nodes = [...(selection ?? [])].filter((node) => isShown(scene, node));
    const isOther = !sameItems(nodes, this.#nodes);
    [this.#nodes, this.#stale] = [nodes, true];
    this.#path = nodes.length === 2 ? shortestPath(scene, nodes[0].index, nodes[1].index) : null;
    this.#emphasis = this.#path ? new Emphasis(scene.graph) : undefined;
    for (const { node, link } of this.#path?.steps ?? []) {
      this.#emphasis!.nodes.add(node);
      if (link !== undefined) this.#emphasis!.links.add(link);
    }
    return isOther;
  }

  #show(): void {
    const { host } = this;
    const isOther = this.#read();
    if (isOther) this.#limits.clear();
    if (!this.#path) this.#removeSpotlight = void this.#removeSpotlight?.();
    // An export may come between a change of the data and the next frame.
    else
      this.#removeSpotlight ??= host.provide('spotlight', () =>
        this.#emphasis?.graph === host.graph ? this.#emphasis : undefined,
      );
    if (this.#stale && this.#nodes.length) this.#render(isOther);

    const place = !this.#nodes.length ? undefined : host.viewport.width < SHEET_WIDTH ? 'bottom-right' : 'top-left';
    if (place === this.#place) return;
    this.#place = place;
    this.#removePanel?.();
    this.#panel.classList.toggle('sheet', place === 'bottom-right');
    this.#removePanel = place && host.addPanel(this.#panel, place);
    this.#measure();
  }

  #render(isOther: boolean): void {
    const content = contentOf(this.host, this.#nodes, this.#path, this.#limits);
    const serialized = JSON.stringify(content);
    this.#stale = false;
    if (serialized === this.#content) return;
    this.#content = serialized;
    const focused = this.#slot.querySelector<HTMLElement>(':focus');
    const elements = renderContent(content, this);
    this.#slot.replaceChildren(...elements);
    if (isOther) this.#panel.scrollTop = 0;
    const same = isOther ? null : this.#slot.querySelector<HTMLElement>(`[data-key="${focused?.dataset.key}"]`);
    if (focused) (same ?? elements[0]).focus({ preventScroll: true });
  }

  /** A view that follows the graph glides to the room that is left, where it would otherwise jump. */
  #measure(): void {
    const { view, focus, viewport, layout } = this.host;
    const { offsetWidth, offsetHeight } = this.#panel;
    const insets = this.#place === 'top-left' ? { left: offsetWidth, bottom: 0 } : { left: 0, bottom: offsetHeight };
    if (insets.left === this.#insets.left && insets.bottom === this.#insets.bottom) return;
    const before = this.#insets;
    this.#insets = insets;
    this.host.repaint();
    const fitted = view.camera.following && !view.frozen && !layout.running && view.fittedView;
    if (!fitted || (fitted.k === viewport.k && fitted.x === viewport.x && fitted.y === viewport.y)) return;
    this.#insets = before;
    view.moveTo({});
    this.#insets = insets;
    focus.fit();
  }
}

export default { name: 'details', setup: (host) => new Details(host) } satisfies Plugin<Options>;
