import { describe } from '../../errors.js';
import { toNumber, toReader } from '../../graph/accessor.js';
import { extendBox } from '../../graph/geometry.js';
import { Collapser, type CollapsedGroup } from '../../graph/groups/collapse.js';
import { groupNodes, type Group } from '../../graph/groups/grouping.js';
import type { Graph } from '../../graph/graph.js';
import type { Fields, LiveNode, NodeId } from '../../graph/types.js';
import { Clusters } from '../../layout/clusters.js';
import { scaleOf } from '../../layout/force-set.js';
import type { Step } from '../../layout/simulation.js';
import { colorByGroup } from '../../render/regions/group-colors.js';
import { GroupPicture, type ShownGroup } from '../../render/regions/group-picture.js';
import { useScreenCoordinates } from '../../render/renderer.js';
import { LayerOrder, type Scene } from '../../render/scene.js';
import type { Context } from '../context.js';
import type { LiveData } from '../controllers/data.js';
import type { Changes } from '../option-store.js';
import { GroupToggle } from './groups/group-toggle.js';
import type { Feature } from './index.js';

const REHEAT_ALPHA = 0.6;
/** In graph units: two hulls' margins, and room for a label between them. */
const GROUP_GAP = 44;
const MIN_COLLAPSED_VALUE = 4;
/** The options that decide what is shown of collapsed groups. */
const COLLAPSE_OPTIONS = [
  'nodeGroup',
  'collapsedGroups',
  'groupLabel',
  'nodeVal',
  'nodeText',
  'nodeLabel',
  'directed',
  'dagMode',
  'linkDirectionalArrowLength',
] as const;

/** Pulls groups together, draws their hulls, and collapses them. */
export default class GroupsFeature implements Feature {
  readonly #collapser = new Collapser();
  readonly #toggle: GroupToggle;
  #collapsed = new Set<string>();
  /** Whether the graph that is shown is derived from the data by collapsing. */
  #projects = false;
  #shown: ShownGroup[] = [];
  #picture?: GroupPicture;
  /** What the force was last built from. */
  #pulled?: { graph: Graph; signature: string };

