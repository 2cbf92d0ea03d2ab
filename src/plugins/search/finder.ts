import {
  Emphasis,
  nextTask,
  reveal,
  runInSlices,
  type Changes,
  type LiveNode,
  type NodeId,
  type PluginHost,
  type Remove,
  type Scene,
  type Steps,
  type TreeGroup,
} from '../../plugin.js';
import type { Combobox, Suggestion } from './combobox.js';
import { Entries, groupName } from './entries.js';
import type { Options } from './index.js';
import { fold, searchedFields, SearchIndex, wordsOf } from './search-index.js';

const MAX_SUGGESTIONS = 8;
/** More matches than this tell the eye nothing, and drawing them again would slow the typing down. */
const MAX_HIGHLIGHTED = 5000;
const GLIDE_MS = 600;
/** The zoom at which a node and its neighbours can be told apart. */
const CLOSE_ZOOM = 1;
const NODES_PER_STEP = 2000;
const NAME_OPTIONS = ['nodeText', 'nodeLabel', 'nodeGroup', 'nodeParent', 'groupSeparator', 'groupLabel'];

/** Finds nodes by their names and fields. */
export class Finder {
  readonly #box: Combobox;
  #index = new SearchIndex();
  #entries?: Entries;
  #preparing = false;
  /** The query that is in force, with its result in one scene. */
  #found?: { text: string; scene: Scene; entries: Entries; best: LiveNode[]; count: number; emphasis?: Emphasis };
  #removeSpotlight?: Remove;
  /** The id that the last choice selected. */
  #chosen?: NodeId;

  constructor(
    private readonly host: PluginHost<Options>,
    box: Combobox,
  ) {
    this.#box = box;
    host.on('graph', ({ reindexed, replaced }) => {
      if (replaced) this.#reset();
      const hadGroups = this.#entries?.groups.size || this.#entries?.openGroups.size || host.use('expansion');
      const onlyGrew = reindexed && host.graph.base && !hadGroups;
      this.#entries = undefined;
      if (!onlyGrew) this.#index = new SearchIndex();
    });
    host.on('stop', () => void this.#prepare());
    host.on('beforePaint', () => this.#followScene());
    host.provide('matches', () => this.#matches());
    this.#box.input.addEventListener('focus', () => void this.#prepare());
    if (!host.layout.running) void this.#prepare();
  }

  update(changes: Changes): void {
    if (NAME_OPTIONS.some((name) => changes.has(name))) [this.#index, this.#entries] = [new SearchIndex(), undefined];
    // The user has moved on to a node, which the matches would hide.
    if (changes.has('selection') && this.host.options.selection.length) this.#dropMatches();
  }

  /** Builds the index in slices, ahead of the first key. A query that comes sooner finishes it at once. */
  async #prepare(): Promise<void> {
    if (this.#preparing) return;
    this.#preparing = true;
    // The frame or the focus that asked for this goes first.
    await nextTask();
    await runInSlices(this.#buildIndex(), {});
    this.#preparing = false;
  }

  *#buildIndex(): Steps {
    while (!this.host.signal.aborted && !this.#extendIndex(NODES_PER_STEP)) yield;
  }

  #extendIndex(count?: number): boolean {
    const entries = (this.#entries ??= new Entries(this.host));
    return this.#index.extend(entries.records, entries.namer(), count);
  }

  #find(text: string): void {
    const { scene } = this.host;
    const { graph } = scene;
    this.#extendIndex();
    const entries = this.#entries!;
    const { records } = entries;
    const shownAt = (index: number): number => (index < graph.nodeCount ? index : entries.shown(records[index]).index);
    const isHidden = this.host.use('hiddenByLegend');
    const visible = new Uint8Array(records.length);
    visible.set(scene.nodes.visible);
    for (let i = graph.nodeCount; i < records.length; i++)
      visible[i] = +entries.folded.has(records[i]) || visible[shownAt(i)] & +!isHidden?.('node', records[i]);
    const importance = (index: number): number => (index < graph.nodeCount ? graph.degree(index) : 0);
    const { all, best } = this.#index.find({ text, limit: MAX_SUGGESTIONS, visible, importance });
    const emphasis = all.length && all.length <= MAX_HIGHLIGHTED ? new Emphasis(graph) : undefined;
    for (const index of emphasis ? all : []) {
      if (entries.folded.has(records[index])) continue;
      for (const node of entries.openGroups.get(records[index])?.members ?? [shownAt(index)]) emphasis!.nodes.add(node);
    }
    this.#found = { text, scene, entries, best: best.map((index) => records[index]), count: all.length, emphasis };
  }

  search(): void {
    const { host } = this;
    const text = this.#box.input.value.trim();
    host.flush();
    if (!text) return this.#clear();
    this.#find(text);
    this.#showList();
    this.#removeSpotlight ??= host.provide('spotlight', () => this.#matches());
    host.repaint();
  }

  #matches(): Emphasis | undefined {
    this.#followScene();
    return this.#found?.emphasis;
  }

  /** Searches again when the data, or what is visible, has changed. */
  #followScene(): void {
    const before = this.#found;
    if (!before || before.scene === this.host.scene) return;
    this.#find(before.text);
    if (this.#box.open) this.#showList(Math.max(0, this.#found!.best.indexOf(before.best[this.#box.active])));
  }

  #showList(active?: number): void {
    const { translate } = this.host;
    const { text, best, count, scene, entries } = this.#found!;
    const { color, categories, categoryOf } = scene.nodes;
    const nameOf = entries.namer();
    const suggestions = best.map((node): Suggestion => {
      const name = nameOf(node);
      const word = wordsOf(text).find((word) => !fold(name).includes(word));
      const field = word ? searchedFields(node).find(([, value]) => fold(value).includes(word)) : undefined;
      const group = entries.isMember(node) ? entries.groups.get(node) : undefined;
      const open = entries.openGroups.get(node);
      const outer = group ? groupName(group) : open && scene.groupTree.groups[open.parent]?.label;
      const place = outer
        ? translate('searchInGroup', 'in group {group}', { group: outer })
        : open && translate('searchGroup', 'group');
      return {
        name,
        color:
          (group && categories.get(categoryOf?.(node))) ??
          color.css[entries.folded.has(node) ? 0 : color.index[entries.shown(node).index]],
        note: [place, field?.join(': ')].filter(Boolean).join(', '),
      };
    });
    const status = count
      ? translate('searchCount', count === 1 ? '1 match' : '{count} matches', { count: count.toLocaleString() })
      : translate('searchNone', 'No matches');
    this.#box.show(suggestions, status, active);
  }

  #dropMatches(): void {
    this.#found = this.#removeSpotlight = void this.#removeSpotlight?.();
    this.#box.close();
  }

  #reset(): void {
    this.#box.input.value = '';
    this.#chosen = undefined;
    this.#dropMatches();
  }

