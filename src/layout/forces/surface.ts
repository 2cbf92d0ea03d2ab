import type { Force, SimulationNodeDatum } from 'd3-force';
import type { Fields } from '../../graph/types.js';
import type { Position, Segment, Surfaces } from '../walls/shapes.js';
import { SurfaceSet } from '../walls/surface-set.js';
import { MIN_RADIUS, type Disc } from '../walls/walls.js';
import { checkNumber, readRadii } from './checks.js';
import { parameter, toFunction, type NodeValue, type Parameter } from './parameter.js';

export interface ForceSurface<Node extends SimulationNodeDatum, Item = Segment> extends Force<Node, never> {
  /** Segments, a box, a polyline, GeoJSON, or a list of these. Default none. */
  surfaces: Parameter<Surfaces<Item>, this>;
  /** Default 1. */
  radius: Parameter<NodeValue<Node>, this, NodeValue<Node> | number>;
  /** The share of its speed against a surface with which a node bounces back. Default 1. */
  elasticity: Parameter<number, this>;
  /** Whether a surface stops only the nodes that come from above, when it runs from left to right. Default false. */
  oneWay: Parameter<(surface: Item) => boolean, this, ((surface: Item) => boolean) | boolean>;
  /** A segment's start. Default its field `from`. */
  from: Parameter<(surface: Item) => Position, this>;
  /** A segment's end. Default its field `to`. */
  to: Parameter<(surface: Item) => Position, this>;
  /** Runs after each bounce. */
  onImpact: Parameter<((node: Node, surface: Item) => void) | null | undefined, this>;
}

/** A node that moved this many times further than its speed explains was put there on purpose. */
const JUMP_FACTOR = 4;

const isPinned = (node: SimulationNodeDatum): boolean => node.fx != null && node.fy != null;

/** Bounces nodes off line segments. Add it last, because a later force can carry a node through for one tick. */
export function forceSurface<Node extends SimulationNodeDatum, Item = Segment>(): ForceSurface<Node, Item> {
  const surfaces = new SurfaceSet<Item>();
  const settings = {
    surfaces: [] as Surfaces<Item>,
    radius: toFunction<Node>(1),
    elasticity: 1,
    oneWay: (() => false) as (surface: Item) => boolean,
    from: (surface: Item): Position => (surface as Fields).from,
    to: (surface: Item): Position => (surface as Fields).to,
    onImpact: undefined as ((node: Node, surface: Item) => void) | null | undefined,
  };
  let nodes: Node[] = [];
  /** Each node as this force left it; NaN where that is not known. */
  let discs: Disc[] = [];

  /** How far `forceCenter` may have shifted all nodes since the last tick. */
  function commonShift(): number {
    let [dx, dy, speed, count] = [0, 0, 0, 0];
    for (let i = 0; i < nodes.length; i++) {
      if (Number.isNaN(discs[i].x)) continue;
      dx += nodes[i].x! - discs[i].x;
      dy += nodes[i].y! - discs[i].y;
      speed += Math.abs(discs[i].vx) + Math.abs(discs[i].vy);
      count++;
    }
    return count > 1 ? (Math.abs(dx) + Math.abs(dy) + speed) / count : 0;
  }

  const force = ((): void => {
    const walls = surfaces.current(settings);
    const { elasticity, onImpact } = settings;
    const shift = commonShift();
    const impacts: [Node, number][] = [];
    let node: Node;
    const struck = (path: number): unknown => onImpact && impacts.push([node, path]);
    for (let i = 0; i < nodes.length; i++) {
      node = nodes[i];
      const disc = discs[i];
      if (isPinned(node)) {
        disc.x = NaN;
        continue;
      }
      // Other forces have had their say since the last tick, so the way that the node really took is checked too.
      const dx = node.x! - disc.x;
      const dy = node.y! - disc.y;
      const speed = Math.abs(disc.vx) + Math.abs(disc.vy) + Math.abs(node.vx!) + Math.abs(node.vy!);
      const walked = Math.abs(dx) + Math.abs(dy) <= JUMP_FACTOR * speed + shift + 2 * disc.radius;
      const share = walked ? walls.sweep(disc.x, disc.y, dx, dy, MIN_RADIUS) : 1;
      disc.x = share < 1 ? disc.x + share * dx : node.x!;
      disc.y = share < 1 ? disc.y + share * dy : node.y!;
      // Along a pinned axis, the simulation will drop the speed.
      disc.vx = node.fx == null ? node.vx! : 0;
      disc.vy = node.fy == null ? node.vy! : 0;
      walls.pushOut(disc);
      walls.aim(disc, elasticity, struck);
      node.x = disc.x;
      node.y = disc.y;
      node.vx = disc.vx;
      node.vy = disc.vy;
    }
    for (const [node, path] of impacts) onImpact?.(node, walls.paths[path].item as Item);
  }) as unknown as ForceSurface<Node, Item>;

  function measure(): void {
    discs = Array.from(readRadii(nodes, settings.radius), (radius, i) => {
      return { x: nodes[i].x!, y: nodes[i].y!, vx: 0, vy: 0, radius: Math.max(radius, MIN_RADIUS) };
    });
  }
  const same = <Value>(value: Value): Value => value;
  const reread = (): void => surfaces.invalidate();
  const toPredicate = (value: ((surface: Item) => boolean) | boolean): ((surface: Item) => boolean) =>
    typeof value === 'function' ? value : () => value;

  force.initialize = (newNodes) => {
    nodes = newNodes;
    measure();
    // By now `from` and `to` are set, so a fault in the surfaces shows at once and not on some later tick.
    surfaces.current(settings);
  };
  force.surfaces = parameter(force, settings, 'surfaces', same<Surfaces<Item>>, reread);
  force.radius = parameter(force, settings, 'radius', toFunction<Node>, measure);
  force.elasticity = parameter(force, settings, 'elasticity', (value: number) => checkNumber(value, 'elasticity', 0));
  force.oneWay = parameter(force, settings, 'oneWay', toPredicate, reread);
  force.from = parameter(force, settings, 'from', same<typeof settings.from>, reread);
  force.to = parameter(force, settings, 'to', same<typeof settings.to>, reread);
  force.onImpact = parameter(force, settings, 'onImpact', same<typeof settings.onImpact>);
  return force;
}
