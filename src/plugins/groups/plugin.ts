import {
  describe,
  extendBox,
  groupByValue,
  groupForce,
  LayerOrder,
  toNumber,
  toReader,
  useScreenCoordinates,
  Watch,
  type Changes,
  type Fields,
  type Force,
  type Graph,
  type Group,
  type GroupParams,
  type LiveData,
  type LiveNode,
  type NodeId,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Scene,
} from '../../plugin.js';
import { Collapser, type CollapsedGroup, type CollapseRules } from './collapse.js';
import { colorByGroup } from './group-colors.js';
import { GroupPicture, type BoxOf } from './group-picture.js';
import { GroupToggle } from './group-toggle.js';
import { outlineOf } from './hull.js';
import type { Members, Options, ShownGroup } from './index.js';
import { MixedMarks } from './mixed-marks.js';

const REHEAT_ALPHA = 0.6;
/** In graph units: two hulls' margins, and room for a label between them. */
const GROUP_GAP = 44;
const MIN_COLLAPSED_VALUE = 4;
/** The options that decide what is shown of collapsed groups. */
const COLLAPSE_OPTIONS = [
  'nodeGroup',
  'collapsedGroups',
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
] as const;

/** Pulls groups together, draws their hulls, and collapses them. */
class GroupsFeature implements PluginInstance, Members {
  readonly #collapser = new Collapser(() => this.#rules());
  readonly #toggle: GroupToggle;
  #reader?: { accessor: unknown; read(node: LiveNode): unknown };
  #collapsed = new Set<string>();
  readonly #levels = new Watch();
  #picture?: GroupPicture;
  /** What the force was last built from. */
  #pulled?: { graph: Graph; signature: string; groups: number[][] };

