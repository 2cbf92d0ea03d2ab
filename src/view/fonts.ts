import { canvasRuler, type Ruler } from '../measure/measure-text.js';
import { OnDemand, type Downloads } from '../on-demand.js';
import { canDraw } from '../style/canvas.js';
import type { Stage } from './stage.js';
import { setColorReader } from '../style/css-color.js';

const PROBE = new OnDemand('web fonts', () => import('./font-probe.js'));
const NO_CANVAS = new OnDemand('a page without a canvas', () => import('./no-canvas.js'));
/** Serves until that has come. In multiples of the font size. */
const MEAN_CHARACTER_WIDTH = 0.55;
const ROUGH_RULER: Ruler = {
  measureText: (text, font) => text.length * MEAN_CHARACTER_WIDTH * +(/([\d.]+)px/.exec(font)?.[1] ?? 0),
};

/** Supplies the ruler. From its first use on, it notices when a web font arrives or the font family changes. */
export class Fonts {
  #ruler?: Ruler;
  #used = false;
  #watch?: (signal: AbortSignal) => void;

  constructor(
    private readonly stage: Stage,
    private readonly downloads: Downloads,
    private readonly changed: () => void,
  ) {}

  get ruler(): Ruler {
    if (!this.#used) void this.#addProbe();
    return (this.#ruler ??= canDraw() ? canvasRuler() : this.#tableRuler());
  }

  get loading(): boolean {
    const { element } = this.stage;
    return !!this.#ruler && element.isConnected && element.ownerDocument.fonts?.status === 'loading';
  }

  /** Returns whether text has been measured before, perhaps in another document. */
  connect(signal: AbortSignal): boolean {
    this.#watch?.(signal);
    return this.#used;
  }

  async #addProbe(): Promise<void> {
    this.#used = true;
    const isLate = !PROBE.module;
    // The script also serves with no file beside it, so a failure is not reported.
    const module = PROBE.module ?? (await this.downloads.load(PROBE, () => {}).catch(() => undefined));
    this.#watch = module?.addFontProbe(this.stage, () => this.#fontChanged());
    // A font may have come in the meantime.
    if (isLate && this.stage.element.ownerDocument.fonts?.size) this.#fontChanged();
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
