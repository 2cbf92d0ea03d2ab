import { cos, sin, type DataGroup, type Nesting } from '../../algorithms.js';
import {
  centroid,
  GOLDEN_ANGLE,
  isPlaced,
  NODE_STATE_FIELDS,
  sameItems,
  Watch,
  type Fields,
  type GroupNode,
  type LiveLink,
  type LiveNode,
  type NodeId,
  type Point,
} from '../../plugin.js';
import { summarize } from './summary.js';

export interface CollapsedGroup {
  id: NodeId;
  members: LiveNode[];
  /** The nodes that stand for it, or for groups inside it, while it is open. */
  anchors?: LiveNode[];
  /** The members that `nodeVisibility` does not hide. By default, all. */
  visible?: LiveNode[];
  /** Fields of its node, over those of the members. */
  fields: Fields;
}

/** What collapsing needs of the data and the options. */
export interface CollapseRules {
  /** The nodes of the data, before any filter. */
  allNodes: readonly LiveNode[];
  idField: string;
  nesting(): Nesting<LiveNode>;
  /** The fields whose values are categories. */
  categories: readonly unknown[];
  countText(count: number): string;
  /** The fields that a whole gets from these members. */
  aggregate(members: readonly Fields[]): Fields;
}

type Group = DataGroup<LiveNode>;
type LinkTest = (link: LiveLink) => boolean;

interface Data {
  nodes: readonly LiveNode[];
  links: readonly LiveLink[];
}

/** Members that have never had a place start this far apart, around their group's node. */
const SPACING = 6;
const MAX_LINK_WIDTH = 6;

/**
 * Puts the members that have never had a place around the others, or else around their group's node. Each inner group
 * gets a small heap of its own, by which the layout can tell, whenever that group opens, that it has yet to be laid out.
 */
function placeMembers(group: GroupNode, members: readonly LiveNode[], rules: () => CollapseRules): void {
  if (members.every(isPlaced)) return;
  const { groupOf } = rules().nesting();
  const { x, y } = members.some(isPlaced) ? centroid(members) : group;
  const heaps = new Map<Group | undefined, Point & { count: number }>([[undefined, { x, y, count: 0 }]]);
  const nextSpotIn = (inner: Group | undefined): Point => {
    if (!heaps.has(inner)) heaps.set(inner, { ...nextSpotIn(inner!.parent), count: 0 });
    const heap = heaps.get(inner)!;
    const [radius, angle] = [SPACING * Math.sqrt(heap.count), heap.count++ * GOLDEN_ANGLE];
    return { x: heap.x + radius * cos(angle), y: heap.y + radius * sin(angle) };
  };
  for (const member of members) if (!isPlaced(member)) Object.assign(member, nextSpotIn(groupOf.get(member)));
}

/** Moves the members to where their group's node now stands. */
function release(group: GroupNode, members: readonly LiveNode[], rules: () => CollapseRules): void {
  placeMembers(group, members, rules);
  const center = centroid(group.members);
  for (const member of members) {
    member.x += group.x - center.x;
    member.y += group.y - center.y;
    member.vx = member.vy = 0;
  }
}

/** Shows groups as single nodes. Their nodes and merged links stay the same objects for as long as they are shown. */
export class Collapser {
  groupNodes: readonly GroupNode[] = [];
  #nodes = new Map<string, GroupNode>();
  #links = new Map<LiveNode, Map<LiveNode, LiveLink>>();
  /** All the nodes behind a group's node. Its own `members` leaves out the invisible ones. */
  readonly #contents = new WeakMap<GroupNode, readonly LiveNode[]>();
  readonly #data = new Watch();
  readonly #visible = new WeakMap<LiveNode | LiveLink, boolean>();

  constructor(private readonly rules: () => CollapseRules) {}

  isGroupNode(node: LiveNode): node is GroupNode {
    return node.collapsedGroup != null && this.#nodes.get(String(node.collapsedGroup)) === node;
  }

  /** Whether anything that a group's node or a merged link stands for is visible. Undefined for other items. */
  isVisible(item: LiveNode | LiveLink): boolean | undefined {
    return this.#visible.get(item);
  }

