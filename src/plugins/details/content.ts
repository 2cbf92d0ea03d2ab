// What the panel says about a selection, as plain text. Where that is only a part, it says so.

import {
  linksBetween,
  linksOf,
  memberFinder,
  type LinkDirection as Direction,
  type NodePath as Path,
  type PathStep as Step,
  membersOf as hiddenBy,
  pathTo,
  NODE_STATE_FIELDS,
  nodeNamer,
  type Fields,
  type LiveNode,
  type PluginHost,
  type RegionsService,
  type TreeGroup,
} from '../../plugin.js';
import { fieldsOf, type Field } from './fields.js';
import { LinkNotes } from './link-notes.js';

// prettier-ignore
const DRAWING_OPTIONS = [
  'nodeShape', 'nodeWidth', 'nodeHeight', 'nodeRows', 'nodeText', 'nodeTextAlign', 'nodeTextColor', 'nodeBorderColor',
  'nodeBorderWidth', 'nodeBorderDash', 'nodeRank', 'nodeVal',
];

/** How many rows a list shows at first, and how many each click adds. */
export const PAGE_SIZE = 40;
/** A region has two lists, which should both be in view. */
const SHORT_PAGE = 5;

export interface Row {
  /** The node's index, or with `isRegion` the group's. */
  node: number;
  isRegion?: boolean;
  name: string;
  color: string;
  /** The text of the link that leads here. */
  note: string;
}

export interface NodeList {
  key: string;
  heading: string;
  rows: Row[];
  /** The label of the button that lengthens the list. */
  more?: string;
}

export interface Content {
  title: string;
  color?: string;
  fields: Field[];
  lists: NodeList[];
  notes: string[];
}

/** The nodes of the data that a node in the picture stands for. */
export const membersOf = (node: LiveNode): readonly LiveNode[] => hiddenBy(node) ?? [node];

/** Describes the selection in one scene. */
export class ContentWriter {
  readonly #nameOf: (node: LiveNode) => string;
  readonly #linkNotes: LinkNotes;
  readonly #membersOfLink: (link: Fields) => readonly Fields[] | undefined;

