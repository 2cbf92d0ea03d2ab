import { createPart, css, SVG_NAMESPACE, type Plugin, type PluginHost, type PluginInstance } from '../../plugin.js';
import type { Options } from './index.js';

const INSET = 24;

const styles = css`
  .controls {
    display: flex;
    flex: none;
    flex-direction: column;
    order: 1;
    padding: 2px;
  }
  .control {
    display: grid;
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
  .control > svg {
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentcolor;
    stroke-width: 1.6;
    stroke-linecap: round;
    stroke-linejoin: round;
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
    this.#zoomIn = this.#addButton('zoom-in', 'M3 8h10M8 3v10', () => focus.zoomStep(1));
    this.#zoomOut = this.#addButton('zoom-out', 'M3 8h10', () => focus.zoomStep(-1));
    this.#fit = this.#addButton('zoom-fit', 'M2 6V2h4m4 0h4v4m0 4v4h-4m-4 0H2v-4', () => focus.fit());
    host.addStyles(styles);
    host.addPanel(this.#panel, 'bottom-left');
    // The fitted view has its padding besides this.
    host.addInsets(() => ({ left: INSET }));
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
    const icon = button.appendChild(document.createElementNS(SVG_NAMESPACE, 'svg'));
    icon.ariaHidden = 'true';
    icon.setAttribute('viewBox', '0 0 16 16');
    icon.appendChild(document.createElementNS(SVG_NAMESPACE, 'path')).setAttribute('d', outline);
    button.addEventListener('click', () => this.host.paused || act());
    return button;
  }
}

export default { name: 'controls', setup: (host) => new Controls(host) } satisfies Plugin<Options>;
