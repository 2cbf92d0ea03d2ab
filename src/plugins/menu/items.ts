// The built-in items. Each section lists those that apply to a target.

import {
  askForNode,
  asOneStep,
  isApple,
  isPinned,
  linksIn,
  membersOf,
  referencesTo,
  reveal,
  shortestPath,
  speaker,
  userChoice,
  visibleNeighbors,
  type Fields,
  type LiveLink,
  type LiveNode,
  type PluginHost,
  type TreeGroup,
} from '../../plugin.js';
import type { MenuItem, MenuTarget } from './index.js';

/** A selection asks the server for no more nodes than this at once. */
const MAX_EXPANDED = 20;

/** Anything false stands for an item that does not apply. */
type Items = (MenuItem | false | undefined | 0 | null)[];

export class BuiltInItems {
  readonly #say: (text: string) => void;
  readonly #hideNodes: (ids?: readonly unknown[]) => void;
  readonly #hideLinks: (references?: readonly unknown[]) => void;

  constructor(private readonly host: PluginHost) {
    this.#say = speaker(host);
    this.#hideNodes = userChoice(host, 'hiddenNodes');
    this.#hideLinks = userChoice(host, 'hiddenLinks');
  }

  for(target: MenuTarget): MenuItem[] {
    const sections = {
      open: [...this.#expanding(target), ...this.#collapsing(target)],
      select: this.host.use('selection') ? this.#selecting(target) : [],
      show: this.#showing(target),
      edit: this.#editing(target),
      history: target.kind === 'background' ? this.#undoing() : [],
    };
    return Object.entries(sections).flatMap(([section, items]) =>
      items.flatMap((item) => (item ? { ...item, section } : [])),
    );
  }

  /** Its text has the key `menu` and its id in `messages`: `menuSelectNeighbors` for `select-neighbors`. */
  #item(id: string, english: string, run: () => void, shortcut?: string, values?: Fields): MenuItem {
    const key = `menu-${id}`.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
    return { id, label: this.host.translate(key, english, values), run, shortcut };
  }

