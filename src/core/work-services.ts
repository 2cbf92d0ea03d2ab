// The services of the features with which people work on a graph: hiding, expanding, editing and undoing.

import type { Fields, GraphData, GraphPatch, LiveLink, LiveNode, NodeId, Point } from '../graph/types.js';
import type { Scene } from '../style/scene.js';

/** By their place in the store, 1 for the nodes and the links that pass a test. A missing column lets all pass. */
export type Sieve = Partial<Record<'nodes' | 'links', Uint8Array>>;

/** Hides what the time range, the filters and the user rule out. It stays in the layout, so nothing else moves. */
export interface MaskService {
  /** It is another object whenever fields may have changed, so what is read from them can be kept against it. */
  readonly edition: object;
  /** What passes all tests. A link passes only with its ends. It is another object after each change. */
  readonly sieve: Sieve;
  /** Takes a node or a link of the store. Anything else passes. */
  passes(kind: 'nodes' | 'links', item: Fields): boolean;
  /** The core calls it after all stylers, and again on the same styles after `host.remask()`. */
  apply(scene: Scene): void;
}

export interface Expansion {
  /** `more`: it has neighbours to show, or may have. `open`: all of them are shown. */
  stateOf(node: LiveNode): 'none' | 'more' | 'loading' | 'failed' | 'open';
  isExpanded(node: LiveNode): boolean;
  /** The nodes of the data that only an expansion would show. */
  readonly folded: readonly LiveNode[];
  expand(node: LiveNode): void;
  /** It also cancels an answer that is awaited. */
  collapse(node: LiveNode): void;
  /** Expands the nodes on the way to a folded one. */
  reveal(node: LiveNode): void;
}

/** The edits that the user can make. Each is first a `graph-edit`. */
export interface Editing {
  /** `point` is in graph coordinates. The user then names the node. */
  addNode(point: Point): void;
  /** Has the user choose the other end. */
  startLink(source: LiveNode): void;
  /** Gives the function that opens the box for a name, where that can be edited. */
  renamer(target: { node?: LiveNode; link?: LiveLink; group?: NodeId }): (() => void) | undefined;
  remove(nodes: readonly LiveNode[], links: readonly LiveLink[]): void;
  /** Whether the groups come from fields that an edit can write. */
  readonly canRegroup: boolean;
  /** Without `group`, they leave the group that they are in. */
  regroup(nodes: readonly LiveNode[], group?: NodeId): void;
}

export interface UndoHistory {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  undo(): boolean;
  redo(): boolean;
  /** What `run` changes of the data, the positions and the pins is one step, or with `continues` part of the last. */
  record(run: () => void, continues?: boolean): void;
  /** What `run` changes of the data follows from an option, and so is no step of its own. */
  aside(run: () => void): void;
  /** Call inside `record` when the page has cancelled an edit. If it soon makes such a change itself, that is the step. */
  expect(patch: GraphPatch): void;
}

export interface WorkServices {
  mask: MaskService;
  /** What lies in the time range. Undefined while no range is set. */
  inTime: () => Sieve | undefined;
  /** What passes the filters. Undefined while none is set. */
  passesFilters: () => Sieve | undefined;
  /** Hides the merged links of which the mask leaves nothing, and gives the others their widths. */
  maskMerged: (scene: Scene) => void;
  /** It is provided while the user drags a range, or time plays. Each such gesture provides another object. */
  adjusting: Record<string, never>;
  /** The selected links of the data. The list is another object after each change. To select a merged link selects its members. */
  linkSelection: { readonly links: readonly LiveLink[]; select(links: readonly LiveLink[]): void };
  expansion: Expansion;
  editing: Editing;
  history: UndoHistory;
  /** Adds to new data what expansions have fetched, so that it stays. */
  addFetched: (data: GraphData) => GraphData;
  /** Whether the layout is to keep still while a node is dragged, so that a group can be aimed at. */
  dragsAlone: () => boolean;
  /** What a screen reader says of a node besides its name and its links. */
  noteOn: (node: LiveNode) => string;
}
