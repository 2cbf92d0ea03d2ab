import { Typesetter } from '../render/typesetter.js';
import type { PluginHost } from './contract.js';
import { css } from './dom.js';

const styles = css`
  .font-probe {
    position: absolute;
    visibility: hidden;
    font: 500 20px var(--force-graph-font-family, system-ui, sans-serif);
    white-space: nowrap;
  }
  .font-probe::before {
    content: 'Ag 1';
  }
`;

/** Supplies a typesetter, and restyles the graph when a web font arrives or the font family changes. */
export class FontWatch {
  #typesetter?: Typesetter;

  constructor(private readonly host: PluginHost<unknown>) {
    const { element, stage } = host;
    // The probe's width also reveals a font that was added after it had loaded, for which no event fires.
    const probe = Object.assign(document.createElement('span'), { className: 'font-probe' });
    host.addStyles(styles);
    host.addPanel(probe, 'root');
    host.waitWhile(
      () => !!this.#typesetter && element.isConnected && element.ownerDocument.fonts?.status === 'loading',
    );
    host.whileConnected((signal) => {
      let knownWidth = 0;
      const resized = ({ width }: DOMRectReadOnly): void => {
        if (knownWidth && width && width !== knownWidth) this.#fontChanged();
        knownWidth = width || knownWidth;
      };
      stage.observeSize(probe, resized, signal);
      element.ownerDocument.fonts?.addEventListener('loadingdone', () => this.#fontChanged(), { signal });
      this.#typesetter = undefined;
    });
  }

  typesetter(family: string): Typesetter {
    const { textMaxWidth } = this.host.options;
    if (this.#typesetter?.family !== family || this.#typesetter.maxWidth !== textMaxWidth) {
      this.#typesetter = new Typesetter(family, textMaxWidth);
    }
    return this.#typesetter;
  }

  #fontChanged(): void {
    if (!this.#typesetter) return;
    this.#typesetter = undefined;
    this.host.restyle();
  }
}
