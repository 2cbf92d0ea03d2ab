// What the pipeline asks of whatever runs it. There are two shells: the view, and `headless`.

import type { LiveNode, Point } from '../graph/types.js';
import type { Restraint } from '../layout/change.js';
import type { Ruler } from '../measure/measure-text.js';
import type { Theme } from '../style/theme.js';
import type { FocusApi, GraphChange, KeyboardApi, PanelPlace, PointerApi, StageApi } from './contract.js';
import type { Changes } from './options/store.js';

/** The part of a plug-in's host that is about a page. */
export interface Screen {
  readonly stage: StageApi & {
    /** Aborts when the element is removed. Undefined while it is in no document. */
    readonly connection: AbortSignal | undefined;
    /** `set` adds or, without `css`, removes the CSS under a key. */
    readonly styles: { set(key: object, css?: string): void };
    /** Shows a panel before those of `later` that are in the same place. Returns the function that takes it away. */
    showPanel(panel: Element, place: PanelPlace, later: readonly Element[]): () => void;
  };
  readonly focus: FocusApi;
  readonly pointer: PointerApi;
  readonly keyboard: KeyboardApi;
}

/** A press or a key in the element. What it acts on is the anchor, which the layout and the view keep in place. */
export interface Action {
  actOn(nodes: readonly LiveNode[], pointOf?: () => Point | undefined): void;
  /** For a click on the background, at this point of the graph. */
  actAt(point: Point): void;
  /** Leaves the action without an anchor. */
  letGo(): void;
  /** Moves the view as far as the anchor has moved. Returns whether it has. */
  follow(): boolean;
  /** Call when the graph has changed, before it is laid out. */
  restraint(): Restraint | undefined;
}

export interface Shell {
  /** The object that the program holds. */
  readonly element: HTMLElement;
  /** Without a screen, the parts of `screen` do nothing. */
  readonly hasScreen: boolean;
  readonly screen: Screen;
  readonly ruler: Ruler;
  /** Whether frames can run. */
  readonly running: boolean;
  /** Whether anyone sees them. */
  readonly visible: boolean;
  /** Whether everything should go to its end at once. */
  readonly reducedMotion: boolean;
  /** Whether something of the shell's own is loading, such as a font. */
  readonly loading: boolean;
  /** Whether it has yet to show the present state. */
  readonly busy: boolean;
  /** Whether a frame is half painted, so that the nodes must keep still. */
  readonly holdsNodes?: boolean;
  /** What the user has just done in the element, while changes count as its result. */
  readonly action?: Action;

  /** Dispatches an event. Returns false when a listener cancelled it. */
  dispatch(type: string, detail: unknown): boolean;
  /** Has `flush()` called soon. The status of the data may have changed too. */
  requestUpdate(): void;
  /** Has `frame` called soon. Returns the function that cancels this. */
  schedule(frame: (time: number) => void): () => void;
  readTheme(): Theme;
  showProgress(fraction: number): void;

  /** Runs before the pipeline's steps see changed options. */
  willUpdate(changes: Changes): void;
  /** Runs after them, and before the plug-ins. */
  didUpdate(changes: Changes, change?: GraphChange): void;
  /** A saved layout is about to move the nodes and the view. */
  willRestore(): void;
  /** The zoom or the centre has changed. */
  viewChanged(): void;
  /** Its own share of a frame, after the layout and the camera have moved. */
  advance(time: number): void;
  /** Ends a frame. */
  paint(time: number): void;
}
