import type { Pipeline } from '../core/pipeline.js';
import type { Point } from '../graph/types.js';
import { UserAction } from './action.js';
import type { Stage } from './stage.js';

/** For this long, a change counts as the result of what the user did. An app may have to ask its server first. */
const RESULT_MS = 5000;

/** Keeps the user's latest press or key in the element, until they turn to something else. */
export class Actions {
  #action?: UserAction;
  #until = 0;
  /** Where the element's centre was in the page at that time. */
  #center: Point = { x: 0, y: 0 };

  constructor(
    private readonly pipeline: Pipeline,
    private readonly stage: Stage,
  ) {}

  get action(): UserAction | undefined {
    if (performance.now() > this.#until) this.#action = undefined;
    return this.#action;
  }

  connect(signal: AbortSignal): void {
    const { window, root } = this.stage;
    const begin = (event: Event): void => {
      const isInside = event.composedPath().includes(root);
      // A modifier that is pressed for the next click leaves the last one's anchor alone.
      if (/^(Shift|Control|Alt|Meta)$/.test((event as KeyboardEvent).key)) return;
      this.#action = isInside
        ? new UserAction(this.pipeline, this.pipeline.layout.running ? this.#action : undefined)
        : undefined;
      this.#until = performance.now() + RESULT_MS;
      if (isInside) this.#center = this.#readCenter();
    };
    for (const type of ['pointerdown', 'keydown']) {
      // The window cannot see into a closed shadow root, so the element's own listener has the last word.
      for (const target of [window, root]) target.addEventListener(type, begin, { capture: true, signal });
    }
    // A drag may begin and end between two frames, and must still let go of the anchor.
    window.addEventListener('pointerup', () => this.pipeline.shell.screen.pointer.moving && this.#action?.letGo(), {
      capture: true,
      signal,
    });
    window.addEventListener('resize', () => (this.#action = undefined), { signal });
    signal.addEventListener('abort', () => (this.#action = undefined));
  }

  /** A page that opens a sidebar on a click takes room from the element. The picture stays where it is in the page. */
  resized(): void {
    const { view, viewport } = this.pipeline;
    if (!this.action || !view.isHeld) return;
    const before = this.#center;
    const { x, y } = (this.#center = this.#readCenter());
    view.camera.show(
      { x: viewport.x + (x - before.x) / viewport.k, y: viewport.y + (y - before.y) / viewport.k },
      false,
    );
  }

  #readCenter(): Point {
    const { root, window } = this.stage;
    const { x, y, width, height } = root.getBoundingClientRect();
    return { x: x + width / 2 + window.scrollX, y: y + height / 2 + window.scrollY };
  }
}
