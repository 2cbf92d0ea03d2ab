import {
  askForNode,
  createIcon,
  createPart,
  css,
  extentOf,
  isShown,
  LayerOrder,
  membersOf,
  strokeRings,
  Watch,
  type Frame,
  type LiveNode,
  type PluginHost,
  type Point,
  type Remove,
} from '../../plugin.js';

/** In CSS pixels: from the node's outline to the handle's centre, and how far the pointer may stray on its way there. */
const [GAP, REACH, DRAG_SLOP] = [14, 34, 5];

const styles = css`
  .link-handle {
    position: absolute;
    top: 0;
    left: 0;
    display: grid;
    place-items: center;
    width: 18px;
    height: 18px;
    margin: -9px;
    border-radius: 50%;
    background: var(--_accent);
    box-shadow: 0 0 0 1.5px var(--_background);
    color: var(--_background);
    cursor: crosshair;
    touch-action: none;
  }
  .link-handle.drawing {
    opacity: 0;
  }
  @media (pointer: coarse) {
    .link-handle {
      width: 24px;
      height: 24px;
      margin: -12px -8px;
    }
    .link-handle::before {
      content: '';
      position: absolute;
      inset: -8px -12px -8px -2px;
    }
  }
`;

/** The handle beside the hovered node, or the one selected node. A drag from it, or a click and another, draws a link. */
export class LinkHandle {
  readonly #handle = createPart('div', 'link-handle');
  readonly #inputs = new Watch();
  /** The node that has the handle. */
  #node?: LiveNode;
  /** The link that is being drawn. `point` is in the element's CSS pixels. */
  #draft?: { source: LiveNode; point?: Point; cancel: Remove };

  constructor(
    private readonly host: PluginHost,
    private readonly link: (source: LiveNode, target: LiveNode) => void,
  ) {
    // The menu and a key do the same for those who cannot point.
    this.#handle.ariaHidden = 'true';
    this.#handle.hidden = true;
    this.#handle.append(createIcon('M4.5 8h7M8.5 5l3 3-3 3'));
    this.#handle.addEventListener('pointerdown', (event) => this.#press(event));
    // The keys, and so undo, must work after a link has been drawn.
    this.#handle.addEventListener('mousedown', (event) => event.preventDefault());
    this.#handle.addEventListener('pointerleave', () => host.repaint());
  }

