import type { View, Viewport } from '../graph/viewport.js';

export const easeOut = (t: number): number => 1 - (1 - t) ** 3;

export interface CameraListener {
  moved(byUser: boolean): void;
  stopped(byUser: boolean): void;
}

interface Glide {
  from: number;
  to: number;
  start: number;
  duration: number;
}

/** Moves the viewport, at once or in a glide. Zoom and position are animated separately, so that `centerAt` and `zoom` combine. */
export class Camera {
  minZoom = 0.01;
  maxZoom = 1000;
  /** Whether the view still follows the graph, as it does until the user or the program moves it. */
  following = true;
  readonly #glides = new Map<keyof View, Glide>();
  #byUser = false;

  constructor(
    private readonly viewport: Viewport,
    private readonly listener: CameraListener,
  ) {}

  get gliding(): boolean {
    return this.#glides.size > 0;
  }

  /** Where the view is once the glides have ended. */
  get destination(): View {
    const view = this.viewport.view;
    for (const [key, { to }] of this.#glides) view[key] = to;
    return view;
  }

  /** A move by the program. Parts of `view` that are no finite number stay as they are. */
  moveTo(view: Partial<View>, duration = 0, byUser = false): void {
    this.following = false;
    this.#byUser = byUser;
    const now: Partial<View> = {};
    for (const key of ['k', 'x', 'y'] as const) {
      const value = view[key];
      if (value == null || !Number.isFinite(+value)) continue;
      const to = key === 'k' ? this.#clamp(+value) : +value;
      this.#glides.delete(key);
      if (duration > 0) this.#glides.set(key, { from: this.viewport[key], to, start: performance.now(), duration });
      else now[key] = to;
    }
    if (this.show(now, byUser) && !this.gliding) this.listener.stopped(byUser);
  }

  /** A step of a gesture. */
  steer(view: View): void {
    this.#glides.clear();
    if (this.show(view, true)) this.following = false;
  }

  /** Follows the graph again. */
  follow(): void {
    this.#glides.clear();
    this.following = true;
  }

  /** Sets the view and nothing else. Returns whether it changed. */
  show(view: Partial<View>, byUser: boolean): boolean {
    const { viewport } = this;
    const { x = viewport.x, y = viewport.y } = view;
    const k = this.#clamp(view.k ?? viewport.k);
    if (k === viewport.k && x === viewport.x && y === viewport.y) return false;
    Object.assign(viewport, { k, x, y });
    this.listener.moved(byUser);
    return true;
  }

  /** Advances the glides; to their end with a `time` of Infinity. */
  step(time: number): void {
    if (!this.gliding) return;
    const view: Partial<View> = {};
    for (const [key, { from, to, start, duration }] of this.#glides) {
      const t = easeOut(Math.max(0, Math.min(1, (time - start) / duration)));
      // Zoom glides by ratio, which the eye sees as an even pace.
      view[key] = t === 1 ? to : key === 'k' ? from * (to / from) ** t : from + (to - from) * t;
      if (t === 1) this.#glides.delete(key);
    }
    this.show(view, this.#byUser);
    if (!this.gliding) this.listener.stopped(this.#byUser);
  }

  #clamp(k: number): number {
    return Math.max(this.minZoom, Math.min(this.maxZoom, k), 1e-9);
  }
}
