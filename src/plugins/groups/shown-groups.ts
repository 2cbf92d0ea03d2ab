import type { DataGroup, Nesting } from '../../algorithms.js';
import {
  allMembersOf,
  noGroups,
  Tally,
  toReader,
  Watch,
  type Graph,
  type GroupNode,
  type GroupTree,
  type LiveData,
  type LiveNode,
  type NodeId,
  type PluginHost,
  type Reader,
  type TreeGroup,
} from '../../plugin.js';
import { aggregated } from './aggregate.js';
import { Collapser, type CollapsedGroup, type CollapseRules } from './collapse.js';
import { CollapsedGroups } from './collapsed-groups.js';
import type { Drawing } from './drawing.js';
import { factsOf, labelOf, nodeFieldsOf, nodeIdOf } from './group-facts.js';
import type { Options } from './index.js';
import { NestingReader } from './read-nesting.js';
import { formatCount } from './summary.js';

type Group = DataGroup<LiveNode>;

/** Derives what is shown of the groups: the graph with a node for each collapsed one, and its tree. */
export class ShownGroups {
  readonly collapser = new Collapser(() => this.#rules());
  readonly collapsed: CollapsedGroups;
  readonly reader: NestingReader;
  readonly #levels = new Watch();
  /** The anchors of the empty groups, by the group's id. */
  #fillers = new Map<string, LiveNode>();

  constructor(
    private readonly host: PluginHost<Options>,
    private readonly drawing: Drawing,
  ) {
    this.reader = new NestingReader(host);
    this.collapsed = new CollapsedGroups(host);
  }

  /** Levels give links a direction, which those of a collapsed group must keep. */
  followLevels(): void {
    if (this.collapser.groupNodes.length && this.#levels.changed(!!this.host.layout.levels)) this.host.data.refresh();
  }

  toggle(id: NodeId, collapsed: boolean): void {
    this.collapsed.toggle(this.reader.read(), id, collapsed);
  }

  /** The collapsed groups around a node, the outermost first. */
  hiding(node: LiveNode): Group[] {
    const nesting = this.reader.read();
    const collapsed = this.collapsed.in(nesting);
    const around: Group[] = [];
    for (let at = nesting.groupOf.get(node); at; at = at.parent) if (collapsed.has(at)) around.unshift(at);
    return around;
  }

  transform(all: LiveData): LiveData {
    const nesting = this.reader.read();
    const collapsed = this.collapsed.in(nesting);
    this.drawing.follow(all.nodes, nesting);
    const anchored = this.#withAnchors(all, nesting);
    if (!collapsed.size && !this.collapser.groupNodes.length) return anchored;
    const groups = this.#collapsedIn(anchored, nesting, collapsed);
    // This also moves the members of an expanded group to where its node stood.
    const { nodes, links } = this.#collapse(anchored, groups);
    if (!groups.length) return anchored;
    const { groupNodes } = this.collapser;
    const shown = new Set(anchored.anchors && nodes);
    this.drawing.pinGroups(groupNodes);
    return { nodes, links, groupNodes, anchors: anchored.anchors?.filter((anchor) => shown.has(anchor)) };
  }

  treeOf({ nodes, nodeCount }: Graph): GroupTree {
    const nesting = this.reader.read();
    const tree = noGroups(nodeCount);
    const groups = tree.groups as TreeGroup[];
    const places = new Map<Group, number>();
    const placeOf = (group: Group | undefined): number => {
      if (!group) return -1;
      if (places.has(group)) return places.get(group)!;
      const parent = placeOf(group.parent);
      places.set(group, groups.length);
      return groups.push({ id: group.id, parent, label: '', members: [], hidden: 0 }) - 1;
    };
    nodes.forEach((node, i) => {
      const whole = this.collapser.isGroupNode(node) ? node : undefined;
      const anchored = whole ? undefined : this.#anchoredBy(node, nesting);
      const place = placeOf(whole ? nesting.find(whole.collapsedGroup) : (anchored ?? nesting.groupOf.get(node)));
      tree.groupOf[i] = place;
      tree.isAnchor[i] = +!!anchored;
      if (whole && place >= 0) groups[place].hidden = whole.members.length;
      for (let at = groups[place]; at; at = groups[at.parent]) at.members.push(i);
    });
    for (const [group, place] of places) {
      Object.assign(
        groups[place],
        factsOf(this.host, group, () => allMembersOf(nodes, tree, groups[place])),
      );
    }
    return tree;
  }

  /** The node that would stand for a group with these members. */
  summaryOf(id: NodeId, members: LiveNode[]): GroupNode {
    const fields = nodeFieldsOf(this.host, this.reader.read().find(id)!, members);
    return this.collapser.describe({} as GroupNode, { id, members, fields });
  }

  #anchoredBy(node: LiveNode, { anchors, find }: Nesting<LiveNode>): Group | undefined {
    return anchors.get(node) ?? (node.wholeGroup == null ? undefined : find(node.wholeGroup));
  }

  /** The groups that have something to show. An empty one shows along with the group around it. */
  #presentGroups({ nodes }: LiveData, { groups, groupOf, anchors }: Nesting<LiveNode>): Set<Group> {
    const present = new Set<Group>();
    for (const node of nodes) {
      // A parent node that passes the filter stays, even if none of its children does.
      const own = node.wholeGroup == null ? (groupOf.get(node) ?? anchors.get(node)) : undefined;
      for (let at = own; at && !present.has(at); at = at.parent) present.add(at);
    }
    for (const group of groups) if (!group.size && (!group.parent || present.has(group.parent))) present.add(group);
    return present;
  }