  /** `limits` tells, by a list's key, how many of its rows to show. */
  constructor(
    private readonly host: PluginHost,
    private readonly limits: ReadonlyMap<string, number>,
  ) {
    const nameOf = nodeNamer(host);
    this.#nameOf = (node) => {
      const name = nameOf(node);
      const isMadeUp = membersOf(node)[0] !== node && name === host.data.store.idOf(node);
      return isMadeUp ? node.name || String(node.collapsedGroup) : name;
    };
    this.#linkNotes = new LinkNotes(host);
    this.#membersOfLink = memberFinder(host.scene);
  }

  /** `nodes` are the selected nodes that are shown. `path` joins two of them, or they make up an open `group`. */
  write(nodes: readonly LiveNode[], path: Path | null, group?: number): Content {
    const { host } = this;
    const ofNodes = (): Content =>
      nodes.length === 1 ? this.#node(nodes[0]) : path ? this.#path(path) : this.#several(nodes);
    const map = host.use('regions');
    if (map && group !== undefined) return this.#region(group, map);
    const content = group === undefined ? ofNodes() : this.#group(group, nodes);
    const shown = nodes.reduce((count, node) => count + membersOf(node).length, 0);
    const hidden = host.options.selection.length - shown;
    if (hidden > 0) content.notes.push(this.#count('detailsHiddenNodes', 'Selected but hidden: {count}', hidden));
    return content;
  }

  #node(node: LiveNode): Content {
    const { scene, data, translate } = this.host;
    const links = linksOf(scene, node.index);
    const list = (key: string, english: string, steps: Step[]): NodeList[] =>
      this.#list(
        key,
        this.#count(key, english, this.#linksIn(steps)),
        steps,
        this.#linkNotes.forList(node.index, steps),
      );
    const hasParallels = this.#linksIn(links.both) > new Set(links.both.map((step) => step.node)).size;
    const lists = [
      ...list('detailsLinksTo', 'Links to ({count})', links.out),
      ...list('detailsLinkedFrom', 'Linked from ({count})', links.in),
      ...(hasParallels
        ? list('detailsLinks', 'Links ({count})', links.both)
        : list('detailsNeighbors', 'Neighbors ({count})', links.both)),
      ...list('detailsLoops', 'Links to itself ({count})', links.loop),
    ];

    const members = membersOf(node);
    const isGroup = members[0] !== node;
    const inside = new Set(members);
    let unlisted = -this.#linksIn(Object.values(links).flat());
    for (const { source, target } of data.store.links) {
      if (isGroup ? inside.has(source) !== inside.has(target) : source === node || target === node) unlisted++;
    }
    const notes = isGroup ? [this.#count('detailsGroup', 'Nodes in this group: {count}', members.length)] : [];
    const isHidden = this.host.use('hiddenByLegend');
    const hidden = members.filter((member) => isHidden?.('node', member)).length;
    if (hidden) notes.push(this.#count('detailsHiddenMembers', 'Of these, the legend hides: {count}', hidden));
    if (unlisted > 0) notes.push(this.#count('detailsHiddenLinks', 'Hidden links: {count}', unlisted));
    else if (!lists.length) notes.push(translate('noNeighbors', 'No neighbors'));

    const title = this.#nameOf(node);
    const { groups, groupOf } = scene.groupTree;
    const own = isGroup ? groups[groupOf[node.index]] : undefined;
    notes.unshift(...this.#placeIn(own ? own.parent : groupOf[node.index]));
    return { title, color: this.#colorOf(node.index), fields: this.#fieldsOf(node, title, own), lists, notes };
  }

  /** `nodes` are what is shown of its members. */
  #group(index: number, nodes: readonly LiveNode[]): Content {
    const { scene, use } = this.host;
    const group = scene.groupTree.groups[index];
    const whole = use('groupSummary')!(index);
    const inside = new Set(group.members);
    const all = group.members.map((node) => linksOf(scene, node));
    const outward = (key: string, english: string, direction: Direction): NodeList[] => {
      const steps = all.flatMap((links) => links[direction]).filter(({ node }) => !inside.has(node));
      const byNode = new Map<number, Step[]>();
      for (const step of steps) if (!byNode.get(step.node)?.push(step)) byNode.set(step.node, [step]);
      const noteOf = ({ node, link }: Step): string => {
        const parallel = byNode.get(node)!;
        if (parallel.length === 1) return this.#linkNotes.textOf(link!);
        return this.#count('mergedLinks', '{count} links', this.#linksIn(parallel));
      };
      const firsts = [...byNode.values()].map(([step]) => step);
      return this.#list(key, this.#count(key, english, this.#linksIn(steps)), firsts, noteOf);
    };
    const members = nodes.map(({ index }) => ({ node: index }));
    const title = group.label || String(group.id);
    return {
      title,
      fields: this.#fieldsOf(whole, title, group),
      lists: [
        ...outward('detailsLinksTo', 'Links to ({count})', 'out'),
        ...outward('detailsLinkedFrom', 'Linked from ({count})', 'in'),
        ...outward('detailsLinks', 'Links ({count})', 'both'),
        ...this.#list('detailsMembers', this.#count('detailsMembers', 'Members', members.length), members, () => ''),
      ],
      notes: [
        ...this.#placeIn(group.parent),
        this.#count('detailsGroup', 'Nodes in this group: {count}', whole.members.length),
      ],
    };
  }

  #region(index: number, map: RegionsService): Content {
    const { scene, translate } = this.host;
    const { groups } = scene.groupTree;
    const nameOf = (group: number): string => groups[group].label || String(groups[group].id);
    const members = map.leadersOf(index).map((node) => ({ node }));
    const noteOf = ({ node }: Step): string => this.#count('mergedLinks', '{count} links', scene.graph.degree(node));
    const rows = map.neighborsOf(index).map(({ group, links }): Row => {
      const note = this.#count('mergedLinks', '{count} links', links);
      return { node: group, isRegion: true, name: nameOf(group), color: map.colorOf(group), note };
    });
    const heading = translate('detailsRegions', 'Linked regions');
    return {
      title: nameOf(index),
      color: map.colorOf(index),
      fields: [],
      lists: [
        ...this.#list('detailsLeaders', translate('detailsLeaders', 'Leading members'), members, noteOf, SHORT_PAGE),
        ...this.#page('detailsRegions', heading, rows, (row) => row, SHORT_PAGE),
      ],
      notes: [...this.#placeIn(groups[index].parent), this.#count('detailsCount', '{count} nodes', members.length)],
    };
  }

  /** A note that names a group and those around it. */
  #placeIn(group: number): string[] {
    const labels = pathTo(this.host.scene.groupTree, group).map(({ id, label }) => label || id);
    return labels.length ? [this.host.translate('detailsPlace', 'In {groups}', { groups: labels.join(' › ') })] : [];
  }

  /** The node of a `group` also has fields that only serve to draw it, such as its id and its size. */
  #fieldsOf(node: LiveNode, title: string, group?: TreeGroup): Field[] {
    const { options, translate } = this.host;
    const { members } = node;
    const holds = (field: string): boolean =>
      Object.hasOwn(options.aggregate ?? {}, field) ||
      group!.fields?.[field] === node[field] ||
      (members.length > 0 && members.every((member: Fields) => member[field] === node[field]));
    // The picture shows what these say.
    const drawn = DRAWING_OPTIONS.map((name) => (options as Fields)[name]).filter(() => options.diagram);
    const isLeftOut = (name: string): boolean =>
      NODE_STATE_FIELDS.has(name) || drawn.includes(name) || node[name] === title || (!!group && !holds(name));
    return fieldsOf(node, isLeftOut, translate);
  }

  #path(path: Path): Content {
    const { scene, graph, translate } = this.host;
    const { steps, kind } = path;
    const [from, to] = [steps[0], steps.at(-1)!].map(({ node }) => this.#nameOf(graph.nodes[node]));
    const length = steps.length - 1;
    const heading = this.#count('detailsPathLength', `Shortest path: {count} link${length === 1 ? '' : 's'}`, length);
    const noteOf = ({ node, link }: Step, place: number): string => {
      if (link === undefined) return '';
      const count = this.#linksIn(linksBetween(scene, steps[place - 1].node, node, path));
      return count > 1 ? this.#count('detailsParallel', 'any of {count} links', count) : this.#linkNotes.textOf(link);
    };
    const notes = this.#onlyShown();
    if (kind === 'undirected') notes.unshift(translate('detailsAgainstArrows', 'No path follows the arrows.'));
    if (kind === 'reverse') {
      const english = 'No path follows the arrows from {from} to {to}. This one leads the other way.';
      notes.unshift(translate('detailsReversePath', english, { from: to, to: from }));
    }
    return {
      title: translate('detailsPath', '{from} to {to}', { from, to }),
      fields: [],
      lists: this.#list('detailsPathLength', heading, steps, noteOf),
      notes,
    };
  }

  #several(nodes: readonly LiveNode[]): Content {
    const { host } = this;
    const steps = nodes.map(({ index }) => ({ node: index }));
    const count = nodes.reduce((count, node) => count + membersOf(node).length, 0);
    return {
      title: this.#count('detailsCount', '{count} nodes', count),
      fields: [],
      lists: this.#list('detailsSelected', this.#count('detailsSelected', 'Selected', steps.length), steps, () => ''),
      notes: nodes.length === 2 ? [host.translate('detailsNoPath', 'No path joins them.'), ...this.#onlyShown()] : [],
    };
  }

  /** The data may hold a path, or a shorter one, over links that are not in the picture. */
  #onlyShown(): string[] {
    const { scene, data, translate } = this.host;
    const isAll = scene.graph.links.length === data.store.links.length && scene.links.visible.every(Boolean);
    return isAll ? [] : [translate('detailsOnlyShown', 'Only the links that are shown count.')];
  }

  #list(
    key: string,
    heading: string,
    steps: Step[],
    noteOf: (step: Step, place: number) => string,
    size?: number,
  ): NodeList[] {
    const { nodes } = this.host.graph;
    const rowOf = (step: Step, place: number): Row => {
      const { node } = step;
      return { node, name: this.#nameOf(nodes[node]), color: this.#colorOf(node), note: noteOf(step, place) };
    };
    return this.#page(key, heading, steps, rowOf, size);
  }

  #page<Item>(
    key: string,
    heading: string,
    items: Item[],
    rowOf: (item: Item, place: number) => Row,
    size = PAGE_SIZE,
  ): NodeList[] {
    const rows = items.slice(0, this.limits.get(key) ?? size).map(rowOf);
    const left = items.length - rows.length;
    const more = left ? this.#count('detailsMore', '{count} more…', left) : undefined;
    return rows.length ? [{ key, heading, rows, more }] : [];
  }

  /** Counts the links of the data, of which one in the picture may stand for many. */
  #linksIn(steps: readonly Step[]): number {
    const { links } = this.host.graph;
    return steps.reduce((count, { link }) => count + (this.#membersOfLink(links[link!])?.length ?? 1), 0);
  }

  #colorOf(node: number): string {
    const { css, index } = this.host.scene.nodes.color;
    return css[index[node]];
  }

  #count(key: string, english: string, count: number): string {
    return this.host.translate(key, english, { count: count.toLocaleString() });
  }
}
