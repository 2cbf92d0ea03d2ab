import type { Force, SimulationNodeDatum } from 'd3-force';
import { groupByValue } from '../../graph/grouping.js';
import type { Fields } from '../../graph/types.js';
import { GroupForce } from '../group-force.js';
import { checkNumber } from './checks.js';
import { parameter, type Parameter } from './parameter.js';

type GroupOf<Node> = (node: Node, index: number, nodes: Node[]) => unknown;

export interface ForceCluster<Node extends SimulationNodeDatum> extends Force<Node, never> {
  /** A node's group, by a function or a field's name. With null, undefined or '' it has none. Default `'group'`. */
  group: Parameter<GroupOf<Node>, this, GroupOf<Node> | string>;
  /** From 0 to 1. Default 0.3. */
  strength: Parameter<number, this>;
  /** The gap to keep between groups. Default 30. */
  padding: Parameter<number, this>;
  /** A group of n nodes may spread to a radius of `spacing` × (√n + 1). Default 14, which suits d3's default repulsion. */
  spacing: Parameter<number, this>;
}

/** Pulls the nodes of each group together, and pushes groups that overlap apart. */
export function forceCluster<Node extends SimulationNodeDatum>(
  group: GroupOf<Node> | string = 'group',
): ForceCluster<Node> {
  const toGroupOf = (value: GroupOf<Node> | string): GroupOf<Node> =>
    typeof value === 'function' ? value : (node) => (node as Fields)[value];
  const settings = { group: toGroupOf(group), strength: 0.3, padding: 30, spacing: 14 };
  let nodes: Node[] = [];
  let clusters = new GroupForce([], 0);

  const force = ((alpha: number): void => {
    const column = (read: (node: Node) => number): Float64Array => new Float64Array(nodes.map(read));
    const [vx, vy] = [column(() => 0), column(() => 0)];
    clusters.apply({ x: column(({ x }) => x!), y: column(({ y }) => y!), vx, vy }, settings, alpha);
    for (let i = 0; i < nodes.length; i++) {
      nodes[i].vx! += vx[i];
      nodes[i].vy! += vy[i];
    }
  }) as ForceCluster<Node>;

  function readGroups(): void {
    const groups = groupByValue(nodes.map((node, i) => settings.group(node, i, nodes)));
    clusters = new GroupForce(
      [...groups.values()].map(({ members }) => members),
      nodes.length,
    );
  }

  force.initialize = (newNodes) => {
    nodes = newNodes;
    readGroups();
  };
  force.group = parameter(force, settings, 'group', toGroupOf, readGroups);
  for (const name of ['strength', 'padding', 'spacing'] as const) {
    force[name] = parameter(force, settings, name, (value: number) => checkNumber(value, name, 0));
  }
  return force;
}
