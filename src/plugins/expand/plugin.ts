import {
  describe,
  GraphError,
  nodeNamer,
  reveal,
  speaker,
  visibleNeighbors,
  type Click,
  type ClickKind,
  type Expansion,
  type LiveNode,
  type NodeId,
  type Plugin,
  type PluginHost,
  type PluginInstance,
} from '../../plugin.js';
import { Badges } from './badges.js';
import { Expansions } from './expansions.js';
import type { Members, Options } from './index.js';

/** A click this soon after one on a badge is the rest of a double click. */
const REPEAT_MS = 450;

/** Lets the user and the program expand and collapse nodes. */
class Expand implements PluginInstance, Members, Expansion {
  readonly #expansions: Expansions;
  readonly #badges: Badges;
  readonly #say: (text: string) => void;
  #lastBadgeClick = -Infinity;
  /** The node whose new neighbours are to come into view when the layout has placed them. */
  #revealing?: LiveNode;

  constructor(private readonly host: PluginHost<Options>) {
    this.#expansions = new Expansions(host);
    this.#badges = new Badges(host, this.#expansions);
    this.#say = speaker(host);
    host.provide('expansion', this);
    host.provide('noteOn', (node) => this.#noteOn(node));
    host.on('stop', () => this.#revealNeighbors());
    host.addGesture({
      click: (kind, click, event) => this.#clickBadge(kind, click, event),
      afterClick: (kind, { pick }) =>
        void (kind === 'double-click' && pick?.node && this.#toggle(pick.node, !host.use('editing'))),
      hover: (at) => {
        const node = (at && this.#badges.at(at.point)) ?? undefined;
        this.#badges.hover(node);
        return !!node;
      },
    });
    host.addKey({
      key: 'e',
      help: () => host.translate('expandKeyHelp', 'E shows the neighbors of a node, and Shift+E takes them away.'),
      run: (node, { shiftKey, repeat }) => {
        if (node && !repeat) this[shiftKey ? 'collapse' : 'expand'](node);
        return !!node;
      },
    });
    host.addKey({
      key: 'escape',
      run: () => {
        const { requests } = this.#expansions;
        const { keys } = requests;
        for (const key of keys) requests.cancel(key);
        return keys.length > 0;
      },
    });
  }

  update(): void {
    this.#expansions.update();
  }

  destroy(): void {
    this.#expansions.requests.cancelAll();
  }

  expandNode(id: NodeId): Promise<void> {
    const node = this.#find(id, 'expandNode');
    this.#expansions.reveal(node);
    return this.#expansions.expand(node);
  }

  async collapseNode(id: NodeId): Promise<void> {
    this.#expansions.collapse(this.#find(id, 'collapseNode'));
  }

  get folded(): readonly LiveNode[] {
    return this.#expansions.folded;
  }

  stateOf(node: LiveNode): ReturnType<Expansion['stateOf']> {
    return this.#expansions.stateOf(node);
  }

  isExpanded(node: LiveNode): boolean {
    return this.#expansions.isExpanded(node);
  }

  reveal(node: LiveNode): void {
    this.#expansions.reveal(node);
  }

  expand(node: LiveNode): void {
    const { host } = this;
    if (!/more|failed/.test(this.stateOf(node))) return;
    const values = { name: nodeNamer(host)(node) };
    const before = host.graph;
    host.view.keepInPlace([node]);
    const expanded = (): void => {
      const count = host.graph.nodeCount - before.nodeCount;
      this.#revealing = count > 0 ? node : undefined;
      this.#say(host.translate('expanded', '{name}: {count} more shown', { ...values, count: Math.max(0, count) }));
    };
    const failed = (): void =>
      this.#say(host.translate('expandFailedOn', 'The neighbors of {name} could not be loaded', values));
    this.#expansions.expand(node).then(expanded, failed);
  }

  collapse(node: LiveNode): void {
    this.host.view.keepInPlace([node]);
    this.#expansions.collapse(node);
  }

  #find(id: NodeId, method: string): LiveNode {
    const node = this.host.data.store.byId.find(id);
    if (!node) throw new GraphError('unknown-node', `${method}() found no node with the id ${describe(id)}.`);
    return node;
  }

  #toggle(node: LiveNode, mayCollapse: boolean): void {
    const state = this.stateOf(node);
    // After the other gestures, which must still find the node as it was.
    queueMicrotask(() => {
      if (state !== 'open') this.expand(node);
      else if (mayCollapse) this.collapse(node);
    });
  }

  #clickBadge(kind: ClickKind, { pick, point }: Click, event: MouseEvent | KeyboardEvent): boolean {
    if (kind === 'right-click' || 'key' in event) return false;
    if (event.timeStamp - this.#lastBadgeClick < REPEAT_MS && !pick?.node) return true;
    const node =
      kind === 'click' && this.#badges.at(point, (event as PointerEvent).pointerType === 'touch' && !pick?.node);
    if (!node) return false;
    this.#lastBadgeClick = event.timeStamp;
    const { requests, keyOf } = this.#expansions;
    if (this.stateOf(node) === 'loading') requests.cancel(keyOf(node));
    else this.#toggle(node, false);
    return true;
  }

  #revealNeighbors(): void {
    const { host } = this;
    const node = this.#revealing;
    this.#revealing = undefined;
    if (!node || !host.graph.hasNode(node) || host.pointer.moving) return;
    reveal(host, [node, ...visibleNeighbors(host.scene, node.index).map((i) => host.graph.nodes[i])]);
  }

  #noteOn(node: LiveNode): string {
    const { translate } = this.host;
    const state = this.stateOf(node);
    if (state === 'loading') return translate('expandLoading', 'loading its neighbors');
    if (state === 'failed') return translate('expandFailed', 'Not loaded. Try again');
    if (state !== 'more') return '';
    const count = this.#expansions.countFolded(node);
    return count
      ? translate('expandCount', '{count} more neighbors', { count })
      : translate('expandable', 'can be expanded');
  }
}

export default { name: 'expand', setup: (host) => new Expand(host) } satisfies Plugin<Options>;
