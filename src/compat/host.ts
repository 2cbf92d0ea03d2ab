import { css } from 'lit';
import { GraphElement } from '../element/graph-element.js';
import { viewOf } from '../element/option-host.js';
import { describe } from '../errors.js';

const TAG = 'force-graph-compat';

// The page's own rules win over `::slotted`, so it can restyle these as it would with `force-graph`.
const peerStyles = css`
  :host {
    --force-graph-node-color: rgba(31, 120, 180, 0.92);
    --force-graph-link-color: rgba(0, 0, 0, 0.15);
    --force-graph-arrow-color: rgba(0, 0, 0, 0.28);
  }
  ::slotted(canvas) {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    outline: none;
  }
  ::slotted(.keyed) {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  ::slotted(.clickable) {
    cursor: pointer;
  }
  slot[name='empty'] {
    display: none;
  }
  .tooltip.panel {
    max-width: max(50%, 150px);
    padding: 0;
    border: 0;
    border-radius: 0;
    overflow: visible;
    background: none;
    box-shadow: none;
    white-space: normal;
  }
  ::slotted(.float-tooltip-kap) {
    padding: 3px 5px;
    border-radius: 3px;
    background: rgba(0, 0, 0, 0.6);
    color: #eee;
    font: 12px sans-serif;
  }
`;

/** The element with the look of `force-graph`, and with its canvas where `querySelector` and the page's CSS reach it. */
export class Host extends GraphElement {
  static override styles = [...GraphElement.styles, peerStyles];

  /** Takes a tag of its own, because `force-graph` and even this tag may belong to another copy of the package. */
  static create(): Host {
    let tag = TAG;
    for (let n = 2; (customElements.get(tag) ?? Host) !== Host; n++) tag = `${TAG}-${n}`;
    if (!customElements.get(tag)) customElements.define(tag, Host);
    const host = new Host();
    const { canvas, surface } = viewOf(host).stage;
    host.className = 'force-graph-container';
    surface.prepend(host.slotFor(canvas, 'canvas'));
    return host;
  }

  /** Keeps `content` in the page's DOM. Returns the slot that shows it. */
  slotFor(content: HTMLElement, name: string): HTMLSlotElement {
    content.slot = name;
    this.append(content);
    return Object.assign(document.createElement('slot'), { name });
  }

  /** Renders at once, so that the next call in a chain knows the size. */
  moveInto(container: Element): void {
    if (!container?.replaceChildren) throw new TypeError(`ForceGraph needs an element, not ${describe(container)}.`);
    container.replaceChildren(this);
    if (this.isConnected) this.performUpdate();
  }
}
