import { createIcon, createPart, css, type Plugin, type PluginHost, type PluginInstance } from '../../plugin.js';
import type { Options } from './index.js';

const styles = css`
  .controls {
    display: flex;
    flex-direction: column;
    padding: 2px;
  }
  .short .controls {
    flex-direction: row;
  }
  .control {
    display: grid;
    flex: none;
    place-items: center;
    width: 30px;
    height: 30px;
    padding: 0;
    border: 0;
    border-radius: calc(var(--force-graph-panel-radius, 8px) - 3px);
    background: none;
    color: inherit;
    cursor: pointer;
    touch-action: manipulation;
  }
  .control:hover {
    background: color-mix(in srgb, currentcolor 10%, transparent);
  }
  .control:focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .control[aria-disabled='true'] {
    background: none;
    opacity: 0.35;
    cursor: default;
  }
  @media (pointer: coarse) {
    .control {
      width: 40px;
      height: 40px;
    }
  }
`;

/** Buttons that zoom in, zoom out and fit. */
class Controls implements PluginInstance {
  readonly #panel = createPart('div', 'controls panel');
  readonly #zoomIn: HTMLElement;
  readonly #zoomOut: HTMLElement;
  readonly #fit: HTMLElement;

  constructor(private readonly host: PluginHost<Options>) {
    const { focus } = host;
    this.#panel.role = 'group';
    this.#panel.dataset.icon = 'M2 5h6M5 2v6M9 12h5M13 3 3 13';
    this.#zoomIn = this.#addButton('zoom-in', 'M3 8h10M8 3v10', () => focus.zoomStep(1));
    this.#zoomOut = this.#addButton('zoom-out', 'M3 8h10', () => focus.zoomStep(-1));
    this.#fit = this.#addButton('zoom-fit', 'M2 6V2h4m4 0h4v4m0 4v4h-4m-4 0H2v-4', () => focus.fit());
    host.addStyles(styles);
    host.addPanel(this.#panel, 'bottom-left');
    host.on('view', () => this.#showLimits());
  }

  update(): void {
    const { translate } = this.host;
    this.#panel.ariaLabel = translate('zoom', 'Zoom');
    this.#zoomIn.title = this.#zoomIn.ariaLabel = translate('zoomIn', 'Zoom in');
    this.#zoomOut.title = this.#zoomOut.ariaLabel = translate('zoomOut', 'Zoom out');
    this.#fit.title = this.#fit.ariaLabel = translate('zoomFit', 'Fit the graph');
    this.#showLimits();
  }

  #showLimits(): void {
    const { viewport, view } = this.host;
    const { minZoom, maxZoom } = view.camera;
    // Unlike `disabled`, this leaves the focus on a button that has just reached its limit.
    this.#zoomIn.ariaDisabled = String(viewport.k >= maxZoom);
    this.#zoomOut.ariaDisabled = String(viewport.k <= minZoom);
  }

  #addButton(name: string, outline: string, act: () => void): HTMLElement {
    const button = createPart('button', `control ${name}`, this.#panel);
    button.type = 'button';
    button.append(createIcon(outline));
    button.addEventListener('click', () => this.host.paused || act());
    return button;
  }
}

export default { name: 'controls', setup: (host) => new Controls(host) } satisfies Plugin<Options>;
