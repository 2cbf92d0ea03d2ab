import type { Point } from '../graph/types.js';
import type { Pick } from './picker.js';

/** A press that stays within this many CSS pixels is a click. Fingers are less steady. */
const CLICK_SLOP = { mouse: 4, touch: 9 };
const LONG_PRESS_MS = 500;
const DOUBLE_CLICK_MS = 400;

/** Points are in the element's CSS pixels. */
export interface Click {
  pick: Pick | null;
  point: Point;
}

export interface Press extends Click {
  event: PointerEvent;
}

/** Takes a press over from panning, such as to drag a node. It is not called for a press that stays a click. */
export interface Drag {
  move(point: Point, event: PointerEvent): void;
  end(cancelled: boolean): void;
}

export type ClickKind = 'click' | 'right-click' | 'double-click';

export interface PressListener {
  toLocal(event: MouseEvent): Point;
  pickAt(point: Point): Pick | null;
  claim(press: Press): Drag | null;
  /** Returns whether the browser's own menu is to stay shut. */
  clicked(kind: ClickKind, press: Press, event: MouseEvent): boolean;
}

interface ActivePress extends Press {
  drag: Drag | null;
  state: 'pressed' | 'moved' | 'spent';
}

/** Turns the pointer events of mouse, touch and pen into clicks, long presses and drags. */
export class PressTracker {
  #press?: ActivePress;
  #lastClick?: { press: Press; time: number };
  #longPressTimer?: number;
  /** Holds the listeners that follow a press outside the element. */
  #following?: AbortController;

  constructor(
    private readonly canvas: HTMLElement,
    private readonly listener: PressListener,
  ) {
    canvas.addEventListener('pointerdown', (event) => this.#down(event));
    canvas.addEventListener('contextmenu', (event) => this.#contextMenu(event));
    // Where the page may scroll by touch, this keeps it still under a drag.
    canvas.addEventListener('touchmove', (event) => this.claimed && event.cancelable && event.preventDefault(), {
      passive: false,
    });
  }

  /** Whether a `Drag` has the present press. */
  get claimed(): boolean {
    return !!this.#press?.drag;
  }

  /** Whether a press has moved on to be a drag or a pan. */
  get moving(): boolean {
    return this.#press?.state === 'moved';
  }

  cancel(): void {
    this.#finish(true);
  }

  #down(event: PointerEvent): void {
    if (this.#press && !event.isPrimary) {
      // A second finger makes a pinch, unless the first is already dragging.
      if (!(this.claimed && this.moving)) this.cancel();
      return;
    }
    this.cancel();
    if (event.button !== 0 || (!event.isPrimary && event.isTrusted)) return;
    const point = this.listener.toLocal(event);
    const press = { pick: this.listener.pickAt(point), point, event };
    this.#press = { ...press, drag: this.listener.claim(press), state: 'pressed' };
    if (event.pointerType === 'touch' || event.pointerType === 'pen') {
      this.#longPressTimer = window.setTimeout(() => this.#longPress(event), LONG_PRESS_MS);
    }

    // Without the capture, an iframe under the pointer would take the rest of a drag and its end.
    if (event.isTrusted) this.canvas.setPointerCapture(event.pointerId);
    this.#following = new (this.canvas.ownerDocument.defaultView ?? window).AbortController();
    const follow = (type: 'pointermove' | 'pointerup' | 'pointercancel', handle: (event: PointerEvent) => void): void =>
      this.canvas.ownerDocument.addEventListener(type, (next) => next.pointerId === event.pointerId && handle(next), {
        capture: true,
        signal: this.#following!.signal,
      });
    follow('pointermove', (next) => this.#move(next));
    follow('pointerup', (next) => this.#up(next));
    follow('pointercancel', () => this.cancel());
  }

  #move(event: PointerEvent): void {
    const press = this.#press!;
    if (press.state === 'pressed' && !isNear(event, press.event)) press.state = 'moved';
    if (press.state === 'moved') press.drag?.move(this.listener.toLocal(event), event);
  }

  #up(event: PointerEvent): void {
    const press = this.#press!;
    this.#finish(false);
    if (press.state !== 'pressed') return;
    const last = this.#lastClick;
    const isDouble =
      last &&
      event.timeStamp - last.time < DOUBLE_CLICK_MS &&
      isNear(event, last.press.event, 2) &&
      (last.press.pick?.node ?? last.press.pick?.link) === (press.pick?.node ?? press.pick?.link);
    this.#lastClick = isDouble ? undefined : { press, time: event.timeStamp };
    this.listener.clicked('click', press, event);
    if (isDouble) this.listener.clicked('double-click', press, event);
  }

  #longPress(event: MouseEvent): void {
    const press = this.#press;
    if (press?.state !== 'pressed') return;
    press.state = 'spent';
    this.listener.clicked('right-click', press, event);
  }

  #contextMenu(event: MouseEvent): void {
    // Some systems send this for a long press, and some do not; either way it counts once.
    if (this.#press && this.#press.event.pointerType !== 'mouse') {
      event.preventDefault();
      return this.#longPress(event);
    }
    this.cancel();
    const point = this.listener.toLocal(event);
    const press = { pick: this.listener.pickAt(point), point, event: event as PointerEvent };
    if (this.listener.clicked('right-click', press, event)) event.preventDefault();
  }

  #finish(cancelled: boolean): void {
    const press = this.#press;
    this.#press = undefined;
    clearTimeout(this.#longPressTimer);
    this.#following?.abort();
    if (press?.state === 'moved') press.drag?.end(cancelled);
  }
}

function isNear(event: PointerEvent, start: PointerEvent, leniency = 1): boolean {
  const slop = event.pointerType === 'touch' ? CLICK_SLOP.touch : CLICK_SLOP.mouse;
  return Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) <= slop * leniency;
}
