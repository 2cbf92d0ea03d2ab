import type { Shell } from './shell.js';

export interface FrameListener {
  frame(time: number): void;
  /** A frame was asked for, but none can run. */
  skipped(): void;
}

/** Runs frames on demand. */
export class FrameLoop {
  /** Whether the picture is out of date. */
  stale = true;
  #paused = false;
  /** A frame is running, and will paint whatever changes now. */
  #willPaint = false;
  #cancel?: () => void;

  constructor(
    private readonly shell: Shell,
    private readonly listener: FrameListener,
  ) {}

  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
    this.reschedule();
  }

  /** Requests a frame that paints. */
  repaint(): void {
    this.stale = true;
    if (!this.#willPaint) this.request();
  }

  /** Requests a frame, which paints only if something changes. */
  request(): void {
    if (this.#cancel) return;
    if (this.#paused || !this.shell.running) return this.listener.skipped();
    this.#cancel = this.shell.schedule((time) => {
      this.#cancel = undefined;
      this.listener.frame(time);
    });
  }

  /** Call when the element has come into view or left it. */
  reschedule(): void {
    this.#cancel?.();
    this.#cancel = undefined;
    this.request();
  }

  /** Runs the part of a frame that comes before painting. A `repaint()` in it requests no further frame. */
  beforePaint(work: () => void): void {
    this.#willPaint = true;
    try {
      work();
    } finally {
      this.#willPaint = false;
    }
  }
}
