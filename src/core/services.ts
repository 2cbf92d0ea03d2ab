// What the built-in features offer to the core and to each other, through `host.provide` and `host.use`.

import type { GroupNode } from '../graph/group-node.js';
import type { ShownGroup } from '../graph/group-tree.js';
import type { Box, Fields, LiveLink, LiveNode, NodeId, Point } from '../graph/types.js';
import type { Positions } from '../layout/bodies.js';
import type { Emphases, Emphasis } from '../render/emphasis.js';
import type { GroupFrame } from '../route/group-frames.js';
import type { Frame, LinkRoute, Scene } from '../style/scene.js';
import type { WorkServices } from './work-services.js';

/** In CSS pixels. `draw` starts at its top left corner. */
export interface ExportPanel {
  width: number;
  height: number;
  draw(ctx: CanvasRenderingContext2D): void;
}

/** The model holds all of these. They can still be used and provided. */
export interface SupersededServices {
  /** @deprecated Call `boxesOf(host)`, or set `text` in a styler. */
  labelSizes: () => Record<'node' | 'link', (index: number) => [width: number, height: number] | undefined>;
  /** @deprecated Read or give a layer's `occupies`. */
  labelObstacles: (frame: Frame) => readonly Box[];
  /** @deprecated Read `host.scene.groupTree`, or call `host.addGrouping`. */
  groups: () => readonly { label: string; members: readonly number[]; hidden: number }[];
  /** @deprecated Call `host.layout.groupBox`, or return a `room` from the layout. */
  groupBox: (members: readonly number[]) => Box | undefined;
  /** @deprecated Read `host.layout.room`, or return a `room` from the layout. */
  labelZoom: () => number | undefined;
}

/** A map. It draws the groups as regions, and shows links only from some zoom on. Groups go by their index. */
export interface RegionsService {
  /** The scene with its links as faint as they are at a zoom. */
  sceneAt(zoom: number): Scene;
  /** Whether a link can be seen at the present zoom. Undefined while none can. */
  readonly showsLink?: (link: number) => boolean;
  /** Whether a region's name covers this point, in the element's CSS pixels. */
  hasNameAt(point: Point): boolean;
  outlineOf(group: number): Omit<GroupFrame, 'title'> | undefined;
  colorOf(group: number): string;
  /** Its visible members, from the most important on. */
  leadersOf(group: number): number[];
  /** The regions that it is linked to, from that with most links on. */
  neighborsOf(group: number): { group: number; links: number }[];
  /** Selects a region, and glides to it. */
  visit(group: number): void;
}

export interface BuiltInServices extends SupersededServices, WorkServices {
  /** The selected nodes that are shown. The set is another object after each change. */
  selection: () => ReadonlySet<LiveNode>;
  /** Whether a dragged node stays pinned where it is dropped. */
  pinsOnDrop: () => boolean;
  /** What is highlighted in a frame. */
  emphasis: (frame: Frame) => Emphases;
  /** The node or link whose label is drawn at a point in the element's CSS pixels. */
  labelAt: (point: Point) => LiveNode | LiveLink | undefined;
  /** What the panels and their buttons cover, in the element's CSS pixels. The list is another object after each change. */
  panelBoxes: () => readonly Box[];
  /** The highest zoom of a view that follows the graph. */
  maxFitZoom: () => number;
  /** While it is provided, this is highlighted in place of `highlighted` and the selection: matches, or a path. */
  spotlight: () => Emphasis | undefined;
  /** Whether the legend hides a member of a collapsed group or of a merged link, which may itself still be shown. */
  hiddenByLegend: (kind: 'node' | 'link', member: Fields) => boolean;
  /** The nodes that a search has found. They come before any other spotlight. */
  matches: () => Emphasis | undefined;
  /** Is offered the node that the user has found by a search. Returning true keeps it from being selected. */
  takeNode: (node: LiveNode) => boolean;
  /** Resolves to a function that makes a panel for an export at a zoom, or null when there is none. */
  exportPanel: () => Promise<(zoom: number) => ExportPanel | null>;
  /** Sees new data before it is shown, and gives the error for which it is to be refused, if any. */
  checkData: (data: Fields) => Error | undefined;
  /** The index of the group whose name, or without `byName` whose outline, is at a point in the element's CSS pixels. */
  groupAt: (point: Point, byName?: boolean) => number | undefined;
  /** The node that would stand for a group of the scene, by index, if that were collapsed. */
  groupSummary: (group: number) => GroupNode;
  /** It is provided while the layout is a map. */
  regions: RegionsService;
  /** The groups that were selected as such, by index. */
  selectedGroups: () => readonly number[];
  /** Says in which groups a node lies, in words. Empty where it lies in none. */
  placeOf: (node: LiveNode) => string;
  /** Expands the groups that hide a node, as the user would. */
  openWayTo: (node: LiveNode) => void;
  /** Gives the function that takes a place of the data into the graph's coordinates, where those differ. */
  placeScale: () => ((place: [x: number, y: number]) => [x: number, y: number]) | undefined;
  /** Is told where a glide will end. The result shows the links with a share of the way `left`, until that is 0. */
  glideRoutes: (
    to: Positions,
    routes: readonly (LinkRoute | undefined)[],
    frames?: readonly GroupFrame[],
  ) => (left: number) => void;
  /** What `getGroups()` gives. */
  shownGroups: () => ShownGroup[];
  /** Collapses or expands a group, as the user would. */
  toggleGroup: (id: NodeId, collapsed: boolean) => void;
  /** Where the user has put nodes, by id, in a layout that leaves them there. */
  dropped: { places: ReadonlyMap<unknown, Point> };
  /** Nodes that an animation has moved away from their positions. */
  displacement: { has(node: LiveNode): boolean; undo(): void };
}