  /** Also undoes the last choice, which the user may have no other way to deselect. */
  #clear(): void {
    const { selection } = this.host.options;
    this.#dropMatches();
    if (selection.length === 1 && selection[0] === this.#chosen) this.host.setOption('selection', []);
    this.#chosen = undefined;
  }

  choose(place: number): void {
    const { host } = this;
    if (!this.#found?.best[place]) return;
    const { entries, best } = this.#found;
    const record = best[place];
    if (entries.folded.has(record)) host.use('expansion')?.reveal(record);
    if (!host.graph.hasNode(entries.shown(record))) return;
    this.#dropMatches();
    this.#box.input.value = entries.namer()(record);
    const open = entries.openGroups.get(record);
    if (open) return this.#chooseGroup(open);
    if (entries.isMember(record)) host.use('openWayTo')?.(record);
    const node = host.graph.hasNode(record) ? record : entries.shown(record);
    if (host.use('takeNode')?.(node)) return;
    host.setOption('selection', [(this.#chosen = host.data.store.idOf(node))]);
    host.focus.focusNode(this.#chosen, GLIDE_MS);
    if (host.viewport.k >= CLOSE_ZOOM) return;
    // `focusNode` follows a node that still moves. A zoom that glides alone does not disturb it.
    host.view.moveTo({ k: CLOSE_ZOOM }, GLIDE_MS);
  }

  #chooseGroup({ id, members }: TreeGroup): void {
    const { host } = this;
    host.setOption('selection', [`group:${id}`]);
    reveal(
      host,
      members.map((node) => host.graph.nodes[node]),
      GLIDE_MS,
    );
  }
}
