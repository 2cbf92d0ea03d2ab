import { css, type ReactiveController } from 'lit';
import { Typesetter } from '../../../render/text/typesetter.js';
import type { Context } from '../../context.js';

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

/** Hands out a typesetter, and has the text set again when a web font arrives or the font family changes. */
export class FontWatch implements ReactiveController {
  /** Its width also tells of a font that was added after it had loaded, for which no event fires. */
  readonly #probe = document.createElement('span');
  #typesetter?: Typesetter;

  constructor(private readonly context: Context) {
    const { stage, host, settling } = context;
    this.#probe.className = 'font-probe';
    stage.addStyles(styles);
    stage.root.append(this.#probe);
    host.addController(this);
    settling.waitWhile(() => !!this.#typesetter && !!stage.connection && host.ownerDocument.fonts.status === 'loading');
  }

  hostConnected(): void {
    const signal = this.context.stage.connection!;
    let knownWidth = 0;
    const resizes = new ResizeObserver(([{ contentRect }]) => {
      if (knownWidth && contentRect.width && contentRect.width !== knownWidth) this.#fontChanged();
      knownWidth = contentRect.width || knownWidth;
    });
    resizes.observe(this.#probe);
    signal.addEventListener('abort', () => resizes.disconnect());
    this.context.host.ownerDocument.fonts.addEventListener('loadingdone', () => this.#fontChanged(), { signal });
    this.#typesetter = undefined;
  }

  typesetter(family: string): Typesetter {
    const { textMaxWidth } = this.context.options;
    if (this.#typesetter?.family !== family || this.#typesetter.maxWidth !== textMaxWidth) {
      this.#typesetter = new Typesetter(family, textMaxWidth);
    }
    return this.#typesetter;
  }

  #fontChanged(): void {
    if (!this.#typesetter) return;
    this.#typesetter = undefined;
    this.context.style.invalidate();
  }
}
