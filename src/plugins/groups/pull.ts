import { NestingForce } from '../../algorithms.js';
import {
  toCoordinate,
  Watch,
  type Bodies,
  type Changes,
  type Graph,
  type GroupTree,
  type NodeId,
  type PluginHost,
} from '../../plugin.js';
import { homesAfter, type Homes } from './homes.js';
import type { Options } from './index.js';

/** For groups that are new, for those that open, and for a change of a few. */
const [REGROUP_ALPHA, OPEN_ALPHA, ADJUST_ALPHA] = [0.6, 0.3, 0.15];
/** When a greater share of the nodes changes its group, the old picture is no guide. */
const FEW = 0.25;
const GROUPING_OPTIONS = ['nodeGroup', 'groupSeparator', 'nodeParent', 'groupStrength'];

/** The engine keeps a force's state for longer than this plug-in may live, so the count is not the plug-in's. */
let changeCount = 0;

interface Grouped {
  graph: Graph;
  tree: GroupTree;
  strength: number;
}

/** Counts the nodes that are in both graphs, and those of them whose groups are others now. Names do not count. */
function compare(before: Grouped, after: Grouped): { kept: number; moved: number } {
  const [forward, backward] = [new Map([[-1, -1]]), new Map([[-1, -1]])];
  const corresponds = (old: number, now: number): boolean => {
    if (forward.has(old) || backward.has(now)) return forward.get(old) === now;
    if (!corresponds(before.tree.groups[old].parent, after.tree.groups[now].parent)) return false;
    forward.set(old, now);
    backward.set(now, old);
    return true;
  };
  const width = after.tree.groups.length + 1;
  const counts = new Map<number, number>();
  before.graph.nodes.forEach((node, i) => {
    if (!after.graph.hasNode(node)) return;
    const pair = (before.tree.groupOf[i] + 1) * width + after.tree.groupOf[node.index] + 1;
    counts.set(pair, (counts.get(pair) ?? 0) + 1);
  });
  let [kept, moved] = [0, 0];
  // A group continues in the one that has most of its nodes.
  for (const [pair, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    kept += count;
    if (!corresponds(Math.floor(pair / width) - 1, (pair % width) - 1)) moved += count;
  }
  return { kept, moved };
}

function expandedSince(before: GroupTree, after: GroupTree): NodeId[] {
  const collapsed = new Set(before.groups.flatMap(({ id, hidden }) => (hidden ? id : [])));
  return after.groups.flatMap(({ id, hidden }) => (!hidden && collapsed.has(id) ? id : []));
}

function placesOf({ nodes, x, y }: Graph): Pick<Bodies, 'x' | 'y' | 'fx' | 'fy'> {
  const [fx, fy] = (['fx', 'fy'] as const).map((pin) => Float64Array.from(nodes, (node) => toCoordinate(node[pin])));
  return { x, y, fx, fy };
}

/** Has the simulation gather the groups and keep their nesting true, and starts it when they call for that. */
class Pull {
  #grouped?: Grouped;
  #nesting?: NestingForce;
  /** The groups that have been expanded since the last run ended. */
  #expansion?: { groups: Set<NodeId>; serial: number };
  #homes?: () => Homes;
  readonly #inputs = new Watch();
  /** What the last frame went by. */
  #seen?: { graph: Graph; nesting: NestingForce };

  constructor(private readonly host: PluginHost<Options>) {
    host.addForce(() => this.#current()?.force ?? null);
    host.on('graph', () => this.#regroup());
    host.on('frame', () => this.#followSizes());
    host.on('stop', () => (this.#homes = undefined));
    host.on('finish', () => {
      this.#expansion = undefined;
      const nesting = this.#mayMove && this.#current();
      if (nesting) host.layout.moveNodes((bodies) => nesting.enforce(bodies));
    });
  }

  update(changes: Changes): void {
    if (!this.#grouped || GROUPING_OPTIONS.some((name) => changes.has(name))) this.#regroup();
    // Other forces call for another picture.
    if (changes.has('topic:layout')) this.#homes = undefined;
  }

  get #mayMove(): boolean {
    const { options, layout } = this.host;
    return !!options.cooldownTicks && !!options.cooldownTime && (!layout.selected || !!layout.selected.force);
  }

  #current(): NestingForce | undefined {
    const { graph, layout, options } = this.host;
    const strength = options.groupStrength;
    if (this.#grouped?.graph !== graph || !strength) return undefined;
    const { scene } = this.host;
    const { collisionRadius: collide, selected, levels, center } = layout;
    const homes = layout.returning ? undefined : this.#homes?.();
    const confined = 'bounds' in options && !!options.bounds;
    if (this.#inputs.changed(scene, strength, confined, homes, collide, selected, levels, center.x, center.y)) {
      const live = selected?.force && selected;
      this.#nesting = scene.groupTree.groups.length
        ? new NestingForce(graph, scene.groupTree, {
            strength,
            nodes: scene.nodes,
            expansion: this.#expansion,
            collide,
            live,
            levels,
            center,
            homes,
            confined,
          })
        : undefined;
    }
    return this.#nesting;
  }

  /** It reads no scene, since later plug-ins have yet to see the graph. */
  #regroup(): void {
    const { options, graph, layout, data } = this.host;
    const before = this.#grouped;
    const tree = data.deriveGroups();
    const now = { graph, tree, strength: tree.groups.length && options.groupStrength };
    this.#grouped = now;
    const expanded = before ? expandedSince(before.tree, tree) : [];
    if (expanded.length) {
      this.#expansion = { groups: new Set([...(this.#expansion?.groups ?? []), ...expanded]), serial: ++changeCount };
    }
    const alpha = layout.returning ? 0 : before ? this.#alphaAfter(before, now) : now.strength && REGROUP_ALPHA;
    if (alpha) layout.reheat(alpha);
    const holds = before?.strength && now.strength && !alpha && layout.running;
    const toggled = !!before && expanded.length + expandedSince(tree, before.tree).length > 0;
    this.#homes = holds ? homesAfter(before, now, toggled, ++changeCount, layout) : undefined;
  }

  #alphaAfter(before: Grouped, now: Grouped): number {
    const { layout } = this.host;
    const { graph, tree, strength } = now;
    if (!before.strength && !strength) return 0;
    const { kept, moved } = compare(before, now);
    if (graph === before.graph && strength !== before.strength) return REGROUP_ALPHA;
    if (graph === before.graph) return moved && (moved > FEW * kept ? REGROUP_ALPHA : ADJUST_ALPHA);
    // Another graph has a run of its own, unless it is restored. That run would keep positions that ignore the groups.
    if (!layout.running || !strength) return 0;
    if (kept) return moved > FEW * kept ? REGROUP_ALPHA : 0;
    // The heaps of groups that all open at once may pass for a layout, which the run would hold still.
    if (this.#expansion) return OPEN_ALPHA;
    const hasPlaces = graph.nodes.every((_, i) => !layout.awaitsPlace(i));
    return hasPlaces && !new NestingForce(graph, tree, { strength }).holds(placesOf(graph)) ? REGROUP_ALPHA : 0;
  }

  /** Makes room when nodes at rest grow into other groups. A picture that was restored with such faults keeps them. */
  #followSizes(): void {
    const { graph, layout } = this.host;
    const before = this.#seen;
    const nesting = this.#mayMove ? this.#current() : undefined;
    this.#seen = nesting && { graph, nesting };
    if (!nesting || layout.running || before?.graph !== graph || before.nesting.equals(nesting)) return;
    const places = placesOf(graph);
    if (!nesting.holds(places) && before.nesting.holds(places)) layout.reheat(ADJUST_ALPHA);
  }
}

export function pullGroups(host: PluginHost<Options>): { update(changes: Changes): void } {
  return new Pull(host);
}
