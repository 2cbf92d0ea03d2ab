// Chooses the groups that become lanes: those that would turn links against the flow if they ranked as wholes.

import { within, type Progress } from '../../../../steps.js';
import { searchOrder } from '../../../node-order.js';
import { strongComponents, withAdjacency } from '../../steps/acyclic.js';
import { Plan } from '../plan.js';
import { groupsAcrossRules } from '../rules.js';
import { BORDER, type NestedDiagram, type Wire } from '../types.js';

/** Each round opens one more level of boxes. After this many, all are opened. */
const MAX_ROUNDS = 8;

/** By unit, its strongly connected component on its level. */
function findCycles({ wires, unitCount, isBackward }: Plan): Int32Array {
  const [from, to]: number[][] = [[], []];
  for (const { main, links } of wires) {
    if (main.from === BORDER || main.to === BORDER) continue;
    for (const link of links) {
      // Where a level's frame is against its direction, this reverses all its links, which leaves the same cycles.
      from.push(isBackward[link] ? main.to : main.from);
      to.push(isBackward[link] ? main.from : main.to);
    }
  }
  const graph = withAdjacency({ nodeCount: unitCount, source: Uint32Array.from(from), target: Uint32Array.from(to) });
  return strongComponents(graph, searchOrder(graph).order);
}

const isInCycle = ({ main }: Wire, component: Int32Array): boolean => component[main.from] === component[main.to];

/** The groups that can be lanes. One with a flow of its own, or with links on its outline, must stay a box. */
function findCandidates(plan: Plan, wanted: Set<number>): number[] {
  const { nodeCount, groups, source, target } = plan.diagram;
  const ends = new Set([...source, ...target].map((node) => plan.unitOf(node)));
  return [...groups.keys()].filter((group) => {
    const box = nodeCount + group;
    const { level, units } = plan.inside(box);
    const canStretch = units.length > 1 || plan.isBox(units[0]) || wanted.has(group);
    return canStretch && !ends.has(box) && level.direction === plan.levelOf(box).direction;
  });
}

/** By node, whether the flow leads on from it into another group, when all groups are lanes. */
function findLeadingOn({ diagram, isBackward }: Plan): Uint8Array {
  const { nodes, source, target } = diagram;
  const [before, queue] = [nodes.map((): number[] => []), [] as number[]];
  source.forEach((node, link) => {
    if (isBackward[link]) return;
    before[target[link]].push(node);
    if (nodes[node].group !== nodes[target[link]].group) queue.push(node);
  });
  const leadsOn = new Uint8Array(nodes.length);
  for (const node of queue) {
    if (!leadsOn[node]) for (const other of before[node]) queue.push(other);
    leadsOn[node] = 1;
  }
  return leadsOn;
}

/** The candidates that lie on a cycle in which `plan` turns more than `opened` must, where all of them are lanes. */
function findObstacles(plan: Plan, opened: Plan, isForced: Uint8Array, candidates: number[]): number[] {
  const { nodeCount, groups, target, isDiagram } = plan.diagram;
  const component = findCycles(plan);
  const leadsOn = isDiagram ? findLeadingOn(opened) : undefined;
  // How many more links are turned: by component, and by group plus 1 for all that is inside it.
  const [excess, inside] = [new Float64Array(plan.unitCount), new Float64Array(groups.length + 1)];
  for (const wire of plan.wires) {
    for (const link of wire.links) {
      const more = plan.isBackward[link] - opened.isBackward[link];
      // The last step of a round trip reads well as a link back, and a lane as long as the trip is mostly empty.
      if (more > 0 && isForced[link] && leadsOn?.[target[link]] === 0) continue;
      inside[wire.main.sheet.level.group + 1] += more;
      if (isInCycle(wire, component))
        excess[component[wire.main.from]] += more > 0 && !isForced[link] ? Infinity : more;
    }
  }
  // The lanes may turn a link inside a group in place of one between two.
  for (let group = groups.length - 1; group >= 0; group--) {
    const debt = Math.min(0, inside[group + 1]);
    excess[component[nodeCount + group]] += debt;
    inside[plan.levelOf(nodeCount + group).group + 1] += debt;
  }
  return candidates.filter((group) => excess[component[nodeCount + group]] > 0);
}

/**
 * Linked candidates that are branches of one flow, such as two zones behind one gateway with one store: the same unit
 * leads to both, and both lead to the same. As wholes, the link between them would put them on a diagonal.
 */
function findBranches(plan: Plan, candidates: number[]): number[] {
  const { nodeCount } = plan.diagram;
  const branches = new Set<number>();
  const neighbors = new Map(
    candidates.map((group) => {
      const [box, legs] = [nodeCount + group, plan.legsAt[nodeCount + group]];
      const sideOf = (end: 'from' | 'to'): Set<number> =>
        new Set(legs.map((leg) => leg[end]).filter((unit) => unit !== box));
      return [box, [sideOf('from'), sideOf('to')]];
    }),
  );
  for (const [box, sides] of neighbors) {
    for (const next of sides[1]) {
      const isBranch = neighbors.get(next)?.every((side, end) => [...side].some((unit) => sides[end].has(unit)));
      if (isBranch) branches.add(box - nodeCount).add(next - nodeCount);
    }
  }
  return [...branches];
}

/** A connected plan, with the lanes that the diagram needs. Null when that takes more than `maxLegs`. */
export function* planWithLanes(diagram: NestedDiagram, maxLegs: number): Progress<Plan | null> {
  const closed = new Plan(diagram);
  if (!(yield* within(closed.connect(maxLegs), 0, 0.5))) return null;
  const wanted = groupsAcrossRules(diagram);
  const candidates = findCandidates(closed, wanted);
  let lanes = [...findBranches(closed, candidates), ...candidates.filter((group) => wanted.has(group))];
  const isLinkedOut = (unit: number): boolean =>
    closed.sheetOf[unit] === closed.levelOf(unit).ported || wanted.has(closed.levelOf(unit).group);
  function* open(groups: number[]): Progress<Plan> {
    const plan = new Plan(diagram, { groups: new Set(groups), isLinkedOut });
    // Lanes only merge legs, so these fit too.
    yield* within(plan.connect(Infinity), 0.5, 0.5);
    return plan;
  }

  let plan = lanes.length ? yield* open(lanes) : closed;
  if (!candidates.length || !plan.isBackward.includes(1)) return plan;
  const opened = yield* open(candidates);
  const component = findCycles(opened);
  const isForced = new Uint8Array(diagram.source.length);
  for (const wire of opened.wires) for (const link of wire.links) isForced[link] = +isInCycle(wire, component);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const obstacles = findObstacles(plan, opened, isForced, candidates);
    if (!obstacles.length) return plan;
    plan = yield* open((lanes = [...lanes, ...obstacles]));
  }
  return opened;
}
