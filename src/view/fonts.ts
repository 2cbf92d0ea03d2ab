import { css } from '../core/dom.js';
import { canvasRuler, parseFont, type Ruler } from '../measure/measure-text.js';
import { OnDemand, type Downloads } from '../on-demand.js';
import { canDraw } from '../style/canvas.js';
import type { Stage } from './stage.js';
import { setColorReader } from '../style/css-color.js';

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

const NO_CANVAS = new OnDemand('a page without a canvas', () => import('./no-canvas.js'));
/** Serves until that has come. In multiples of the font size. */
const MEAN_CHARACTER_WIDTH = 0.55;
const ROUGH_RULER: Ruler = {
  measureText: (text, font) => text.length * MEAN_CHARACTER_WIDTH * (parseFont(font)?.size ?? 0),
};

/** Supplies the ruler. From its first use on, it notices when a web font arrives or the font family changes. */
export class Fonts {
  #ruler?: Ruler;
  #probe?: HTMLElement;

  constructor(
    private readonly stage: Stage,
    private readonly downloads: Downloads,
    private readonly changed: () => void,
  ) {}

  get ruler(): Ruler {
    if (!this.#probe) this.#addProbe();
    return (this.#ruler ??= canDraw() ? canvasRuler() : this.#tableRuler());
  }

  get loading(): boolean {
    const { element } = this.stage;
    return !!this.#ruler && element.isConnected && element.ownerDocument.fonts?.status === 'loading';
  }

  /** Returns whether text has been measured before, perhaps in another document. */
  connect(signal: AbortSignal): boolean {
    if (!this.#probe) return false;
    let knownWidth = 0;
    const resized = ({ width }: DOMRectReadOnly): void => {
      if (knownWidth && width && width !== knownWidth) this.#fontChanged();
      knownWidth = width || knownWidth;
    };
    this.stage.observeSize(this.#probe, resized, signal);
    this.stage.element.ownerDocument.fonts?.addEventListener('loadingdone', () => this.#fontChanged(), { signal });
    return true;
  }

  /** The probe's width also reveals a font that was added after it had loaded, for which no event fires. */
  #addProbe(): void {
    const { stage } = this;
    this.#probe = stage.root.appendChild(Object.assign(document.createElement('span'), { className: 'font-probe' }));
    stage.styles.set(this, styles);
    if (stage.connection) this.connect(stage.connection);
  }

  #tableRuler(): Ruler {
    const { module } = NO_CANVAS;
    if (module) {
      setColorReader(module.readRgba);
      return module.tableRuler;
    }
    // A failure has been reported, and the rough widths stay.
    this.downloads.load(NO_CANVAS).then(() => this.#fontChanged(), Boolean);
    return ROUGH_RULER;
  }

  #fontChanged(): void {
    // A canvas keeps the face that it found when its font was set.
    this.#ruler = undefined;
    this.changed();
  }
}