  /** The layout never sees hidden nodes. Call this once it has placed the groups' nodes. */
  placeHidden(): void {
    for (const node of this.#nodes.values()) placeMembers(node, this.#contents.get(node)!, this.rules);
  }

  /** Links for which `isDirected` holds are merged for each direction apart. */
  collapse(all: Data, groups: readonly CollapsedGroup[], isDirected: LinkTest, isVisible: LinkTest = () => true): Data {
    const before = this.#nodes;
    const sameData = !this.#data.changed(this.rules().allNodes);
    const shownAs = new Map<LiveNode, GroupNode>();
    // First, because a group that now collapses may hold one that was collapsed until now.
    const staying = new Set(groups.map(({ id }) => String(id)));
    for (const [key, node] of before) if (!staying.has(key)) release(node, this.#contents.get(node)!, this.rules);
    this.#nodes = new Map();
    for (const { id, members, anchors = [], visible = members, fields } of groups) {
      const counted = visible.length ? visible : members;
      const contents = [...members, ...anchors];
      const node = this.#nodeFor(before.get(String(id)), counted, contents, sameData);
      this.describe(node, { id, members: counted, fields });
      this.#contents.set(node, contents);
      this.#visible.set(node, visible.length > 0);
      this.#nodes.set(String(id), node);
      for (const member of contents) shownAs.set(member, node);
    }
    this.groupNodes = [...this.#nodes.values()];
    const nodes = [...new Set(all.nodes.map((node) => shownAs.get(node) ?? node))];
    return { nodes, links: this.#mergeLinks(all.links, shownAs, isDirected, isVisible) };
  }

  /** Gives a node the fields of a whole. */
  describe(node: GroupNode, { id, members, fields }: CollapsedGroup): GroupNode {
    const { idField, categories, aggregate } = this.rules();
    summarize(node, {
      members,
      own: { ...fields, collapsedGroup: id },
      aggregated: { ...aggregate(members), [idField]: undefined },
      text: fields.name,
      madeUpId: fields[idField],
      isCategory: (field, value) => categories.includes(field) || value === id,
    });
    return node;
  }

  /** A group that a filter has changed gets another node, so that the layout sees another graph, and can return to it. */
  #nodeFor(old: GroupNode | undefined, counted: LiveNode[], members: LiveNode[], sameData: boolean): GroupNode {
    if (!old) return { ...centroid(counted), vx: 0, vy: 0, index: 0 } as GroupNode;
    if (!sameData || sameItems(members, this.#contents.get(old)!)) return old;
    return Object.fromEntries(Object.entries(old).filter(([field]) => NODE_STATE_FIELDS.has(field))) as GroupNode;
  }

  #mergeLinks(
    all: readonly LiveLink[],
    shownAs: Map<LiveNode, GroupNode>,
    isDirected: LinkTest,
    isVisible: LinkTest,
  ): LiveLink[] {
    const before = this.#links;
    const byEnds = (this.#links = new Map<LiveNode, Map<LiveNode, LiveLink>>());
    const parts = new Map<LiveLink, LiveLink[]>();
    const links: LiveLink[] = [];
    for (const link of all) {
      const [source, target] = [shownAs.get(link.source) ?? link.source, shownAs.get(link.target) ?? link.target];
      if (source === link.source && target === link.target) links.push(link);
      else if (source !== target) {
        let merged = byEnds.get(source)?.get(target) ?? (isDirected(link) ? null : byEnds.get(target)?.get(source));
        if (!merged) {
          merged = before.get(source)?.get(target) ?? { source, target, index: 0 };
          byEnds.set(source, (byEnds.get(source) ?? new Map()).set(target, merged));
          parts.set(merged, []);
          links.push(merged);
        }
        parts.get(merged)!.push(link);
      }
    }
    const { idField, categories, countText, aggregate } = this.rules();
    for (const [merged, all] of parts) {
      const visible = all.filter(isVisible);
      const members = visible.length ? visible : all;
      this.#visible.set(merged, visible.length > 0);
      const width = Math.min(1 + Math.log2(members.length), MAX_LINK_WIDTH);
      const count = members.some((member) => 'count' in member) ? {} : { count: members.length };
      const own = members.length > 1 ? { width, ...count } : count;
      const groupEnds = [merged.source, merged.target].filter((end) => this.isGroupNode(end));
      summarize(merged, {
        members,
        ends: groupEnds.map((end) => [end[idField], end.name]),
        own,
        aggregated: aggregate(members),
        text: countText(members.length),
        isCategory: (field) => categories.includes(field),
      });
    }
    return links;
  }
}
