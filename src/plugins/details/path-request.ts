import { createPart, type LiveNode, type PluginHost } from '../../plugin.js';

/** The button "Path to…". Once it is pressed, the next node that the user chooses, in whatever way, ends the path. */
export class PathRequest {
  readonly element = createPart('div', 'details-actions');
  readonly #button = createPart('button', 'details-path', this.element);
  readonly #hint = this.element.appendChild(document.createElement('small'));
  /** Set while the other end is awaited. */
  #start?: LiveNode;

  /** `selected` gives the node from which a path would start. */
  constructor(
    private readonly host: PluginHost,
    private readonly selected: () => LiveNode,
  ) {
    const { stage } = host;
    this.#button.type = 'button';
    this.#button.dataset.key = 'path';
    this.#hint.role = 'status';
    this.#button.addEventListener('click', (event) => this.#press(event));
    host.addGesture({
      click: (kind, { pick }) => {
        if (kind !== 'click' || !this.#start) return false;
        // A tap that misses its node must not clear the selection.
        if (pick?.node) this.take(pick.node);
        return true;
      },
    });
    host.whileConnected((signal) => {
      stage.root.addEventListener('keydown', (event) => this.#escape(event), { capture: true, signal });
    });
  }

  /** Ends the path at this node. Returns false if none was asked for. */
  take(node: LiveNode): boolean {
    const { host } = this;
    const start = this.#start;
    if (!start) return false;
    if (node === start) return true;
    this.cancel();
    host.setOption('selection', [host.data.store.idOf(start), host.data.store.idOf(node)]);
    host.flush();
    return true;
  }

  cancel(): void {
    this.#start = undefined;
    this.render();
  }

  render(): void {
    const { translate, stage, options } = this.host;
    const isAsking = this.element.classList.toggle('asking', !!this.#start);
    const hasMouse =
      stage.window.matchMedia?.('(any-hover: hover)').matches && (options as { selectable?: boolean }).selectable;
    const label = isAsking ? translate('detailsPathCancel', 'Cancel') : translate('detailsPathTo', 'Path to…');
    const shiftHint = hasMouse ? translate('detailsPathShift', 'or Shift-click a node') : '';
    const hint = isAsking ? translate('detailsPathHint', 'Choose the node where the path ends.') : shiftHint;
    if (this.#button.textContent !== label) this.#button.textContent = label;
    if (this.#hint.textContent !== hint) this.#hint.textContent = hint;
  }

  #press({ detail: clickCount }: MouseEvent): void {
    this.#start = this.#start ? undefined : this.selected();
    this.render();
    // After a key, the arrows go on from the start, and Enter ends the path.
    if (!this.#start || clickCount || !this.host.options.enableKeyboardInteraction) return;
    this.host.stage.canvas.focus({ preventScroll: true });
    this.host.keyboard.focus(this.#start);
  }

  #escape(event: KeyboardEvent): void {
    const isInText = (event.target as HTMLInputElement).value;
    if (event.key !== 'Escape' || !this.#start || isInText) return;
    event.preventDefault();
    this.cancel();
  }
}
