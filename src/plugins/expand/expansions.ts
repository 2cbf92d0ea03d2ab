import {
  sameItems,
  Tally,
  userChoice,
  type Expansion,
  type GraphData,
  type LiveData,
  type LiveNode,
  type NodeId,
  type PluginHost,
} from '../../plugin.js';
import { Fetched } from './fetched.js';
import type { Options } from './index.js';
import { Neighborhood } from './neighborhood.js';
import { PAGE_SIZE, pagesOf, pagesToAdd, reach } from './reach.js';
import { Requests } from './requests.js';

/** Which nodes are expanded, and what that shows. The option `expandedNodes` holds the first, and the rest follows from it. */
export class Expansions {
  /** Grows whenever the state of any node may have changed. */
  version = 0;
  readonly requests: Requests;
  readonly #fetched: Fetched;
  readonly #choose: (ids: readonly NodeId[]) => void;
  #pages = new Map<string, number>();
  /** Both are set only with `startNodes`. */
  #local?: Neighborhood;
  #shown?: Set<string>;
  #lists: (readonly unknown[])[] = [[], []];

  constructor(private readonly host: PluginHost<Options>) {
    this.#fetched = new Fetched(host);
    this.requests = new Requests(host, this.#fetched, () => this.#changed());
    this.#choose = userChoice(host, 'expandedNodes');
    this.#pages = pagesOf(host.options.expandedNodes);
    host.addTransform((data) => this.#transform(data));
    host.provide('addFetched', (data) => this.#addFetched(data));
    // A saved layout, and a first picture, wait for the nodes that the list brings.
    host.waitWhile(() => host.restoring && this.#unanswered().length > 0, 'preparing');
    host.on('graph', ({ replaced }) => {
      if (replaced) this.#forget();
      for (const key of this.requests.keys) if (!host.data.store.byId.find(key)) this.requests.cancel(key);
      this.#loadListed();
    });
  }

  keyOf = (node: LiveNode): string => String(this.host.data.store.idOf(node));

  get folded(): LiveNode[] {
    return this.#local?.data.nodes.filter((node) => !this.#isShown(this.keyOf(node))) ?? [];
  }

  /** Follows the options. A framework may pass equal lists on each render. */
  update(): void {
    const { options, data } = this.host;
    const lists = [options.startNodes, options.expandedNodes];
    if (lists.every((list, i) => sameItems(list, this.#lists[i]))) return;
    this.#lists = lists;
    this.#pages = pagesOf(options.expandedNodes);
    this.#showFetched();
    data.recheck();
    this.#changed();
  }

  /** The number of neighbours that are known and not shown. */
  countFolded(node: LiveNode): number {
    return this.#neighborsOf(this.keyOf(node)).filter((key) => !this.#isShown(key) && !this.#fetched.isDeleted(key))
      .length;
  }

  stateOf(node: LiveNode): ReturnType<Expansion['stateOf']> {
    const key = this.keyOf(node);
    if (this.host.data.store.byId.find(key) !== node || node.wholeGroup != null) return 'none';
    if (this.requests.isRunning(key)) return 'loading';
    if (this.requests.failed.has(key)) return 'failed';
    if (this.#needsAnswer(key) || this.countFolded(node)) return 'more';
    return this.#pages.has(key) ? 'open' : 'none';
  }

  isExpanded(node: LiveNode): boolean {
    return this.#pages.has(this.keyOf(node));
  }

  async expand(node: LiveNode): Promise<void> {
    const key = this.keyOf(node);
    const addPages = (): void => {
      const { options, data } = this.host;
      const [neighbors, first] = [this.#neighborsOf(key), this.#pages.get(key) ?? 0];
      if (first && first * PAGE_SIZE >= neighbors.length) return;
      const count = pagesToAdd(neighbors, first, (other) => this.#isShown(other));
      this.#setList([...options.expandedNodes, ...Array(count).fill(data.store.idOf(node))]);
    };
    if (!this.#needsAnswer(key)) return addPages();
    await this.requests.load(node, key, this.#pages.has(key) ? () => this.#showFetched() : addPages);
  }

  /** The expansions of the nodes that go are forgotten with them. */
  collapse(node: LiveNode): void {
    const key = this.keyOf(node);
    const { startNodes, expandedNodes } = this.host.options;
    this.requests.cancel(key);
    const listed = [...this.#pages.keys()];
    const starts = this.#shown ? startNodes.map(String) : listed.filter((other) => !this.#fetched.has(other));
    const neighborsOf = (other: string): string[] => this.#neighborsOf(other);
    const before = reach(starts, this.#pages, neighborsOf);
    // What no expansion leads to was shown by itself, as a node that the user has added is.
    const roots = [...starts, ...listed.filter((other) => !before.has(other))];
    const others = expandedNodes.filter((id) => String(id) !== key);
    const after = reach(roots, pagesOf(others), neighborsOf);
    if (this.#pages.has(key) && before.has(key)) this.#setList(others.filter((id) => after.has(String(id))));
  }

  reveal(node: LiveNode): void {
    const { options, data } = this.host;
    const way = this.#local?.wayTo(this.keyOf(node), (key) => this.#isShown(key));
    if (!way || this.#isShown(way.at(-1)!)) return;
    const added = way.flatMap((key, i) => {
      // Far down a hub's list, a node is listed itself, and so comes without all that are before it.
      const comesAnyway = i > 0 && i === way.length - 1 && this.#neighborsOf(way[i - 1]).indexOf(key) < PAGE_SIZE;
      return !comesAnyway && !this.#pages.has(key) ? data.store.idOf(data.store.byId.find(key)!) : [];
    });
    this.#setList([...options.expandedNodes, ...added]);
  }

  #setList(ids: readonly NodeId[]): void {
    this.#choose(ids);
    this.host.flush();
  }

  #changed(): void {
    this.version++;
    this.host.repaint();
  }

  #forget(): void {
    this.requests.cancelAll();
    this.#fetched.forgetUnplaced();
  }

  #needsAnswer(key: string): boolean {
    return !!this.host.options.loadNeighbors && !(this.#pages.has(key) && this.#fetched.answers.has(key));
  }

  #isShown(key: string): boolean {
    return !!this.host.data.store.byId.find(key) && (this.#shown?.has(key) ?? true);
  }

  #neighborsOf(key: string): string[] {
    const fetched = this.#fetched;
    const answered = fetched.answers.get(key)?.neighbors;
    const local = this.#local?.neighborsOf(key) ?? [];
    if (!fetched.answers.size) return local;
    return [
      ...new Set([...(fetched.has(key) ? [] : local.filter((other) => !fetched.has(other))), ...(answered ?? [])]),
    ];
  }

  /** The nodes that the expansions of the page's own nodes bring, directly or through others. */
  #wanted(isOwn: (key: string) => boolean): Set<string> {
    return reach([...this.#pages.keys()].filter(isOwn), this.#pages, (key) => this.#neighborsOf(key));
  }

  #showFetched(): void {
    const wanted = this.#wanted((key) => !this.#fetched.has(key));
    this.#fetched.show(
      wanted,
      [...this.#pages.keys()].filter((key) => wanted.has(key)),
    );
    this.#loadListed();
  }

  #addFetched(data: GraphData): GraphData {
    try {
      return this.#fetched.answers.size ? this.#fetched.addTo(data, (isOwn) => this.#wanted(isOwn)) : data;
    } catch {
      // The join says what is wrong with the data.
      return data;
    }
  }

  /** The nodes that a state or the page lists as expanded, and that have not been asked for. */
  #unanswered(): string[] {
    const { failed } = this.requests;
    return [...this.#pages.keys()].filter((key) => this.#needsAnswer(key) && this.#isShown(key) && !failed.has(key));
  }

  #loadListed(): void {
    for (const key of this.#unanswered()) {
      // The failure has been reported, and shows on the node.
      this.requests.load(this.host.data.store.byId.find(key)!, key, () => this.#showFetched()).catch(() => {});
    }
  }

  #transform(all: LiveData): LiveData {
    const { options, data, problems } = this.host;
    const starts = options.startNodes.map(String);
    this.version++;
    this.#pages = pagesOf(options.expandedNodes);
    if (!starts.length || !all.nodes.length) {
      this.#local = this.#shown = undefined;
      return all;
    }
    const isSame = this.#local?.data.nodes === all.nodes && this.#local.data.links === all.links;
    if (!isSame) this.#local = new Neighborhood(all, this.keyOf);
    const unknown = new Tally();
    options.startNodes.forEach((id, i) => data.store.byId.find(id) || unknown.add(`startNodes[${i}]`, id));
    unknown.report(problems, 'unknown-node', 'Start nodes that are not in the data are left out');
    const shown = (this.#shown = reach([...starts, ...this.#pages.keys()], this.#pages, (key) =>
      this.#neighborsOf(key),
    ));
    const nodes = all.nodes.filter((node) => shown.has(this.keyOf(node)));
    const kept = new Set(nodes);
    return { ...all, nodes, links: all.links.filter(({ source, target }) => kept.has(source) && kept.has(target)) };
  }
}