  #groupOf({ group, node }: MenuTarget): TreeGroup | undefined {
    const { groups, groupOf } = this.host.scene.groupTree;
    return group != null ? groups.find(({ id }) => id === group) : node && groups[groupOf[node.index]];
  }

  #expanding({ kind, nodes }: MenuTarget): Items {
    const expansion = this.host.use('expansion');
    if (!expansion || kind === 'group') return [];
    const inState = (state: string): LiveNode[] => nodes.filter((node) => expansion.stateOf(node) === state);
    const [more, failed, loading] = ['more', 'failed', 'loading'].map(inState);
    const open = nodes.filter((node) => expansion.isExpanded(node));
    const all = (some: LiveNode[], act: 'expand' | 'collapse') => () =>
      asOneStep(this.host, () => some.forEach((node) => expansion[act](node)));
    const isPaged = kind === 'node' && open.length;
    return [
      more.length &&
        more.length <= MAX_EXPANDED &&
        this.#item(isPaged ? 'expand-more' : 'expand', isPaged ? 'Show more' : 'Expand', all(more, 'expand'), 'E'),
      failed.length && this.#item('retry', 'Try again', all(failed, 'expand'), 'E'),
      loading.length && this.#item('cancel', 'Stop loading', all(loading, 'collapse'), 'Esc'),
      open.length && this.#item('collapse', 'Collapse', all(open, 'collapse'), 'Shift+E'),
    ];
  }

  #collapsing(target: MenuTarget): Items {
    const toggle = (this.host.options as Fields).enableGroupToggle && this.host.use('toggleGroup');
    const group = target.kind !== 'selection' && this.#groupOf(target);
    if (!toggle || !group) return [];
    const run = (): void => toggle(group.id, !group.hidden);
    return [
      group.hidden
        ? this.#item('expand-group', 'Expand group', run, 'G')
        : this.#item('collapse-group', 'Collapse group', run, 'G'),
    ];
  }

  #select(nodes: readonly LiveNode[], links: readonly LiveLink[] = []): void {
    const { host } = this;
    host.setOption(
      'selection',
      nodes.map((node) => host.data.store.idOf(node)),
    );
    host.use('linkSelection')?.select(links);
  }

  #selecting({ kind, node, group, nodes, links }: MenuTarget): Items {
    const { host } = this;
    const { scene } = host;
    const { graph } = scene;
    const own = new Set(kind === 'group' ? [] : nodes);
    const neighbors = [...own].flatMap(({ index }) => visibleNeighbors(scene, index).map((i) => graph.nodes[i]));
    const between =
      own.size > 1
        ? graph.links.filter((link, i) => scene.links.visible[i] && own.has(link.source) && own.has(link.target))
        : [];
    const shown = (): LiveNode[] => graph.nodes.filter((_, i) => scene.nodes.visible[i]);
    return [
      neighbors.some((other) => !own.has(other)) &&
        this.#item('select-neighbors', 'Select neighbors', () => this.#select([...nodes, ...neighbors], links)),
      between.length &&
        host.use('linkSelection') &&
        this.#item('select-links', 'Select the links between', () => this.#select([], between)),
      kind === 'node' && neighbors.length && this.#item('path-to', 'Path to…', () => this.#askForPath(node!)),
      kind === 'link' &&
        this.#item('select-ends', 'Select both ends', () => this.#select([links[0].source, links[0].target])),
      kind === 'group' &&
        this.#item('select-members', 'Select members', () => host.setOption('selection', [`group:${group}`])),
      kind === 'background' && graph.nodeCount && this.#item('select-all', 'Select all', () => this.#select(shown())),
    ];
  }

  /** The details panel shows the path between two selected nodes. Without it, the path itself is selected. */
  #askForPath(start: LiveNode): void {
    const { host } = this;
    const ask = (question: string): unknown =>
      askForNode(host, question, (end) => {
        const { scene, graph } = host;
        if (!end || end === start || !graph.hasNode(start) || !graph.hasNode(end)) return;
        const steps = shortestPath(scene, start.index, end.index)?.steps;
        if ((host.options as Fields).details) return this.#select([start, end]);
        if (!steps) return ask(host.translate('menuNoPath', 'No path leads there. Choose another node.'));
        const nodes = steps.map(({ node }) => graph.nodes[node]);
        this.#select(
          nodes,
          steps.slice(1).map(({ link }) => graph.links[link!]),
        );
        reveal(host, nodes);
        this.#say(host.translate('menuPathFound', 'A path of {count} links is selected', { count: steps.length - 1 }));
      });
    ask(host.translate('detailsPathHint', 'Choose the node where the path ends.'));
  }

  #showing({ kind, node, nodes, links }: MenuTarget): Items {
    const { host } = this;
    const { data, layout, graph } = host;
    const { hiddenNodes = [], hiddenLinks = [] } = host.options as Fields;
    const placed = kind === 'group' && node ? [node] : nodes.filter((other) => graph.hasNode(other));
    const pin = (): void => {
      for (const other of placed) Object.assign(other, { fx: other.x, fy: other.y });
      layout.nodesMoved();
    };
    const hide = (): void => {
      const ids = nodes.flatMap((other) => membersOf(other) ?? other).map((other) => data.store.idOf(other));
      if (ids.length) this.#hideNodes([...hiddenNodes, ...ids]);
      if (links.length)
        this.#hideLinks([
          ...hiddenLinks,
          ...referencesTo(
            data.store,
            links.flatMap((link) => linksIn(link) ?? link),
          ),
        ]);
      const gone = new Set<unknown>(ids);
      host.setOption(
        'selection',
        host.options.selection.filter((id) => !gone.has(id)),
      );
      if (links.length) host.use('linkSelection')?.select([]);
    };
    const count = hiddenNodes.length + hiddenLinks.length;
    const showAll = (): void => [this.#hideNodes, this.#hideLinks].forEach((set) => set());
    return [
      !placed.every(isPinned) && this.#item('pin', 'Pin', () => asOneStep(host, pin)),
      placed.some(isPinned) && this.#item('unpin', 'Unpin', () => asOneStep(host, () => layout.unpin(placed))),
      nodes.length + links.length && this.#item('hide', 'Hide', hide),
      kind === 'background' &&
        count &&
        this.#item('show-hidden', 'Show hidden ({count})', showAll, undefined, { count: count.toLocaleString() }),
      kind === 'background' && graph.nodeCount && this.#item('fit', 'Fit the graph', () => host.focus.fit(), '0'),
    ];
  }

  #editing(target: MenuTarget): Items {
    const { host } = this;
    const { kind, node, nodes, links } = target;
    const editing = host.use('editing');
    if (!editing) return [];
    const { groups } = host.scene.groupTree;
    const group = this.#groupOf(target);
    const rename = kind !== 'selection' && editing.renamer(target);
    const regroups = editing.canRegroup && kind !== 'group' && nodes.length && groups.length;
    const moveTo = (other?: LiveNode): unknown =>
      other && editing.regroup(nodes, this.#groupOf({ ...target, node: other })?.id);
    const question = host.translate('menuGroupHint', 'Choose a node of the group to move to.');
    // A parent node goes with its group.
    const container =
      kind === 'group' && group?.fields && host.data.store.byId.find(group.fields) === group.fields
        ? [group.fields as LiveNode]
        : [];
    return [
      (kind === 'background' || (kind === 'group' && !node)) &&
        this.#item('add-node', 'Add node', () => editing.addNode(target), 'N'),
      rename && this.#item('rename', 'Rename', rename, 'F2'),
      kind === 'node' &&
        host.graph.nodeCount > 1 &&
        this.#item('link-to', 'Link to…', () => editing.startLink(node!), 'L'),
      regroups && this.#item('move-to-group', 'Move to group…', () => askForNode(host, question, moveTo)),
      regroups &&
        kind === 'node' &&
        group &&
        this.#item('leave-group', 'Move out of group', () => editing.regroup(nodes, groups[group.parent]?.id)),
      nodes.length + links.length + container.length &&
        this.#item('delete', 'Delete', () => editing.remove([...nodes, ...container], links), 'Del'),
    ];
  }

  #undoing(): Items {
    const history = this.host.use('history');
    const [undo, redo] = isApple() ? ['⌘Z', '⇧⌘Z'] : ['Ctrl+Z', 'Ctrl+Y'];
    return [
      history?.canUndo && this.#item('undo', 'Undo', () => history.undo(), undo),
      history?.canRedo && this.#item('redo', 'Redo', () => history.redo(), redo),
    ];
  }
}