  constructor(private readonly host: PluginHost<Options>) {
    const { options } = host;
    this.#toggle = new GroupToggle(host, () => this.#pictureOf(host.scene));
    const idle = (): boolean => !options.nodeGroup;
    host.addTransform((data) => this.#collapse(data));
    host.addForce(() => this.#force());
    host.addGrouping({
      pathOf: (node) => [this.#groupOf(node)],
      labelOf: (id, members) => this.#labelOf(id, members),
    });
    host.on('frame', () => this.#followLevels());
    host.on('graph', () => {
      this.#collapser.placeHidden();
      this.#pull();
    });
    host.addStyler({
      nodes: (nodes, input) => {
        colorByGroup(nodes, input);
        for (const node of this.#collapser.groupNodes) {
          if (input.graph.hasNode(node)) nodes.visible[node.index] = +this.#collapser.isVisible(node)!;
        }
      },
      links: (links, { graph }, { visible }) => {
        for (const link of this.#collapser.groupNodes.length ? graph.links : []) {
          const shows = this.#collapser.isVisible(link);
          if (shows !== undefined)
            links.visible[link.index] = +shows & visible[link.source.index] & visible[link.target.index];
        }
      },
    });
    new MixedMarks(host);
    host.addLayer({
      order: LayerOrder.hulls,
      still: true,
      idle,
      draw: (frame) => this.#pictureOf(frame.scene).drawHulls(frame),
    });
    host.addLayer({
      order: LayerOrder.labels + 1,
      still: true,
      idle,
      occupies: (frame) => this.#pictureOf(frame.scene).placeLabels(frame),
      draw: (frame) => {
        useScreenCoordinates(frame);
        this.#pictureOf(frame.scene).drawLabels(frame, this.#toggle.hovered);
      },
    });
    host.addExtent((box) => {
      for (const { hull } of idle() ? [] : this.#pictureOf(host.scene).shapes) {
        extendBox(box, hull.box.x0, hull.box.y0);
        extendBox(box, hull.box.x1, hull.box.y1);
      }
    });
  }

  update(changes: Changes): void {
    if (!this.host.options.nodeGroup) this.#picture = undefined;
    if (changes.has('collapsedGroups')) this.#readCollapsed();
    const collapses = this.#collapsed.size > 0 || this.#collapser.groupNodes.length > 0;
    if (collapses && COLLAPSE_OPTIONS.some((name) => changes.has(name))) this.host.data.refresh();
    if (changes.has('nodeGroup') || changes.has('groupStrength')) this.#pull();
    this.#followLevels();
  }

  readonly getGroups = (): ShownGroup[] => {
    const { scene } = this.host;
    const { groups } = scene.groupTree;
    const hulls = new Map(this.#pictureOf(scene).shapes.map(({ group, hull }) => [group, hull]));
    return groups
      .filter((group) => hulls.has(group))
      .map((group) => {
        const shown = group.members.map((i) => scene.graph.nodes[i]);
        return {
          id: group.id,
          parent: groups[group.parent]?.id ?? null,
          label: group.label,
          collapsed: group.hidden > 0,
          nodes: shown.flatMap((node) => (this.#collapser.isGroupNode(node) ? node.members : [node])),
          outline: outlineOf(hulls.get(group)!),
        };
      });
  };

  /** Levels give links a direction, which those of a collapsed group must keep. */
  #followLevels(): void {
    if (this.#collapser.groupNodes.length && this.#levels.changed(!!this.host.layout.levels)) this.host.data.refresh();
  }

  #readCollapsed(): void {
    const { options, problems } = this.host;
    const list = options.collapsedGroups;
    const at = list.findIndex((id) => !['string', 'number', 'boolean'].includes(typeof id));
    if (at < 0) this.#collapsed = new Set(list.map(String));
    else problems.error('invalid-group', `collapsedGroups[${at}] must name a group, but is ${describe(list[at])}.`);
  }

  #groupOf(node: LiveNode): unknown {
    if (this.#collapser.isGroupNode(node)) return node.collapsedGroup;
    const { options, problems } = this.host;
    const accessor = options.nodeGroup;
    if (!accessor) return undefined;
    if (this.#reader?.accessor !== accessor)
      this.#reader = { accessor, read: toReader(accessor, 'nodeGroup', problems) };
    return this.#reader.read(node);
  }

  #groupsOf(nodes: readonly LiveNode[]): Group[] {
    return [...groupByValue(nodes.map((node) => this.#groupOf(node))).values()];
  }

  #labelOf(id: NodeId, members: LiveNode[]): string {
    const { options, problems, data } = this.host;
    const labels = Object(data.info.groupLabels);
    const fromData = Object.hasOwn(labels, id) ? labels[id] : undefined;
    return String(problems.guard('groupLabel', () => options.groupLabel?.(id, members)) ?? fromData ?? id);
  }

  #pictureOf(scene: Scene): GroupPicture {
    const boxOf: BoxOf = (members) => this.host.layout.groupBox(members);
    if (this.#picture?.scene !== scene) {
      this.#picture = new GroupPicture(scene, boxOf, () => this.#toggle.held, this.#picture);
    }
    return this.#picture;
  }

  #collapse(all: LiveData): LiveData {
    const { options, data, problems } = this.host;
    if (!this.#collapsed.size && !this.#collapser.groupNodes.length) return all;
    const showsNode = toReader(options.nodeVisibility, 'nodeVisibility', problems);
    const showsLink = toReader(options.linkVisibility, 'linkVisibility', problems);
    const groups = this.#groupsOf(all.nodes)
      .filter(({ id }) => this.#collapsed.has(String(id)))
      .map(({ id, members: indices }): CollapsedGroup => {
        const members = indices.map((i) => all.nodes[i]);
        const visible = members.filter((node) => showsNode(node));
        return { id, members, visible, fields: this.#describe(id, visible.length ? visible : members) };
      });
    const hasLevels = !!this.host.layout.levels;
    this.#levels.changed(hasLevels);
    const directed =
      (options.directed ?? data.info.directed === true) || hasLevels || !!options.linkDirectionalArrowLength;
    // This also moves the members of an expanded group to where its node stood.
    const shown = this.#collapser.collapse(
      all,
      groups,
      (link) => directed || link.directed === true,
      (link) => !!(showsLink(link) && showsNode(link.source) && showsNode(link.target)),
    );
    return groups.length ? { ...shown, groupNodes: this.#collapser.groupNodes } : all;
  }

  #rules(): CollapseRules {
    const { options, data, translate } = this.host;
    return {
      allNodes: data.store.nodes,
      idField: data.store.keys.nodeId,
      categories: [options.nodeGroup, options.nodeAutoColorBy, options.linkAutoColorBy],
      countText: (count) => translate('mergedLinks', '{count} links', { count: count.toLocaleString() }),
    };
  }

  /** Fills in the fields that the options name, so that a group's node gets its label and size as any other does. */
  #describe(id: NodeId, members: LiveNode[]): Fields {
    const { options, data } = this.host;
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
    return { ...fields, [data.store.keys.nodeId]: nodeId };
  }

  /** Finds the groups that the force pulls, and starts the layout when they have changed. */
  #pull(): void {
    const { options, graph, layout } = this.host;
    const groups = options.groupStrength ? this.#groupsOf(graph.nodes).map(({ members }) => members) : [];
    const before = this.#pulled;
    const signature = groups.length ? `${options.groupStrength} ${groups.join(';')}` : '';
    if (before?.graph === graph && before.signature === signature) return;
    this.#pulled = { graph, signature, groups };
    // New data has its own reheat.
    if (!layout.returning && (before ? before.graph === graph : groups.length)) layout.reheat(REHEAT_ALPHA);
  }

  #force(): Force<GroupParams> | null {
    const { options, graph } = this.host;
    if (this.#pulled?.graph !== graph || !this.#pulled.groups.length) return null;
    // While nodes are held on levels, groups only pull, and are not kept apart.
    const settings = { strength: options.groupStrength, padding: GROUP_GAP, gentle: !!this.host.layout.levels };
    return {
      type: groupForce,
      params: { ...settings, groups: this.#pulled.groups, radius: this.host.scene.nodes.radius },
    };
  }
}

export default { name: 'groups', setup: (host) => new GroupsFeature(host) } satisfies Plugin<Options>;
