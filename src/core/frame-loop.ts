import type { Stage } from './stage.js';

const HIDDEN_FRAME_MS = 16;

/** Schedules frames on demand. While the element cannot be seen, a timer keeps the layout going. */
export class FrameLoop {
  /** Whether the canvas is out of date. */
  stale = true;
  #paused = false;
  /** A frame is running, and will paint whatever changes now. */
  #willPaint = false;
  #cancel?: () => void;

  constructor(
    private readonly stage: Pick<Stage, 'visible' | 'connection' | 'window'>,
    private readonly runFrame: (time: number) => void,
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
    const { visible, connection, window } = this.stage;
    if (this.#cancel || this.#paused || !connection) return;
    const run = (time: number): void => {
      this.#cancel = undefined;
      this.runFrame(time);
    };
    if (visible) {
      // Each window has a clock of its own, and animations start by this module's.
      const offset = window === (globalThis as unknown) ? 0 : window.performance.timeOrigin - performance.timeOrigin;
      const id = window.requestAnimationFrame((time) => run(time + offset));
      this.#cancel = () => window.cancelAnimationFrame(id);
    } else {
      const id = window.setTimeout(() => run(performance.now()), HIDDEN_FRAME_MS);
      this.#cancel = () => window.clearTimeout(id);
    }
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
