import type { PluginHost } from '../core/contract.js';
import type { PointerController } from '../view/pointer.js';
import type { Pick } from '../interaction/picker.js';
import { NodeDrag } from './drag.js';
import type { Labels } from './labels.js';
import type { Notify, Settings } from './settings.js';
import type { Simulation } from './simulation.js';
import type { Zoom } from './zoom.js';

interface Parts {
  host: PluginHost;
  pointer: PointerController;
  settings: Settings;
  simulation: Simulation;
  zoom: Zoom;
  labels: Labels;
  notify: Notify;
}

const kindOf = (pick: Pick | null): 'Node' | 'Link' | 'Background' =>
  pick ? (pick.node ? 'Node' : 'Link') : 'Background';
const itemOf = (pick: Pick | null): object | null => pick?.node ?? pick?.link ?? null;

/**
 * Reports hovers and clicks when `force-graph` does: a hover at the start of a frame, and a click in the frame after the
 * release, when the page's own `click` listeners have run.
 */
export class Pointer {
  readonly #drag: NodeDrag;
  #hovered: Pick | null = null;
  #press?: PointerEvent;
  /** The press has moved, and so is no click. */
  #spent = false;

  constructor(private readonly parts: Parts) {
    const { host, pointer, settings, simulation, notify } = parts;
    const { canvas } = host.stage;
    this.#drag = new NodeDrag(host, settings, simulation, notify);
    host.on('hover', () => host.requestFrame());
    canvas.addEventListener('pointerdown', (event) => {
      parts.labels.follow(true);
      [this.#press, this.#spent] = [event, !event.isPrimary && event.isTrusted];
    });
    canvas.addEventListener('pointermove', (event) => this.#move(event));
    canvas.addEventListener('pointerup', (event) => this.#up(event));
    // The hover outlasts a tap, and a move onto a card that the program has laid over the canvas.
    const leave = (event: PointerEvent): void => {
      event.stopImmediatePropagation();
      if (event.pointerType !== 'touch') parts.labels.follow(false);
    };
    canvas.addEventListener('pointerleave', leave, { capture: true });
    host.element.addEventListener('pointermove', ({ target }) => {
      if (target === canvas) return;
      pointer.point = null;
      pointer.updateHover();
    });
    canvas.addEventListener('contextmenu', (event) => {
      if (settings.onNodeRightClick || settings.onLinkRightClick || settings.onBackgroundRightClick) {
        event.preventDefault();
      }
      pointer.cancelPress();
    });
  }

  /** Does one frame's work. */
  step(): void {
    const { pointer, settings, zoom, labels, notify, host } = this.parts;
    const isBusy = (this.#press && this.#spent) || this.#drag.dragging || zoom.inGesture;
    const [before, pick] = [this.#hovered, isBusy ? null : pointer.hovered];
    if (itemOf(pick) !== itemOf(before)) {
      this.#hovered = pick;
      const [kind, kindBefore] = [kindOf(pick), kindOf(before)];
      if (kindBefore !== 'Background' && kindBefore !== kind) notify(`on${kindBefore}Hover`, null, itemOf(before));
      if (kind !== 'Background') notify(`on${kind}Hover`, itemOf(pick), kindBefore === kind ? itemOf(before) : null);
      const rule = settings.showPointerCursor;
      const allows = (): unknown => (typeof rule === 'function' ? rule(itemOf(pick) ?? undefined) : rule);
      const clickable = settings[`on${kind}Click`] && host.problems.guard('showPointerCursor', allows);
      host.stage.canvas.classList.toggle('clickable', !!clickable);
      labels.stale = true;
    }
    labels.show(this.#hovered);
  }

  #move({ buttons, pointerType, movementX, movementY }: PointerEvent): void {
    const { host, settings, zoom, labels } = this.parts;
    labels.follow(true);
    // The release may have been outside the canvas.
    if (!buttons) this.#press = undefined;
    if (!this.#press) return;
    const hasMoved = pointerType === 'mouse' || Math.abs(movementX) > 1 || Math.abs(movementY) > 1;
    this.#spent ||= this.#drag.dragging || zoom.inGesture || (hasMoved && !!settings.onBackgroundClick);
    host.requestFrame();
  }

  #up(event: PointerEvent): void {
    const { host, pointer, zoom, notify } = this.parts;
    const press = this.#press;
    this.#press = undefined;
    pointer.updateHover();
    host.requestFrame();
    if (!press || this.#spent || zoom.inGesture || (event.button !== 0 && event.button !== 2)) return;
    host.stage.window.requestAnimationFrame(() => {
      const item = itemOf(this.#hovered);
      notify(`on${kindOf(this.#hovered)}${event.button ? 'Right' : ''}Click`, ...(item ? [item] : []), event, press);
    });
  }
}
