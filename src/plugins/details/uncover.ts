import { reveal, Watch, type LiveNode, type PluginHost, type Remove } from '../../plugin.js';

/** A node this near to the panel counts as hidden by it. In CSS pixels. */
const NEAR = 6;

/** Brings the selected node, or the ends of a path, out from under the panel. */
export class Uncover {
  readonly #size = new Watch();
  #due = false;
  #always = false;
  /** The view must not take this node from under the pointer. */
  #clicked?: LiveNode;

  constructor(
    private readonly host: PluginHost,
    private readonly panel: HTMLElement,
    private readonly selected: () => readonly LiveNode[],
  ) {
    host.addGesture({
      click: (_, { pick }, event) => void (this.#clicked = 'key' in event ? undefined : pick?.node),
    });
    host.on('afterPaint', () => this.#check());
    host.whileConnected((signal) => {
      host.stage.root.addEventListener('keydown', () => (this.#clicked = undefined), { capture: true, signal });
    });
  }

  /** Acts after the next paint, when the panel has its place. With `always`, also for nodes that are off screen. */
  request(always: boolean): void {
    this.#due = true;
    this.#always ||= always;
    this.host.repaint();
  }

  /** Follows the panel's size. That must end when the panel is removed, or the browser may report a loop of observers. */
  observe(): Remove {
    const controller = new this.host.stage.window.AbortController();
    this.host.stage.observeSize(this.panel, () => this.request(false), controller.signal);
    return () => controller.abort();
  }

  #check(): void {
    const { view, focus, viewport } = this.host;
    if (this.#size.changed(viewport.width, viewport.height)) {
      this.#clicked = undefined;
      this.#due = true;
    }
    const isGliding =
      view.camera.gliding || (focus.visit && performance.now() < focus.visit.start + focus.visit.duration);
    if (!this.#due) return;
    if (isGliding) return this.host.repaint();
    const nodes = this.selected();
    if (this.#clicked && !nodes.includes(this.#clicked)) this.#clicked = undefined;
    const isHidden = (node: LiveNode): boolean => node !== this.#clicked && this.#covers(node);
    if (nodes.length <= 2 && (this.#always || nodes.some(isHidden))) reveal(this.host, nodes);
    this.#due = this.#always = false;
  }

  #covers(node: LiveNode): boolean {
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = this.panel;
    const { x, y } = this.host.viewport.toScreen(node.x, node.y);
    const isWithin = (at: number, start: number, size: number): boolean =>
      at > start - NEAR && at < start + size + NEAR;
    return offsetWidth > 0 && isWithin(x, offsetLeft, offsetWidth) && isWithin(y, offsetTop, offsetHeight);
  }
}
