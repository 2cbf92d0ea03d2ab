import { Watch } from '../cache.js';
import type { Pipeline } from '../core/pipeline.js';
import { reveal } from '../core/reveal.js';
import type { LiveNode } from '../graph/types.js';
import { isShortcutFor } from '../interaction/shortcuts.js';
import { isShown, nextNode, nodeInDirection, visibleNeighbors } from '../interaction/node-steps.js';
import type { ClickKind } from '../interaction/press-tracker.js';
import { strokeRings } from '../render/rings.js';
import { LayerOrder, type Frame } from '../style/scene.js';
import { Announcer, type NeighborStep } from './announcer.js';
import type { KeyboardApi } from '../core/contract.js';
import type { FocusController } from './focus.js';
import type { PointerController } from './pointer.js';
import type { Stage } from './stage.js';

const DIRECTIONS: Record<string, [dx: number, dy: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const REVEAL_MS = 150;

/** Moves a focus from node to node by key. The canvas is the one tab stop. */
export class KeyboardController implements KeyboardApi {
  /** Where the keys go on from: the node that was last focused or clicked. */
  current: LiveNode | null = null;
  focused: LiveNode | null = null;
  readonly announcer: Announcer;
  /** The nodes whose neighbours were entered, the latest last. */
  #hubStack: LiveNode[] = [];
  readonly #insets = new Watch();

  constructor(
    private readonly pipeline: Pipeline,
    stage: Stage,
    private readonly pointer: PointerController,
    private readonly focuser: FocusController,
  ) {
    const { painter } = pipeline;
    const { canvas } = stage;
    this.announcer = new Announcer(pipeline, stage);
    canvas.addEventListener('keydown', (event) => {
      const listens = pipeline.flush().options.values.enableKeyboardInteraction && !pipeline.frames.paused;
      if (listens && !event.defaultPrevented && this.#press(event)) event.preventDefault();
    });
    canvas.addEventListener('focus', () => canvas.matches(':focus-visible') && this.focus(this.#shown(this.current)));
    for (const type of ['focusout', 'pointerdown', 'wheel']) {
      stage.root.addEventListener(type, () => this.leave(), { capture: true, passive: true });
    }
    // While a node has the ring, no pointer was pressed, so this comes from the menu key or Shift+F10.
    const openMenu = (event: MouseEvent): void => {
      if (!this.focused || event.target !== canvas) return;
      event.stopPropagation();
      const isHeard = this.pointer.heard.has('node-right-click');
      if (!this.#click('right-click', this.focused, event) || isHeard) event.preventDefault();
    };
    stage.surface.addEventListener('contextmenu', openMenu, true);
    painter.addLayer({ order: LayerOrder.marks + 2, draw: (frame) => this.#drawRing(frame) });
  }

  /** The keys continue from this node. */
  startFrom(node: LiveNode): void {
    this.current = node;
    this.#hubStack = [];
  }

  graphChanged(): void {
    const { graph } = this.pipeline.data;
    this.#hubStack = this.#hubStack.filter((node) => graph.hasNode(node));
    if (this.current && !graph.hasNode(this.current)) this.current = null;
  }

  /** Keeps the ring on the current node, and that in view. Call it before each paint. */
  follow(nodesMove: boolean): void {
    const { view } = this.pipeline;
    // The node may have gone, or `focusNode` may have named another.
    if (this.focused && this.focused !== this.#shown(this.current)) this.focus(this.#shown(this.current));
    else if (this.focused && this.#insets.changed(...Object.values(view.insets))) this.#reveal(REVEAL_MS);
    else if (nodesMove && !view.camera.gliding) this.#reveal(0);
  }

  focus(node: LiveNode | null, step?: NeighborStep): void {
    this.current = node;
    this.#ring(node);
    this.announcer.announce(node, step);
    this.#reveal(REVEAL_MS);
  }

  /** Returns whether the key was used. */
  #press(event: KeyboardEvent): boolean {
    const { focuser } = this;
    const { style, view, viewport } = this.pipeline;
    const { scene } = style;
    const { key, shiftKey } = event;
    const node = this.#shown(this.current);
    const direction = DIRECTIONS[key];
    if (node && !direction) view.keepInPlace([node]);
    const bindings = this.pipeline.extensions.get('key');
    const runBindings = (): boolean =>
      bindings.some((binding) => binding.key === key.toLowerCase() && binding.run(node, event));
    if (bindings.some((binding) => isShortcutFor(binding.key, event) && binding.run(node, event))) return true;
    // Other shortcuts are the page's and the browser's.
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    const goTo = (index: number): boolean => {
      this.#hubStack = [];
      this.focus(scene.graph.nodes[index] ?? node);
      return true;
    };

    if (direction || /^(Page|Home|End)/.test(key)) focuser.stopGlide();
    if (direction) {
      if (!node) return goTo(nodeInDirection(scene, viewport, 0, 0));
      if (!shiftKey) return runBindings() || goTo(nodeInDirection(scene, node, ...direction));
      this.#stepThroughNeighbors(node, ...direction);
      return true;
    }
    switch (key) {
      case 'PageDown':
      case 'Home':
        return goTo(nextNode(scene, node && key !== 'Home' ? node.index : -1, 1));
      case 'PageUp':
      case 'End':
        return goTo(nextNode(scene, node && key !== 'End' ? node.index : 0, -1));
      case 'Enter':
        if (node && !event.repeat) {
          this.focus(node);
          this.#click(shiftKey ? 'double-click' : 'click', node, event);
          // The click may have selected it.
          if (this.focused === node) this.announcer.announce(node);
        }
        return !!node;
      case ' ':
        if (!node || !runBindings()) return false;
        this.focus(node);
        return true;
      case 'Escape': {
        // With nothing to clear, Escape is left to the page, which may close a dialog.
        const clears = runBindings() || !!this.focused;
        this.current = null;
        if (clears) this.focus(null);
        return clears;
      }
    }
    if (runBindings()) return true;
    const zooms = /^[-+=_0]$/.test(key) && view.allows('enableZoomInteraction', event);
    if (zooms && key === '0') focuser.fit();
    else if (zooms) focuser.zoomStep('+='.includes(key) ? 1 : -1, this.focused);
    return zooms;
  }

  /** As in a tree: down enters a node's neighbours, left and right go round them, and up goes back. */
  #stepThroughNeighbors(node: LiveNode, dx: number, dy: number): void {
    const { scene } = this.pipeline.style;
    const hubStack = this.#hubStack;
    if (dy < 0) return this.focus(this.#shown(hubStack.pop()) ?? node);
    const enters = dy > 0 || !hubStack.length;
    const hub = enters ? node : hubStack.at(-1)!;
    const neighbors = visibleNeighbors(scene, hub.index);
    if (!neighbors.length) return this.focus(node);
    if (enters) hubStack.push(hub);
    const from = enters ? (dx < 0 ? 0 : -1) : neighbors.indexOf(node.index);
    const place = (from + (dx || 1) + neighbors.length) % neighbors.length;
    this.focus(scene.graph.nodes[neighbors[place]], { hub, place, count: neighbors.length });
  }

  #shown(node: LiveNode | null | undefined): LiveNode | null {
    return node && isShown(this.pipeline.style.scene, node) ? node : null;
  }

  leave(): void {
    this.#ring(null);
    this.announcer.clear();
  }

  #ring(node: LiveNode | null): void {
    if (node === this.focused) return;
    this.focused = node;
    this.pipeline.extensions.call('hover');
    this.pipeline.frames.repaint();
  }

  #reveal(ms: number): void {
    const { view, viewport, style } = this.pipeline;
    if (this.focused && !this.focuser.gliding) reveal({ view, viewport, scene: style.scene }, [this.focused], ms);
  }

  /** Returns false when a listener cancelled the event. */
  #click(kind: ClickKind, node: LiveNode, sourceEvent: KeyboardEvent | MouseEvent): boolean {
    const point = this.pipeline.viewport.toScreen(node.x, node.y);
    return this.pointer.click(kind, { pick: { node }, point }, sourceEvent);
  }

  #drawRing(frame: Frame): void {
    if (!this.focused || frame.exporting) return;
    // Two tones, so that it shows over anything.
    const { background, text } = frame.scene.theme;
    strokeRings(frame, [this.focused.index], background, 7, 5);
    strokeRings(frame, [this.focused.index], text, 7, 2.5);
  }
}