  constructor(private readonly context: Context) {
    const { signals, style, paint, view, options } = context;
    this.#toggle = new GroupToggle(context, () => this.#pictureOf(style.scene));
    const idle = (): boolean => !options.nodeGroup;
    paint.labelObstacles = (frame) => (idle() ? [] : this.#pictureOf(frame.scene).placeLabels(frame));
    signals.on('graph', () => {
      this.#collapser.placeHidden();
      this.#pull();
    });
    style.addStyler({
      nodes: (nodes, input) => colorByGroup(nodes, input, (this.#shown = this.#readShown(input.graph))),
    });
    paint.renderer.addLayer({
      order: LayerOrder.hulls,
      still: true,
      idle,
      draw: (frame) => this.#pictureOf(frame.scene).drawHulls(frame),
    });
    paint.renderer.addLayer({
      order: LayerOrder.labels + 1,
      still: true,
      idle,
      draw: (frame) => {
        useScreenCoordinates(frame);
        this.#pictureOf(frame.scene).drawLabels(frame, this.#toggle.hovered);
      },
    });
    view.extents.push((box) => {
      for (const { hull } of idle() ? [] : this.#pictureOf(style.scene).shapes) {
        extendBox(box, hull.box.x0, hull.box.y0);
        extendBox(box, hull.box.x1, hull.box.y1);
      }
    });
  }

  update(changes: Changes): void {
    this.#toggle.update();
    if (!this.context.options.nodeGroup) this.#picture = undefined;
    if (changes.has('collapsedGroups')) this.#readCollapsed();
    if (COLLAPSE_OPTIONS.some((name) => changes.has(name))) this.#project();
    if (changes.has('nodeGroup') || changes.has('groupStrength') || changes.has('dagMode')) this.#pull();
  }

  #readCollapsed(): void {
    const { options, problems } = this.context;
    const list = options.collapsedGroups;
    const at = list.findIndex((id) => !['string', 'number', 'boolean'].includes(typeof id));
    if (at < 0) this.#collapsed = new Set(list.map(String));
    else problems.error('invalid-group', `collapsedGroups[${at}] must name a group, but is ${describe(list[at])}.`);
  }

  #project(): void {
    const { options, data } = this.context;
    const projected = this.#projects;
    this.#projects = !!options.nodeGroup && this.#collapsed.size > 0;
    if (this.#projects) data.project((all) => this.#collapse(all));
    else if (projected) {
      // With no group left to collapse, this puts the members where their groups stand.
      this.#collapse(data.store);
      data.project(null);
    }
  }

  #groupsOf(nodes: readonly LiveNode[]): Group[] {
    const { options, problems } = this.context;
    if (!options.nodeGroup) return [];
    const read = toReader(options.nodeGroup, 'nodeGroup', problems);
    const values = nodes.map((node) => (this.#collapser.isGroupNode(node) ? node.collapsedGroup : read(node)));
    return [...groupNodes(values).values()];
  }

  #labelOf(id: NodeId, members: LiveNode[]): string {
    const { options, problems } = this.context;
    return String(problems.guard('groupLabel', () => options.groupLabel?.(id, members)) ?? id);
  }

  #readShown({ nodes }: Graph): ShownGroup[] {
    return this.#groupsOf(nodes).map(({ id, members }) => {
      const first = nodes[members[0]];
      const hidden = this.#collapser.isGroupNode(first) ? first.members : undefined;
      const label = this.#labelOf(id, hidden ?? members.map((i) => nodes[i]));
      return { id, members, label, hidden: hidden?.length ?? 0 };
    });
  }

  #pictureOf(scene: Scene): GroupPicture {
    const { nodeText, nodeId } = this.context.options;
    const labelsNodes = typeof nodeText === 'string' && nodeText !== nodeId;
    if (this.#picture?.scene !== scene)
      this.#picture = new GroupPicture(scene, this.#shown, labelsNodes, this.#picture);
    return this.#picture;
  }

  #collapse(all: LiveData): LiveData {
    const { options, data } = this.context;
    const groups = this.#groupsOf(all.nodes)
      .filter(({ id }) => this.#collapsed.has(String(id)))
      .map(({ id, members }) =>
        this.#describe(
          id,
          members.map((i) => all.nodes[i]),
        ),
      );
    const directed = (options.directed ?? data.directed) || !!options.dagMode || !!options.linkDirectionalArrowLength;
    const shown = this.#collapser.collapse(all, groups, (link) => directed || link.directed === true);
    data.standIns = this.#collapser.groupNodes;
    return shown;
  }

  /** Fills in the fields that the options name, so that a group's node gets its label and size as any other does. */
  #describe(id: NodeId, members: LiveNode[]): CollapsedGroup {
    const { options, data } = this.context;
    const { nodeVal, nodeText, nodeLabel } = options;
    const name = this.#labelOf(id, members);
    const fields: Fields = { name };
    for (const field of [nodeText, nodeLabel]) if (typeof field === 'string') fields[field] = name;
    if (typeof nodeVal === 'string') {
      const total = members.reduce((sum, member) => sum + Math.max(0, toNumber(member[nodeVal]) || 1), 0);
      fields[nodeVal] = Math.max(total, MIN_COLLAPSED_VALUE);
    }
    let nodeId = `group:${id}`;
    while (data.store.byId.has(nodeId)) nodeId = `group:${nodeId}`;
    return { id, members, fields: { ...fields, [data.store.keys.nodeId]: nodeId } };
  }

  #pull(): void {
    const { options, data, layout, style } = this.context;
    const { graph } = data;
    const settings = { strength: options.groupStrength, padding: GROUP_GAP, gentle: !!options.dagMode };
    const groups = settings.strength ? this.#groupsOf(graph.nodes).map(({ members }) => members) : [];
    const before = this.#pulled;
    const signature = groups.length ? `${settings.strength} ${settings.gentle} ${groups.join(';')}` : '';
    if (before?.graph === graph && before.signature === signature) return;
    this.#pulled = { graph, signature };
    const clusters = groups.length ? new Clusters(groups, graph.nodeCount) : null;
    const { forces } = layout.engine;
    const step: Step = (bodies, alpha) => {
      const { nodeArea, linkLength } = scaleOf(forces.physics);
      const spacing = Math.max(Math.sqrt(nodeArea / Math.PI), linkLength / 2);
      clusters!.apply(bodies, { ...settings, spacing }, alpha, style.scene.nodes.radius);
    };
    forces.setStep('force', 'groups', clusters && step);
    // New data has its own reheat.
    if (before ? before.graph === graph : clusters) layout.reheat(REHEAT_ALPHA);
  }
}