  /** Keeps the anchors that are needed, and gives each empty group one. */
  #withAnchors(all: LiveData, nesting: Nesting<LiveNode>): LiveData {
    const { groups, anchors } = nesting;
    const empty = new Set(groups.filter(({ size }) => !size));
    if (!anchors.size && !empty.size) return all;
    const present = this.#presentGroups(all, nesting);
    const missing = new Tally();
    const linked = new Set<LiveNode>();
    const links = all.links.filter((link, i) => {
      const lost = (['source', 'target'] as const).find(
        (end) => anchors.has(link[end]) && !present.has(anchors.get(link[end])!),
      );
      if (lost && !anchors.get(link[lost])) missing.add(`links[${i}].${lost}`, this.host.data.store.idOf(link[lost]));
      if (!lost) for (const end of [link.source, link.target]) if (anchors.has(end)) linked.add(end);
      return !lost;
    });
    missing.report(
      { warn: (...warning) => this.host.problems.warnOfData(...warning), threw() {} },
      'missing-node',
      'Links that name a missing group are left out',
    );
    const isNeeded = (node: LiveNode): boolean =>
      node.wholeGroup == null ? present.has(anchors.get(node)!) : linked.has(node);
    const nodes = all.nodes.filter((node) => !anchors.has(node) || isNeeded(node));
    const kept = nodes.filter((node) => anchors.has(node));
    for (const { parent } of groups) empty.delete(parent!);
    for (const anchor of kept) {
      const group = anchors.get(anchor)!;
      if (anchor !== group.container) this.#dress(anchor, group, empty.has(group));
      empty.delete(group);
    }
    const fillers = [...empty].filter((group) => present.has(group)).map((group) => this.#fillerFor(group));
    this.#fillers = new Map(fillers.map((filler) => [String(filler.wholeGroup), filler]));
    return {
      nodes: [...nodes, ...fillers],
      links: links.length < all.links.length ? links : all.links,
      anchors: [...kept, ...fillers],
    };
  }

  #fillerFor(group: Group): LiveNode {
    const filler = this.#fillers.get(String(group.id)) ?? { x: NaN, y: NaN, vx: 0, vy: 0, index: 0 };
    Object.assign(filler, { [this.host.data.store.keys.nodeId]: nodeIdOf(this.host, group), wholeGroup: group.id });
    this.#dress(filler, group, true);
    return filler;
  }

  /** Accessors of links read the names of their ends. */
  #dress(anchor: LiveNode, group: Group, isAlone: boolean): void {
    anchor.name = labelOf(this.host, group, () => []);
    this.drawing.pinAnchor(anchor, group, isAlone);
  }

  /** The collapsed groups that no other hides, with what they hold. */
  #collapsedIn({ nodes }: LiveData, nesting: Nesting<LiveNode>, collapsed: ReadonlySet<Group>): CollapsedGroup[] {
    const covers = new Map<Group | undefined, Group | undefined>();
    for (const group of nesting.groups)
      covers.set(group, covers.get(group.parent) ?? (collapsed.has(group) ? group : undefined));
    const held = new Map<Group, Record<'members' | 'anchors', LiveNode[]>>();
    for (const node of nodes) {
      const anchored = this.#anchoredBy(node, nesting);
      const cover = covers.get(anchored ?? nesting.groupOf.get(node));
      if (!cover) continue;
      if (!held.has(cover)) held.set(cover, { members: [], anchors: [] });
      held.get(cover)![anchored ? 'anchors' : 'members'].push(node);
    }
    const showsNode = this.#visibilityOf('node');
    return [...held]
      .filter(([, { members }]) => members.length)
      .map(([group, { members, anchors }]) => {
        const visible = members.filter((node) => showsNode(node));
        const fields = nodeFieldsOf(this.host, group, visible.length ? visible : members);
        return { id: group.id, members, anchors, visible, fields };
      });
  }

  #collapse(all: LiveData, groups: readonly CollapsedGroup[]): LiveData {
    const { options, data, layout } = this.host;
    const anchors = new Set(all.anchors);
    const readVisibility = this.#visibilityOf('node');
    const showsNode = (node: LiveNode): unknown => anchors.has(node) || readVisibility(node);
    const showsLink = this.#visibilityOf('link');
    const hasLevels = !!layout.levels;
    this.#levels.changed(hasLevels);
    const directed =
      (options.directed ?? data.info.directed === true) || hasLevels || !!options.linkDirectionalArrowLength;
    return this.collapser.collapse(
      all,
      groups,
      (link) => directed || link.directed === true,
      (link) => !!(showsLink(link) && showsNode(link.source) && showsNode(link.target)),
    );
  }

  #visibilityOf(kind: 'node' | 'link'): Reader {
    const { options, problems } = this.host;
    const read = toReader(options[`${kind}Visibility`], `${kind}Visibility`, problems);
    const mask = this.host.use('mask');
    return mask?.sieve[`${kind}s`] ? (item) => read(item) && mask.passes(`${kind}s`, item) : read;
  }

  #rules(): CollapseRules {
    const { options, data, translate, problems } = this.host;
    return {
      allNodes: data.store.nodes,
      idField: data.store.keys.nodeId,
      nesting: () => this.reader.read(),
      categories: [options.nodeGroup, options.nodeParent, options.nodeAutoColorBy, options.linkAutoColorBy].flat(),
      countText: (count) => translate('mergedLinks', '{count} links', { count: formatCount(count) }),
      aggregate: (members) => aggregated(options.aggregate, members, problems),
    };
  }
}
