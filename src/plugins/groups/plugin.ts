import {
  allMembersOf,
  membersOf,
  pathTo,
  shownGroupsOf,
  type Changes,
  type GroupNode,
  type LiveNode,
  type Plugin,
  type PluginHost,
  type PluginInstance,
} from '../../plugin.js';
import { finishAnchors } from './anchors.js';
import { Drawing } from './drawing.js';
import { colorByGroup } from './group-colors.js';
import { checkOptions } from './group-facts.js';
import { GroupPicture } from './group-picture.js';
import { GroupToggle } from './group-toggle.js';
import type { Members, Options, ShownGroup } from './index.js';
import { countGroupLinks, showLinkCounts } from './link-counts.js';
import { MixedMarks } from './mixed-marks.js';
import { polygonOf } from './outlines.js';
import { settleDrop } from './pinned-drop.js';
import { pullGroups } from './pull.js';
import { ShownGroups } from './shown-groups.js';
import { Transition } from './transition.js';

/** The options that decide which groups there are, and which of them are collapsed. */
const TREE_OPTIONS = ['nodeGroup', 'nodeParent', 'groupSeparator', 'groupDepth', 'collapsedGroups'];
/** The options that decide what is shown of collapsed groups. */
const SUMMARY_OPTIONS = [
  'aggregate',
  'groupLabel',
  'nodeVisibility',
  'linkVisibility',
  'nodeVal',
  'nodeText',
  'nodeLabel',
  'nodeAutoColorBy',
  'linkAutoColorBy',
  'messages',
  'directed',
  'linkDirectionalArrowLength',
];

/** Gathers groups, draws their outlines, and collapses them. */
class GroupsFeature implements PluginInstance, Members {
  readonly #shown: ShownGroups;
  readonly #picture: GroupPicture;
  readonly #pull: ReturnType<typeof pullGroups>;

  constructor(private readonly host: PluginHost<Options>) {
    const drawing = new Drawing(host);
    const shown = (this.#shown = new ShownGroups(host, drawing));
    const picture = (this.#picture = new GroupPicture(host, drawing));
    host.addTransform((data) => shown.transform(data));
    host.addGrouping({
      treeOf: (graph) => shown.treeOf(graph),
      finish: (scene) => finishAnchors(scene, () => picture.outlinesOf(scene)),
    });
    host.on('frame', () => shown.followLevels());
    host.on('graph', () => shown.collapser.placeHidden());
    host.on('frame', () => drawing.settle());
    this.#pull = pullGroups(host);
    this.#addStyler();
    new MixedMarks(host);
    showLinkCounts(host, countGroupLinks, (frame) => picture.tagsIn(frame));
    if (!host.hasScreen) return;
    new GroupToggle(host, picture, shown);
    new Transition(host, picture);
    host.on('drop', (nodes, translate) => settleDrop(host, picture, nodes, translate));
    host.provide('shownGroups', () => this.getGroups());
    host.provide('placeOf', (node) => this.#placeOf(node));
    host.provide('groupSummary', (group) => this.#summaryOf(group));
  }

  update(changes: Changes): void {
    const { data, options } = this.host;
    const shown = this.#shown;
    shown.collapsed.update(changes, () => shown.reader.read());
    checkOptions(this.host, changes);
    const hasAny = (names: string[]): boolean => names.some((name) => changes.has(name));
    const collapses = options.collapsedGroups.length > 0 || shown.collapser.groupNodes.length > 0;
    if (collapses && (hasAny(TREE_OPTIONS) || hasAny(SUMMARY_OPTIONS))) data.refresh();
    else if (hasAny(TREE_OPTIONS)) data.recheck();
    this.#pull.update(changes);
    shown.followLevels();
  }

  readonly getGroups = (): ShownGroup[] => {
    const { scene } = this.host;
    const { groupTree, graph } = scene;
    const outlines = this.#picture.outlinesOf(scene);
    return shownGroupsOf(graph.nodes, groupTree, (group) => {
      const hull = outlines.of(group)?.hull;
      return hull && polygonOf(hull);
    });
  };

  #addStyler(): void {
    const { collapser } = this.#shown;
    this.host.addStyler({
      nodes: (nodes, input) => {
        colorByGroup(nodes, input);
        for (const node of collapser.groupNodes) {
          if (input.graph.hasNode(node)) nodes.visible[node.index] = +collapser.isVisible(node)!;
        }
        // Until the scene is finished, so that their links stay.
        input.groupTree.isAnchor.forEach((isAnchor, i) => (nodes.visible[i] |= isAnchor));
      },
      links: (links, { graph }, { visible }) => {
        for (const link of collapser.groupNodes.length ? graph.links : []) {
          const shows = collapser.isVisible(link);
          if (shows !== undefined)
            links.visible[link.index] = +shows & visible[link.source.index] & visible[link.target.index];
        }
      },
    });
  }

  #summaryOf(index: number): GroupNode {
    const { groupTree, graph } = this.host.scene;
    const group = groupTree.groups[index];
    return this.#shown.summaryOf(group.id, allMembersOf(graph.nodes, groupTree, group));
  }

  /** From the inside out, as a listener wants the nearest first. */
  #placeOf(node: LiveNode): string {
    const { scene, translate } = this.host;
    const path = scene.graph.hasNode(node) ? pathTo(scene.groupTree, scene.groupTree.groupOf[node.index]) : [];
    const count = membersOf(node) && path.pop()?.hidden;
    const places = path.reverse().map(({ id, label }) => translate('inGroup', 'in {group}', { group: label || id }));
    if (count) places.unshift(translate('collapsedGroup', 'collapsed group of {count}', { count }));
    return places.join(', ');
  }
}

export default { name: 'groups', setup: (host) => new GroupsFeature(host) } satisfies Plugin<Options>;
