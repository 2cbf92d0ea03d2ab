import { treeOfRegions } from '../../algorithms.js';
import {
  noGroups,
  pathTo,
  sameItems,
  Watch,
  type Changes,
  type Fields,
  type Graph,
  type GroupTree,
  type LiveNode,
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
  #removers: Remove[] = [];

  constructor(private readonly host: PluginHost) {
    this.#communities = new Communities(host);
    host.on('graph', () => {
      this.#version++;
      if (this.isOn) this.#communities.read();
    });
  }

  get isOn(): boolean {
    return this.#removers.length > 0;
  }

  /** By group, the members that it is named after. */
  get namesakes(): readonly number[][] {
    return (this.isOn && this.#last?.namesakes.members) || [];
  }

  update(changes: Changes): void {
    const { layout, nodeGroup, nodeParent, groupEndsInUse } = this.host.options as Fields;
    if (layout !== 'map' || nodeGroup || nodeParent || groupEndsInUse) return this.stop();
    const isNew = !this.isOn;
    if (isNew)
      this.#removers = [
        this.host.addGrouping({ treeOf: (graph) => this.#treeOf(graph) }),
        this.host.provide('placeOf', (node) => this.#placeOf(node)),
      ];
    this.#communities.offerField();
    if (isNew || changes.has('linkWeight')) this.#communities.read(true);
  }

  stop(): void {
    if (this.isOn) this.#communities.stop();
    for (const remove of this.#removers.splice(0)) remove();
    this.#last = undefined;
  }

  /** From the inside out, as a listener wants the nearest first. */
  #placeOf(node: LiveNode): string {
    const { graph, groupTree } = this.host.scene;
    const path = graph.hasNode(node) ? pathTo(groupTree, groupTree.groupOf[node.index]).reverse() : [];
    return path.map(({ id, label }) => this.host.translate('inGroup', 'in {group}', { group: label || id })).join(', ');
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
