import { territoryContains, traceTerritories, type Territory } from '../../algorithms.js';
import { emptyBox, extendBox, sameLists, type Box, type Point, type Scene } from '../../plugin.js';

/** The root of the tree of groups. */
export const WHOLE = -1;

/** By group, whether any of its nodes is shown. */
function shownIn({ groupTree: { groups, isAnchor }, nodes }: Scene): boolean[] {
  return groups.map(({ members }) => members.some((node) => nodes.visible[node] || isAnchor[node]));
}

/** The territories of a scene's groups at one moment. Those inside a region are traced when they are first asked for. */
export class Atlas {
  readonly moves: number;
  /** Around all territories. */
  readonly box: Box = emptyBox();
  /** Of a disc with the area of all the land. */
  readonly diameter: number;
  /** How far apart the nodes would stand if they were spread evenly. */
  readonly spacing: number;
  /** How many milliseconds the outermost territories took. */
  readonly cost: number;
  readonly #shown: boolean[];
  readonly #children = new Map<number, number[]>();
  readonly #territories = new Map<number, Territory | undefined>();
  /** By group, the length of its border with each sibling. */
  readonly #borders = new Map<number, [group: number, length: number][]>();

  constructor(public scene: Scene) {
    const start = performance.now();
    const { graph, groupTree } = scene;
    this.moves = graph.moves;
    this.#shown = shownIn(scene);
    groupTree.groups.forEach(({ parent }, i) => this.#children.get(parent)?.push(i) ?? this.#children.set(parent, [i]));
    const ungrouped = this.#trace(WHOLE).at(-1);
    const shown = this.childrenOf(WHOLE).filter((group) => this.of(group));
    const land = [...shown.map((group) => this.of(group)), ungrouped].filter((territory) => !!territory);
    const hidden = this.childrenOf(WHOLE).filter((group) => !this.of(group));
    const count = hidden.reduce((left, group) => left - groupTree.groups[group].members.length, graph.nodeCount);
    for (const { box } of land) {
      extendBox(this.box, box.x0, box.y0);
      extendBox(this.box, box.x1, box.y1);
    }
    this.diameter = Math.hypot(...land.map(({ diameter }) => diameter));
    this.spacing = this.diameter * Math.sqrt(Math.PI / 4 / count) || 0;
    this.cost = performance.now() - start;
  }

  /** Takes over a scene that has the same groups in sight, and the same nodes at the same sizes. Returns whether it did. */
  adopt(scene: Scene): boolean {
    if (scene === this.scene) return true;
    const columnsOf = ({ graph, groupTree, nodes }: Scene): ArrayLike<unknown>[] => [
      [graph, groupTree.groups.length],
      groupTree.groups.map(({ parent }) => parent),
      groupTree.groupOf,
      nodes.radius,
    ];
    const isSame = sameLists([...columnsOf(scene), shownIn(scene)], [...columnsOf(this.scene), this.#shown]);
    if (isSame) this.scene = scene;
    return isSame;
  }

  childrenOf(group: number): readonly number[] {
    return this.#children.get(group) ?? [];
  }

  /** Whether all nodes of a group lie in those inside it. */
  isCovered(group: number): boolean {
    const { groups } = this.scene.groupTree;
    return (
      this.childrenOf(group).reduce((sum, child) => sum + groups[child].members.length, 0) ===
      groups[group].members.length
    );
  }

  /** Undefined for a group with nothing to show. */
  of(group: number): Territory | undefined {
    if (!this.#territories.has(group)) this.#trace(this.scene.groupTree.groups[group].parent);
    return this.#territories.get(group);
  }

  /** Traces the inside of one more region, the largest first. Returns false when there is none left. */
  traceNext(): boolean {
    const { groups } = this.scene.groupTree;
    const waiting = [...this.#children].filter(
      ([parent, [child]]) => this.#territories.has(parent) && !this.#territories.has(child),
    );
    const [next] = waiting
      .map(([parent]) => parent)
      .sort((a, b) => groups[b].members.length - groups[a].members.length);
    if (next !== undefined) this.#trace(next);
    return next !== undefined;
  }

  bordersOf(group: number): readonly [group: number, length: number][] {
    return (this.of(group) && this.#borders.get(group)) ?? [];
  }

  /** The innermost region at a point of the graph, among the children of those that `isOpen`. */
  at(point: Point, isOpen: (group: number) => boolean, parent = WHOLE): number | undefined {
    const group = this.childrenOf(parent).find((child) => this.of(child) && territoryContains(this.of(child)!, point));
    return (group !== undefined && isOpen(group) ? this.at(point, isOpen, group) : undefined) ?? group;
  }

  /** Hidden nodes keep their land, so that no border moves. The parent's own nodes get the last territory, which is not drawn. */
  #trace(parent: number): (Territory | undefined)[] {
    const { graph, groupTree, nodes } = this.scene;
    const { groups, groupOf } = groupTree;
    const children = this.childrenOf(parent);
    const own = (groups[parent]?.members ?? [...groupOf.keys()]).filter((node) => groupOf[node] === parent);
    const members = [...children.map((child) => groups[child].members), own];
    const within = parent === WHOLE ? undefined : this.of(parent);
    const traced = within || parent === WHOLE ? traceTerritories(members, graph, nodes.radius, within) : [];
    children.forEach((child, i) => {
      this.#territories.set(child, this.#shown[child] ? traced[i] : undefined);
      const borders = [...(traced[i]?.borders ?? [])].filter(([other]) => other < children.length);
      this.#borders.set(
        child,
        borders.map(([other, length]) => [children[other], length]),
      );
    });
    return traced;
  }
}
