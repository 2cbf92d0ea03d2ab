// Where the regions' names stand, and from which zoom on. A name keeps its place, so that follows from the zoom alone.

import { clamp, setWhole, type Box, type Point, type Ruler, type TextBlock, type Viewport } from '../../plugin.js';
import { WHOLE } from './atlas.js';
import type { Scale } from './scale.js';

/** So many of the largest regions are named whenever the map fits the view. */
const ALWAYS_NAMED = 12;
/** In CSS pixels. */
const [SIZES, INNER_SIZE, GAP] = [[11, 21], 10.5, 4];
/** A name shows once its region is this share of the name's width (an inner one needs more), and until it is this many CSS pixels wide. */
const [MIN_WIDTH, MAX_DIAMETER] = [[0.75, 1.2], 1500];
/** About the least width, in CSS pixels, of a region that has divided. */
const OPEN_DIAMETER = 300;
/** In ems. */
const LINE_WIDTH = 9;
const MAX_LINES = 3;
const DIRECTIONS = 12;
const SWEEPS = 3;
/** Of the names in one region, so many look for a better place than the middle. */
const MAX_MOVED = 100;
/** A region's hubs have at least this share of its largest radius. Where more nodes do, none stands out. */
const [HUB_SHARE, MAX_HUBS] = [0.7, 6];
/** As shares of the room around a region's heart. */
const SHIFTS = [0, -0.15, 0.15, -0.3, 0.3, -0.45, 0.45, -0.6, 0.6];

export interface Name extends Point {
  group: number;
  /** What comes before the size in a font. */
  style: string;
  size: number;
  block: TextBlock;
  /** In CSS pixels, before names have grown with the zoom. */
  halfWidth: number;
  halfHeight: number;
  /** The zooms between which it shows, if its parent is open. They are divided by the growth of names. */
  from: number;
  to: number;
}

export function boxOf(name: Name, viewport: Viewport, scale: Scale): Box {
  const center = viewport.toScreen(name.x, name.y);
  const [halfWidth, halfHeight] = [name.halfWidth, name.halfHeight].map((half) => half * scale.names(viewport.k));
  return { x0: center.x - halfWidth, y0: center.y - halfHeight, x1: center.x + halfWidth, y1: center.y + halfHeight };
}

/** The zoom from which a name at a point is clear of another. */
function clearFrom(name: Name, { x, y }: Point, other: Name): number {
  const across = (name.halfWidth + other.halfWidth + 2 * GAP) / Math.abs(x - other.x);
  return Math.min(across, (name.halfHeight + other.halfHeight + GAP) / Math.abs(y - other.y));
}

