import type { Click, ClickKind } from '../interaction/press-tracker.js';
import type { Frame } from '../render/scene.js';
import type { Changes } from './option-store.js';

/** How controllers and features hear of one another. None of this leaves the element. */
export interface SignalMap {
  /** Options changed. */
  options: [changes: Changes];
  /** Data was taken in. `reindexed`: the `Graph` is another object. `restructured`: nodes or links came or went. */
  graph: [change: { reindexed: boolean; restructured: boolean }];
  /** The zoom, the centre or the size changed. */
  view: [];
  /** The hovered node or link changed. */
  hover: [];
  /** Comes before the click's DOM event. */
  click: [kind: ClickKind, click: Click, event: MouseEvent | KeyboardEvent];
  /** A frame begins: the moment to advance animations. It also comes while nothing can be painted. */
  frame: [time: number];
  /** Positions and view are final for this frame, and it is about to be painted. */
  'before-paint': [];
  painted: [frame: Frame];
  /** The layout stopped. */
  stop: [];
}

type Listener<Name extends keyof SignalMap> = (...values: SignalMap[Name]) => void;

export class Signals {
  readonly #listeners: { [Name in keyof SignalMap]?: Listener<Name>[] } = {};

  on<Name extends keyof SignalMap>(name: Name, listener: Listener<Name>): void {
    (this.#listeners[name] ??= []).push(listener as never);
  }

  send<Name extends keyof SignalMap>(name: Name, ...values: SignalMap[Name]): void {
    for (const listener of this.#listeners[name] ?? []) listener(...values);
  }
}
