import type { ReactiveController } from 'lit';
import type { Context } from '../context.js';

const UNSEEN_FRAME_MS = 16;

/** Runs frames on demand. While the element cannot be seen, a timer keeps the layout going and nothing is painted. */
export class FrameLoop implements ReactiveController {
  #paused = false;
  #stale = true;
  /** A layer wants every frame. Unlike a stale picture, that does not keep `whenSettled()` waiting. */
  #animating = false;
  /** A frame is under way, and paints whatever changes now. */
  #willPaint = false;
  #connected = false;
  #cancel?: () => void;

  constructor(private readonly context: Context) {
    context.host.addController(this);
    context.settling.waitWhile(() => this.#stale && context.stage.visible, 'motion');
  }

  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
    this.reschedule();
  }

  hostConnected(): void {
    this.#connected = true;
    this.repaint();
  }

  hostDisconnected(): void {
    this.#connected = false;
    this.reschedule();
  }

  /** Asks for a frame that paints. */
  repaint(): void {
    this.#stale = true;
    if (!this.#willPaint) this.request();
  }

  /** Asks for a frame, which paints only if something changes. */
  request(): void {
    if (this.#cancel || this.#paused || !this.#connected) return;
    if (this.context.stage.visible) {
      const id = requestAnimationFrame((time) => this.#run(time));
      this.#cancel = () => cancelAnimationFrame(id);
    } else {
      const id = setTimeout(() => this.#run(performance.now()), UNSEEN_FRAME_MS);
      this.#cancel = () => clearTimeout(id);
    }
  }

  /** Call when the element has come into view or left it. */
  reschedule(): void {
    this.#cancel?.();
    this.#cancel = undefined;
    this.request();
  }

  /** Paints now, for when the canvas has been cleared and the next frame would come too late. */
  paintNow(time = performance.now()): void {
    const { signals, stage, paint, options } = this.context;
    if (!stage.visible) return;
    this.#prepare(() => signals.send('before-paint'));
    this.#stale = false;
    this.#animating = paint.paint(time) || !options.autoPauseRedraw;
    if (this.#animating) this.request();
  }

  #run(time: number): void {
    this.#cancel = undefined;
    this.#prepare(() => this.context.flush().signals.send('frame', time));
    if (this.#connected && (this.#stale || this.#animating)) this.paintNow(time);
    this.context.settling.check();
  }

  #prepare(work: () => void): void {
    this.#willPaint = true;
    try {
      work();
      // Listeners may have set options.
      this.context.flush();
    } finally {
      this.#willPaint = false;
    }
  }
}
