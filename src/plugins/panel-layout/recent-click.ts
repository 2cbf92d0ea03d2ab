import type { PluginHost, Point } from '../../plugin.js';

/** What opens later than this after a click is not caused by it. The time for which code is loading does not count. */
const CAUSE_MS = 1000;
/** A press that moves further is a drag. */
const SLOP = 10;

/** The last click or tap in the element, for as long as a panel may open because of it. */
export class RecentClick {
  /** Otherwise it was on a panel, such as on a match of the search. */
  isOnGraph = false;
  #point?: Point;

  constructor(
    private readonly host: PluginHost,
    onGraphClick: () => void,
  ) {
    const { stage } = host;
    host.whileConnected((signal) => {
      const options = { capture: true, signal };
      // The click's own listeners run before those of `pointerup` here, and may open a panel at once.
      stage.root.addEventListener('pointerdown', (event) => this.#press(event), options);
      stage.root.addEventListener(
        'pointerup',
        (event) => this.#release(event) && this.isOnGraph && onGraphClick(),
        options,
      );
      stage.root.addEventListener('pointercancel', () => (this.#point = undefined), options);
      stage.root.addEventListener('keydown', ({ repeat }) => repeat || (this.#point = undefined), options);
    });
  }

  /** The point of the click, and then the places of the selected node or of a path's two ends. */
  get points(): Point[] | undefined {
    const { host } = this;
    if (!this.#point) return undefined;
    const selected = host.use('selection')?.();
    const nodes = this.isOnGraph && selected && selected.size <= 2 ? [...selected] : [];
    return [this.#point, ...nodes.map(({ x, y }) => host.viewport.toScreen(x, y))];
  }

  #press(event: PointerEvent): void {
    const { stage } = this.host;
    this.isOnGraph = event.composedPath().includes(stage.surface);
    this.#point = stage.toLocal(event);
  }

  /** Returns whether the press was a click. */
  #release(event: PointerEvent): boolean {
    const { host } = this;
    const point = this.#point;
    const { x, y } = host.stage.toLocal(event);
    if (!point || Math.hypot(x - point.x, y - point.y) > SLOP) {
      this.#point = undefined;
      return false;
    }
    const expire = (): unknown => this.#point === point && (this.#point = undefined);
    void host.until(() => !host.loading).then(() => setTimeout(expire, CAUSE_MS));
    return true;
  }
}
