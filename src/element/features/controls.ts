import { css } from 'lit';
import { SVG_NAMESPACE } from '../../render/svg/xml.js';
import type { Context } from '../context.js';
import { createPart } from '../dom.js';
import type { Feature } from './index.js';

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
export default class Controls implements Feature {
  readonly #panel = createPart('div', 'controls panel');
  readonly #zoomIn: HTMLElement;
  readonly #zoomOut: HTMLElement;

  constructor(private readonly context: Context) {
    const { stage, signals, focus } = context;
    Object.assign(this.#panel, { role: 'group', ariaLabel: 'Zoom' });
    this.#zoomIn = this.#addButton('zoom-in', 'Zoom in', 'M3 8h10M8 3v10', () => focus.zoomStep(1));
    this.#zoomOut = this.#addButton('zoom-out', 'Zoom out', 'M3 8h10', () => focus.zoomStep(-1));
    this.#addButton('zoom-fit', 'Fit the graph', 'M2 6V2h4m4 0h4v4m0 4v4h-4m-4 0H2v-4', () => focus.fit());
    stage.addStyles(styles);
    signals.on('view', () => this.#showLimits());
  }

  update(): void {
    const { options, stage } = this.context;
    if (!options.controls) return this.#panel.remove();
    if (!this.#panel.parentNode) stage.corner('bottom-left').append(this.#panel);
    this.#showLimits();
  }

  #showLimits(): void {
    const { options, viewport, view } = this.context;
    if (!options.controls) return;
    const { minZoom, maxZoom } = view.camera;
    // Unlike `disabled`, this leaves the focus on a button that has just reached its limit.
    this.#zoomIn.ariaDisabled = String(viewport.k >= maxZoom);
    this.#zoomOut.ariaDisabled = String(viewport.k <= minZoom);
  }

  #addButton(name: string, label: string, outline: string, act: () => void): HTMLElement {
    const button = createPart('button', `control ${name}`, this.#panel);
    Object.assign(button, { type: 'button', title: label, ariaLabel: label });
    const icon = button.appendChild(document.createElementNS(SVG_NAMESPACE, 'svg'));
    icon.ariaHidden = 'true';
    icon.setAttribute('viewBox', '0 0 16 16');
    icon.appendChild(document.createElementNS(SVG_NAMESPACE, 'path')).setAttribute('d', outline);
    button.addEventListener('click', () => this.context.frames.paused || act());
    return button;
  }
}
