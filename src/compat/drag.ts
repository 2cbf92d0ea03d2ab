import type { PluginHost } from '../core/contract.js';
import type { LiveNode, Point } from '../graph/types.js';
import type { Drag, Press } from '../interaction/press-tracker.js';
import type { Notify, Settings } from './settings.js';
import type { Simulation } from './simulation.js';

/** Within this many CSS pixels the node follows the pointer, but the press is still a click. */
const CLICK_TOLERANCE = 5;

const stopEvent = (event: Event): void => {
  event.preventDefault();
  event.stopImmediatePropagation();
};

/** Drags nodes as `force-graph` does. The node is pinned from the press on, and the page hears no mouse events of it. */
export class NodeDrag {
  /** Whether the press has gone beyond the tolerance. */
  dragging = false;
  #pressed = false;
  #moved = false;

  constructor(
    private readonly host: PluginHost,
    private readonly settings: Settings,
    private readonly simulation: Simulation,
    private readonly notify: Notify,
  ) {
    host.addGesture({ press: (press) => this.#claim(press) });
    host.stage.canvas.addEventListener('mousedown', (event) => this.#pressed && this.#hideFromPage(event));
  }

  #claim({ pick, point, event }: Press): Drag | null {
    if (!pick?.node || !this.settings.enableNodeDrag || event.ctrlKey) return null;
    this.#follow(pick.node, point, event.pointerId);
    // The core would report a move only beyond its own tolerance.
    return { move() {}, end() {} };
  }

  #follow(node: LiveNode, origin: Point, pointerId: number): void {
    const { host, simulation, notify } = this;
    const { canvas, window, toLocal } = host.stage;
    const selection = host.use('selection')?.();
    const starts = (selection?.has(node) ? [...selection] : [node]).map((item) => {
      const { x, y, fx, fy } = item;
      [item.fx, item.fy] = [x, y];
      return { item, x, y, fx, fy };
    });
    const start = { x: node.x, y: node.y };
    [this.#pressed, this.#moved] = [true, false];
    canvas.classList.add('grabbable');

    const move = (event: PointerEvent): void => {
      const point = toLocal(event);
      const [dx, dy] = [point.x - origin.x, point.y - origin.y];
      const before = { x: node.x, y: node.y };
      this.#moved ||= !!(dx || dy);
      for (const { item, x, y } of starts) {
        item.fx = item.x = x + dx / host.viewport.k;
        item.fy = item.y = y + dy / host.viewport.k;
      }
      if (!(this.dragging ||= Math.hypot(dx, dy) > CLICK_TOLERANCE)) return;
      simulation.hold(true);
      host.repaint();
      notify('onNodeDrag', node, { x: node.x - before.x, y: node.y - before.y });
    };

    const end = (): void => {
      const { dragging } = this;
      following.abort();
      this.#pressed = this.dragging = false;
      canvas.classList.remove('grabbable');
      // A node that was pinned stays pinned, at its new place. `force-graph` counts null as a pin here.
      for (const { item, fx, fy } of dragging && host.use('pinsOnDrop')?.() ? [] : starts) {
        if (fx === undefined) item.fx = undefined;
        if (fy === undefined) item.fy = undefined;
      }
      if (!dragging) return;
      simulation.hold(false);
      host.repaint();
      notify('onNodeDragEnd', node, { x: node.x - start.x, y: node.y - start.y });
    };

    const following = new window.AbortController();
    const options = { signal: following.signal, capture: true };
    const isOwn = (event: PointerEvent): boolean => event.pointerId === pointerId;
    window.addEventListener('pointermove', (event) => isOwn(event) && move(event), options);
    for (const type of ['pointerup', 'pointercancel'] as const) {
      window.addEventListener(type, (event) => isOwn(event) && end(), options);
    }
    // A second finger makes a pinch, unless the first is already dragging.
    window.addEventListener('pointerdown', () => this.dragging || end(), options);
  }

  #hideFromPage(down: MouseEvent): void {
    const { window } = this.host.stage;
    const following = new window.AbortController();
    const options = { signal: following.signal, capture: true };
    down.stopImmediatePropagation();
    window.addEventListener('mousemove', (event) => this.#pressed && stopEvent(event), options);
    window.addEventListener('click', (event) => this.#moved && stopEvent(event), options);
    const up = (event: MouseEvent): void => {
      stopEvent(event);
      // The click, if there is one, comes in the same task.
      setTimeout(() => following.abort());
    };
    window.addEventListener('mouseup', up, options);
  }
}