/** A list of members breaks between them. */
function setName(label: string, size: number, font: string, ruler: Ruler, width: number): TextBlock {
  const measure = (text: string): number => ruler.measureText(text, font) / size;
  const text = measure(label) > width ? label.replace(/(?<=,) | (?=\()/, '\n') : label;
  const block = setWhole(text.slice(0, 300), { measure, width: 0.8 * Math.max(width, LINE_WIDTH) });
  if (block.lines.length <= MAX_LINES) return block;
  const lines = block.lines.slice(0, MAX_LINES).map((line, i) => (i === MAX_LINES - 1 ? `${line}…` : line));
  return { lines, width: Math.max(...lines.map(measure)), height: (block.height * MAX_LINES) / block.lines.length };
}

export class NamePlaces {
  readonly #byParent = new Map<number, Name[]>();

  constructor(
    readonly scale: Scale,
    private readonly ruler: Ruler,
    private readonly family: string,
  ) {}

  /** The names at a zoom, of the regions for which `isNear` holds. */
  at(zoom: number, isNear: (group: number) => boolean, parent = WHOLE): Name[] {
    const open = this.scale.atlas.childrenOf(parent).filter((group) => isNear(group) && this.scale.isOpen(group, zoom));
    const relative = zoom / this.scale.names(zoom);
    const own = this.#inside(parent).filter(({ from, to }) => relative >= from && relative < to);
    return [...own, ...open.flatMap((group) => this.at(zoom, isNear, group))];
  }

  #inside(parent: number): Name[] {
    if (!this.#byParent.has(parent)) this.#byParent.set(parent, this.#place(parent));
    return this.#byParent.get(parent)!;
  }

  #create(group: number, isInner: boolean): Name | [] {
    const { atlas, fitted } = this.scale;
    const { label, hidden } = atlas.scene.groupTree.groups[group];
    const territory = atlas.of(group);
    // The node of a collapsed group has its name.
    if (!territory || !label || (hidden && atlas.scene.nodes.text)) return [];
    const { diameter, heart } = territory;
    const width = Math.min(diameter, 2.6 * heart.room) * fitted;
    const size = isInner ? INNER_SIZE : Math.round(clamp(7.5 + width / 19, SIZES[0], SIZES[1]));
    const style = isInner ? 'italic 600' : '700';
    const room = isInner ? LINE_WIDTH : Math.min(1.5 * LINE_WIDTH, (0.9 * width) / size);
    const block = setName(label, size, `${style} ${size}px ${this.family}`, this.ruler, room);
    const [halfWidth, halfHeight] = [(block.width * size) / 2, (block.height * size) / 2];
    const from = (MIN_WIDTH[+isInner] * Math.max(2 * halfWidth, 3 * size)) / diameter;
    return {
      group,
      x: heart.x,
      y: heart.y,
      style,
      size,
      block,
      halfWidth,
      halfHeight,
      from,
      to: Math.max(MAX_DIAMETER / diameter, 2 * fitted),
    };
  }

  /** Moves a name up or down, off its region's largest nodes as they stand at a zoom. */
  #uncoverHubs(name: Name, zoom: number): void {
    const { atlas } = this.scale;
    const { graph, groupTree, nodes } = atlas.scene;
    const { members } = groupTree.groups[name.group];
    const largest = members.reduce((most, node) => Math.max(most, nodes.radius[node]), 0);
    const hubs = members.filter((node) => nodes.radius[node] > HUB_SHARE * largest);
    if (hubs.length > MAX_HUBS) return;
    const isClear = (y: number): boolean =>
      hubs.every((node) => {
        const reach = nodes.radius[node] + GAP / zoom;
        return (
          Math.abs(graph.x[node] - name.x) > reach + name.halfWidth / zoom ||
          Math.abs(graph.y[node] - y) > reach + name.halfHeight / zoom
        );
      });
    const { room } = atlas.of(name.group)!.heart;
    name.y = SHIFTS.map((share) => name.y + share * room).find(isClear) ?? name.y;
  }

  #place(parent: number): Name[] {
    const { atlas, fitted } = this.scale;
    const { groups } = atlas.scene.groupTree;
    const sizeOf = (group: number): number => groups[group].hidden || groups[group].members.length;
    const regions = atlas.childrenOf(parent).toSorted((a, b) => sizeOf(b) - sizeOf(a));
    const names = regions.flatMap((group) => this.#create(group, parent !== WHOLE));
    const outer: Name[] = [];
    for (let at = parent; at !== WHOLE; at = groups[at].parent) outer.push(...this.#inside(groups[at].parent));
    const far = this.scale.crowded;
    // From this zoom on, there should be room for the names.
    const wanted = parent === WHOLE ? far : OPEN_DIAMETER / atlas.of(parent)!.diameter;
    for (const name of names) this.#uncoverHubs(name, Math.max(name.from, 1.2 * wanted));
    const homes = new Map(names.map((name) => [name, { x: name.x, y: name.y }]));
    // The region of small components may be one of the largest.
    const leading = parent === WHOLE ? names.slice(0, ALWAYS_NAMED + 1) : [];
    for (const name of leading) name.from = Math.min(name.from, far);
    const shownFrom = (name: Name, point: Point, others: readonly Name[]): number =>
      others.reduce(
        (from, other) => (other === name ? from : Math.max(from, Math.min(other.to, clearFrom(name, point, other)))),
        name.from,
      );
    const move = (name: Name, others: readonly Name[], goal: number): void => {
      const { heart } = atlas.of(name.group)!;
      // A name that is larger than its region may stand on its edge.
      const reach = Math.max(0.7 * heart.room, leading.includes(name) ? heart.room + name.halfHeight / fitted : 0);
      const home = homes.get(name)!;
      let best = { ...home, cost: Math.max(goal, shownFrom(name, home, others)) };
      for (let step = 0; step < 4 * DIRECTIONS && best.cost > goal; step++) {
        const [share, angle] = [Math.floor(step / DIRECTIONS + 1) / 4, (2 * Math.PI * step) / DIRECTIONS];
        const point = { x: heart.x + share * reach * Math.sin(angle), y: heart.y + share * reach * Math.cos(angle) };
        const cost = Math.max(goal, shownFrom(name, point, others)) * (1 + 0.02 * share);
        if (cost < best.cost) best = { ...point, cost };
      }
      [name.x, name.y] = [best.x, best.y];
    };
    // The large regions have more room to give way.
    for (let sweep = 0; sweep < SWEEPS; sweep++) for (const name of leading) move(name, leading, far);
    const placed = [...outer];
    const byGroup = new Map<number, Name>();
    names.forEach((name, rank) => {
      const mayMove = rank < MAX_MOVED;
      if (mayMove && !leading.includes(name)) move(name, placed, Math.max(name.from, wanted));
      // The name of a small region shows only once it about fits, so it can meet no others than those of its neighbours.
      const near = mayMove ? [] : atlas.bordersOf(name.group).flatMap(([group]) => byGroup.get(group) ?? []);
      name.from = Math.max(shownFrom(name, name, placed), shownFrom(name, name, near));
      if (mayMove) placed.push(name);
      else byGroup.set(name.group, name);
    });
    return names;
  }
}