  start(): Remove[] {
    const { host } = this;
    return [
      host.addStyles(styles),
      host.addPanel(this.#handle, 'surface'),
      host.on('afterPaint', () => this.#place()),
      host.addGesture({
        hover: () => {
          const { point } = host.pointer;
          // Firefox has the handle hovered only after it has told of leaving the canvas, so that waits for a frame.
          if (this.#inputs.changed(point) && (this.#draft || !point)) host.repaint();
          if (point) this.#place();
        },
      }),
      host.addLayer({ order: LayerOrder.nodes - 1, idle: () => !this.#draft, draw: (frame) => this.#draw(frame) }),
      () => this.#draft?.cancel(),
    ];
  }

  /** Has the user choose the other end. */
  askForTarget(source: LiveNode): void {
    const { host } = this;
    this.#draft?.cancel();
    const question = host.translate('linkHint', 'Choose the node to link to.');
    this.#draft = { source, cancel: askForNode(host, question, (target) => this.#finish(source, target)) };
    host.repaint();
  }

  #finish(source: LiveNode, target?: LiveNode): void {
    if (this.#draft?.source === source) this.#draft = undefined;
    this.host.repaint();
    if (this.#isLinkable(source) && this.#isLinkable(target) && target !== source) this.link(source, target);
  }

  #isLinkable(node: LiveNode | null | undefined): node is LiveNode {
    return !!node && isShown(this.host.scene, node) && !membersOf(node);
  }

  #centerBeside(node: LiveNode): Point {
    const { scene, viewport } = this.host;
    const { x, y } = viewport.toScreen(node.x + extentOf(scene.nodes, node.index)[0], node.y);
    return { x: x + GAP, y };
  }

  #chooseNode(): LiveNode | undefined {
    const { pointer } = this.host;
    const last = this.#isLinkable(this.#node) ? this.#node : undefined;
    if (this.#draft) return this.#draft.point && last;
    if (pointer.moving) return undefined;
    if (pointer.hovered?.node) return pointer.hovered.node;
    const { point } = pointer;
    const center = last && this.#centerBeside(last);
    // Between the canvas and the handle, the pointer is on neither for a moment.
    if (center && (point ? Math.hypot(point.x - center.x, point.y - center.y) < REACH : this.#handle.matches(':hover')))
      return last;
    const selection = this.host.use('selection')?.();
    return selection?.size === 1 ? [...selection][0] : undefined;
  }

  #place(): void {
    const { options, translate, paused } = this.host;
    const node = options.enablePointerInteraction && !paused ? this.#chooseNode() : undefined;
    this.#node = this.#isLinkable(node) ? node : undefined;
    this.#handle.hidden = !this.#node;
    if (!this.#node) return;
    const { x, y } = this.#centerBeside(this.#node);
    this.#handle.style.translate = `${x}px ${y}px`;
    this.#handle.title = translate('linkHandle', 'Drag to another node to link them');
  }

  #press(event: PointerEvent): void {
    const { host } = this;
    const { stage, pointer } = host;
    const source = this.#node;
    if (!source || event.button || !event.isPrimary) return;
    const pressed = new stage.window.AbortController();
    const options = { signal: pressed.signal, capture: true };
    const cancel = (): void => {
      pressed.abort();
      this.#handle.classList.remove('drawing');
      this.#finish(source);
    };
    let hasMoved = false;
    const move = (next: PointerEvent): void => {
      if (!(hasMoved ||= Math.hypot(next.clientX - event.clientX, next.clientY - event.clientY) > DRAG_SLOP)) return;
      this.#handle.classList.add('drawing');
      this.#draft = { source, point: stage.toLocal(next), cancel };
      host.repaint();
    };
    const release = (last: PointerEvent): void => {
      cancel();
      stage.canvas.focus({ preventScroll: true });
      host.keyboard.leave();
      if (hasMoved) this.#finish(source, pointer.pickAt(stage.toLocal(last))?.node);
      else this.askForTarget(source);
    };
    const escape = (key: KeyboardEvent): void => {
      if (key.key !== 'Escape') return;
      key.preventDefault();
      cancel();
    };
    if (event.isTrusted) this.#handle.setPointerCapture(event.pointerId);
    const { ownerDocument } = this.#handle;
    ownerDocument.addEventListener('pointermove', move, options);
    ownerDocument.addEventListener('pointerup', release, options);
    ownerDocument.addEventListener('pointercancel', cancel, options);
    ownerDocument.addEventListener('keydown', escape, options);
  }

  #draw(frame: Frame): void {
    const { ctx, scene, viewport, exporting } = frame;
    const { pointer, keyboard } = this.host;
    if (!this.#draft || exporting || !this.#isLinkable(this.#draft.source)) return;
    const { source, point = pointer.point } = this.#draft;
    const aimed = keyboard.focused ?? (point && pointer.pickAt(point)?.node);
    const target = this.#isLinkable(aimed) && aimed !== source ? aimed : undefined;
    const end = target ?? (point && viewport.toGraph(point.x, point.y));
    strokeRings(frame, [source.index, ...(target ? [target.index] : [])], scene.theme.accent, 2.5, 2);
    if (!end) return;
    ctx.beginPath();
    for (const { x, y } of [source, end]) ctx.lineTo(x, y);
    ctx.setLineDash(target ? [] : [5 / viewport.k, 4 / viewport.k]);
    ctx.stroke();
  }
}
