import { treeOfRegions } from '../../algorithms.js';
import {
  noGroups,
  sameItems,
  Watch,
  type Changes,
  type Fields,
  type Graph,
  type GroupTree,
  type PluginHost,
  type Remove,
} from '../../plugin.js';
import { Communities } from './communities.js';
import { findNamesakes, labelsOf, type Namesakes } from './region-labels.js';

/** Where the page names no groups, makes the communities the groups. */
export class CommunityGroups {
  readonly #communities: Communities;
  readonly #inputs = new Watch();
  /** Counts the changes of the data, which may be of fields alone. */
  #version = 0;
  #last?: { tree: GroupTree; namesakes: Namesakes };
  #remove?: Remove;

  constructor(private readonly host: PluginHost) {
    this.#communities = new Communities(host);
    host.on('graph', () => {
      this.#version++;
      if (this.isOn) this.#communities.read();
    });
  }

  get isOn(): boolean {
    return !!this.#remove;
  }

  /** By group, the members that it is named after. */
  get namesakes(): readonly number[][] {
    return (this.isOn && this.#last?.namesakes.members) || [];
  }

  update(changes: Changes): void {
    const { layout, nodeGroup, nodeParent, groupEndsInUse } = this.host.options as Fields;
    if (layout !== 'map' || nodeGroup || nodeParent || groupEndsInUse) return this.stop();
    const isNew = !this.isOn;
    this.#remove ??= this.host.addGrouping({ treeOf: (graph) => this.#treeOf(graph) });
    this.#communities.offerField();
    if (isNew || changes.has('linkWeight')) this.#communities.read(true);
  }

  stop(): void {
    if (this.isOn) this.#communities.stop();
    this.#remove = void this.#remove?.();
    this.#last = undefined;
  }

  /** It is the same object for as long as the regions and their names are the same. */
  #treeOf(graph: Graph): GroupTree {
    const { host } = this;
    const { known } = this.#communities;
    if (!known) return noGroups(graph.nodeCount);
    if (this.#inputs.changed(graph, known, this.#version) || !this.#last) {
      const tree = treeOfRegions(known.regions, known.placesOf(graph.nodes));
      this.#last = { tree, namesakes: findNamesakes(host, graph, tree) };
    }
    const { tree, namesakes } = this.#last;
    const labels = labelsOf(host, graph, tree, namesakes);
    if (
      sameItems(
        labels,
        tree.groups.map(({ label }) => label),
      )
    )
      return tree;
    return (this.#last.tree = { ...tree, groups: tree.groups.map((group, i) => ({ ...group, label: labels[i] })) });
  }
}
