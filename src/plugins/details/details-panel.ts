import {
  createPart,
  Emphasis,
  isShown,
  sameItems,
  shortestPath,
  Watch,
  type LiveNode,
  type NodePath as Path,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Remove,
} from '../../plugin.js';
import { ContentWriter, membersOf, PAGE_SIZE, type Row } from './content.js';
import { detailsStyles } from './details-styles.js';
import type { Options } from './index.js';
import { PathRequest } from './path-request.js';
import { renderContent, type ContentListener } from './render-content.js';
import { Uncover } from './uncover.js';

const GLIDE_MS = 400;

/** A panel on the selected nodes. */
class Details implements PluginInstance, ContentListener {
  readonly #panel = createPart('div', 'details panel');
  readonly #close = createPart('button', 'details-close', this.#panel);
  readonly #slot = this.#panel.appendChild(document.createElement('slot'));
  readonly #selected = new Watch();
  readonly #request: PathRequest;
  readonly #uncover: Uncover;
  /** In the order in which they were chosen. */
  #nodes: LiveNode[] = [];
  /** The index of the open group that they make up, if it was selected as such. */
  #group?: number;
  #path: Path | null = null;
  #emphasis?: Emphasis;
  #removeSpotlight?: Remove;
  readonly #limits = new Map<string, number>();
  #stale = true;
  #content = '';
  #removePanel?: Remove;

  constructor(private readonly host: PluginHost<Options>) {
    this.#request = new PathRequest(host, () => this.#nodes[0]);
    this.#uncover = new Uncover(host, this.#panel, () => this.#nodes);
    this.#panel.role = 'group';
    this.#panel.dataset.layout = 'popup';
    this.#slot.name = 'details';
    Object.assign(this.#close, { type: 'button', textContent: '×' });
    this.#close.addEventListener('click', () => this.#dismiss());
    this.#panel.addEventListener('keydown', (event) => {
      const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
      if (event.key !== 'Escape' || isModified || event.isComposing || event.defaultPrevented) return;
      event.preventDefault();
      this.#dismiss();
    });
    host.addStyles(detailsStyles);
    host.on('beforePaint', () => this.#show());
    host.provide('takeNode', (node) => this.#endPath(node));
  }

  update(): void {
    const { translate } = this.host;
    this.#panel.ariaLabel = translate('details', 'Details');
    this.#close.title = this.#close.ariaLabel = translate('detailsClose', 'Clear the selection');
    this.#request.render();
    this.#stale = true;
  }

  destroy(): void {
    this.#removePanel?.();
  }

  /** With Shift, the node joins the selection. */
  visit({ node: index, isRegion }: Row, { shiftKey }: MouseEvent): void {
    if (isRegion) return this.host.use('regions')?.visit(index);
    const { data, focus, graph } = this.host;
    const node = graph.nodes[index];
    if (!node || this.#endPath(node)) return;
    const ids = [...(shiftKey ? this.#nodes : []), node].map((selected) => data.store.idOf(selected));
    this.host.setOption('selection', ids);
    if (!shiftKey) focus.focusNode(ids[0], GLIDE_MS);
  }

  lengthen({ key, rows }: { key: string; rows: unknown[] }): void {
    this.#limits.set(key, rows.length + PAGE_SIZE);
    this.#render(false);
  }

  /** For an end that was chosen in a list, and so may lie anywhere. Returns false if no path was asked for. */
  #endPath(node: LiveNode): boolean {
    const isTaken = this.#request.take(node);
    if (isTaken) this.#uncover.request(true);
    return isTaken;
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
    // The set lists collapsed groups last, but the option has their members in their turn.
    const turnOf = (node: LiveNode): number => host.options.selection.indexOf(host.data.store.idOf(membersOf(node)[0]));
    if (nodes.length === 2) nodes.sort((a, b) => turnOf(a) - turnOf(b));
    const group = this.#groupOf(nodes);
    const isOther = !sameItems(nodes, this.#nodes) || group !== this.#group;
    this.#nodes = nodes;
    this.#group = group;
    this.#stale = true;
    this.#path = nodes.length === 2 && group === undefined ? shortestPath(scene, nodes[0].index, nodes[1].index) : null;
    this.#emphasis = this.#path ? new Emphasis(scene.graph) : undefined;
    for (const { node, link } of this.#path?.steps ?? []) {
      this.#emphasis!.nodes.add(node);
      if (link !== undefined) this.#emphasis!.links.add(link);
    }
    return isOther;
  }

  /** The selected open group that holds all of these nodes. */
  #groupOf(nodes: readonly LiveNode[]): number | undefined {
    const { groups } = this.host.scene.groupTree;
    const [index, another] = this.host.use('selectedGroups')?.() ?? [];
    const members = new Set(groups[index]?.members);
    const isAlone = index !== undefined && another === undefined && nodes.every((node) => members.has(node.index));
    return isAlone && !groups[index].hidden ? index : undefined;
  }

  #spotlight(): Emphasis | undefined {
    const { host } = this;
    // An export may come between a change of the data and the next frame.
    return host.use('matches')?.() ?? (this.#emphasis?.graph === host.graph ? this.#emphasis : undefined);
  }

  #show(): void {
    const { host } = this;
    const isOther = this.#read();
    if (isOther) {
      this.#limits.clear();
      this.#request.cancel();
      this.#uncover.request(false);
    }
    if (this.#path) this.#removeSpotlight ??= host.provide('spotlight', () => this.#spotlight());
    else this.#removeSpotlight = void this.#removeSpotlight?.();
    const hasSubject = this.#nodes.length > 0 || this.#group !== undefined;
    if (this.#stale && hasSubject) this.#render(isOther);
    if (hasSubject) this.#removePanel ??= this.#addPanel();
    else this.#removePanel = void this.#removePanel?.();
  }

  #addPanel(): Remove {
    const removers = [this.host.addPanel(this.#panel, 'top-left'), this.#uncover.observe()];
    return () => removers.forEach((remove) => remove());
  }

  #render(isOther: boolean): void {
    const content = new ContentWriter(this.host, this.#limits).write(this.#nodes, this.#path, this.#group);
    const serialized = JSON.stringify(content);
    this.#stale = false;
    if (serialized === this.#content) return;
    this.#content = serialized;
    const focused = this.#slot.querySelector<HTMLElement>(':focus');
    const offersPath =
      this.#nodes.length === 1 && this.#group === undefined && content.lists.some(({ key }) => key !== 'detailsLoops');
    const elements = renderContent(content, this, offersPath ? [this.#request.element] : []);
    this.#slot.replaceChildren(...elements);
    if (isOther) this.#panel.scrollTop = 0;
    const same = isOther ? null : this.#slot.querySelector<HTMLElement>(`[data-key="${focused?.dataset.key}"]`);
    if (focused) (same ?? elements[0]).focus({ preventScroll: true });
  }
}

export default { name: 'details-panel', setup: (host) => new Details(host) } satisfies Plugin<Options>;
