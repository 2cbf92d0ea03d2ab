// The outline of each group at the present positions, with its colour.

import {
  majority,
  parseCssColor,
  toCss,
  type Box,
  type GroupFrame,
  type GroupTree,
  type Point,
  type Rgba,
  type Scene,
  type TreeGroup,
} from '../../plugin.js';
import { boxHull, hullContains, hullsOf, outlineOf, type Hull } from './hull.js';

export interface Outline {
  group: TreeGroup;
  /** The group's index. */
  index: number;
  /** 0 for an outermost group. */
  depth: number;
  /** How many nodes of the data it holds. */
  size: number;
  hull: Hull;
  /** Where the outline is a box, the place of its title inside it. */
  title?: Box;
  color: Rgba;
  /** Whether the colour was given, and is not that of the members. */
  hasOwnColor: boolean;
  /** What the group's fields ask for. */
  borderColor?: Rgba;
  borderDash?: number[];
  textColor?: Rgba;
}

type Look = Omit<Outline, 'hull' | 'title'>;

export const ownColorOf = ({ color }: Pick<TreeGroup, 'color'>, { theme }: Pick<Scene, 'theme'>): Rgba | undefined =>
  (color && parseCssColor(toCss(color, theme) ?? '')) || undefined;

function styleOf({ fields = {} }: TreeGroup, scene: Scene): Pick<Outline, 'borderColor' | 'borderDash' | 'textColor'> {
  const [borderColor, textColor] = [fields.borderColor, fields.textColor].map((color) => ownColorOf({ color }, scene));
  const { borderDash } = fields;
  const isDash = Array.isArray(borderDash) && borderDash.every((length) => length >= 0);
  return { borderColor, textColor, borderDash: isDash ? borderDash : undefined };
}

/** By group, whether it has anything to show: a visible member, or an empty group. */
export function shownGroups({ groupTree: { groups, isAnchor }, nodes: { visible } }: Scene): boolean[] {
  const shown = groups.map(({ members }) => members.some((node) => visible[node] && !isAnchor[node]));
  groups.forEach(({ members, parent }, i) => {
    if (members.every((node) => isAnchor[node])) shown[i] = parent < 0 || shown[parent];
  });
  return shown;
}

/** By group, how many nodes of the data it holds. */
export function sizesOf({ groups, isAnchor }: GroupTree): number[] {
  const sizes = groups.map(({ members }) => members.filter((node) => !isAnchor[node]).length);
  groups.forEach(({ hidden }, i) => {
    for (let at = i; hidden && at >= 0; at = groups[at].parent) sizes[at] += hidden - 1;
  });
  return sizes;
}

function looksOf(scene: Scene): (Look | undefined)[] {
  const { groups } = scene.groupTree;
  const { visible, color } = scene.nodes;
  const neutral = parseCssColor(scene.theme.arrow)!;
  const shown = shownGroups(scene);
  const depths: number[] = [];
  const parents = new Set(groups.map(({ parent }) => parent));
  const sizes = sizesOf(scene.groupTree);
  return groups.map((group, index) => {
    const depth = (depths[index] = group.parent < 0 ? 0 : depths[group.parent] + 1);
    if (!shown[index]) return undefined;
    const own = ownColorOf(group, scene);
    const members = group.members.filter((node) => visible[node]);
    const common = own ? undefined : majority(members, (node) => color.index[node]);
    // An outer group must not pass for its largest inner one.
    const isMixed = parents.has(index) && members.some((node) => color.index[node] !== common);
    const ofMembers = common === undefined || isMixed ? neutral : color.rgba[common];
    return {
      group,
      index,
      depth,
      size: sizes[index],
      color: own ?? ofMembers,
      hasOwnColor: !!own,
      ...styleOf(group, scene),
    };
  });
}

/** A map's regions have no title. */
type Framed = Omit<GroupFrame, 'title'> & { title?: Box };

function hullOf(frame?: Framed): Hull | undefined {
  return frame && (frame.polygon ? { corners: frame.polygon, radius: 0, box: frame.box } : boxHull(frame.box));
}

/** The outlines of one scene's groups. */
export class Outlines {
  #byIndex: (Outline | undefined)[] = [];
  #all: Outline[] = [];
  #looks?: (Look | undefined)[];
  #moves = -1;

  /** `frames` gives the groups' boxes, where they have any, and `boxOf` the box that a plug-in gives some nodes. */
  constructor(
    readonly scene: Scene,
    private readonly frames: () => readonly (Framed | undefined)[] | undefined,
    private readonly boxOf: (members: readonly number[]) => Box | undefined,
  ) {}

  /** The largest first, and so each before those inside it. */
  get all(): readonly Outline[] {
    const { scene } = this;
    if (this.#moves === scene.graph.moves) return this.#all;
    this.#moves = scene.graph.moves;
    const frames = this.frames();
    let hulls: (Hull | undefined)[] | undefined;
    this.#byIndex = (this.#looks ??= looksOf(scene)).map((look, i) => {
      const box = look && !frames ? this.boxOf(look.group.members) : undefined;
      const hull = look && (frames ? hullOf(frames[i]) : box ? boxHull(box) : (hulls ??= hullsOf(scene))[i]);
      return hull && { ...look, hull, title: frames?.[i]?.title };
    });
    return (this.#all = this.#byIndex.filter((outline) => !!outline).sort((a, b) => b.size - a.size));
  }

  of(group: number): Outline | undefined {
    return this.all && this.#byIndex[group];
  }

  /** The innermost one that covers a point of the graph. */
  at(point: Point): Outline | undefined {
    return this.all.findLast(({ hull }) => hullContains(hull, point));
  }
}

/** An outline as a polygon. A given one need not be convex. */
export const polygonOf = (hull: Hull): [number, number][] =>
  hull.radius || hull.isBox ? outlineOf(hull) : hull.corners;
