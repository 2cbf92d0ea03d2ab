import { describe } from '../errors.js';
import { dispatch } from '../core/events.js';
import type { Changes } from '../core/options/store.js';
import { Pipeline, type PipelineSetup } from '../core/pipeline.js';
import type { Screen, Shell } from '../core/shell.js';
import type { Ruler } from '../measure/measure-text.js';
import { TABLE_FONTS, tableRuler } from '../measure/table-ruler.js';
import { nextTask } from '../steps.js';
import { isDark, parseCssColor, rgbaText } from '../style/css-color.js';
import { DARK_COLORS, DEFAULT_THEME, type Theme } from '../style/theme.js';
import { NO_SCREEN } from './no-screen.js';
import type { TextOptions } from './options.js';

/** The room that the picture is fitted to, unless `width` and `height` say. The element exports at this when it is hidden. */
const DEFAULT_SIZE = { width: 1200, height: 800 };

/** The shell that runs the pipeline with no DOM. It takes frames as fast as it can, and none once the work is done. */
export class HeadlessShell implements Shell {
  readonly hasScreen = false;
  readonly screen: Screen = NO_SCREEN;
  readonly running = true;
  readonly visible = false;
  readonly reducedMotion = true;
  readonly loading = false;
  readonly pipeline: Pipeline;
  ruler: Ruler = tableRuler;
  #updateIsDue = false;

  constructor(
    private readonly target: EventTarget,
    setup: PipelineSetup,
  ) {
    this.pipeline = new Pipeline(this, setup);
    Object.assign(this.pipeline.viewport, DEFAULT_SIZE);
    this.pipeline.frames.repaint();
  }

  get element(): HTMLElement {
    return this.target as HTMLElement;
  }

  /** Plug-ins act on a change in the next frame. */
  get busy(): boolean {
    return this.pipeline.frames.stale;
  }

  dispatch(type: string, detail: unknown): boolean {
    return dispatch(this.target, type, detail);
  }

  requestUpdate(): void {
    if (this.#updateIsDue) return;
    this.#updateIsDue = true;
    queueMicrotask(() => {
      this.#updateIsDue = false;
      this.pipeline.flush();
    });
  }

  schedule(frame: (time: number) => void): () => void {
    let cancelled = false;
    void nextTask().then(() => cancelled || frame(performance.now()));
    return () => (cancelled = true);
  }

  /** As on a page, the colours suit the background. */
  readTheme(): Theme {
    const { backgroundColor } = this.pipeline.options.values;
    const theme = { ...DEFAULT_THEME, fontFamily: this.#text.fontFamily ?? TABLE_FONTS };
    const rgba = backgroundColor && parseCssColor(backgroundColor);
    if (!rgba || rgba[3] <= 0.5) return theme;
    const dark = isDark(rgba);
    return { ...theme, ...(dark && DARK_COLORS), dark, background: rgbaText(rgba, 1) };
  }

  willUpdate(changes: Changes): void {
    const { options, viewport, view } = this.pipeline;
    if (changes.has('measureText')) this.#readRuler();
    if (!changes.has('width') && !changes.has('height')) return;
    viewport.width = options.values.width || DEFAULT_SIZE.width;
    viewport.height = options.values.height || DEFAULT_SIZE.height;
    view.changed();
  }

  paint(): void {
    this.pipeline.frames.stale = false;
  }

  showProgress(): void {}
  didUpdate(): void {}
  willRestore(): void {}
  viewChanged(): void {}
  advance(): void {}

  get #text(): TextOptions {
    return this.pipeline.options.values as TextOptions;
  }

  #readRuler(): void {
    const { problems, measure } = this.pipeline;
    const { measureText } = this.#text;
    const measureOwn = (text: string, font: string): number => {
      const result = problems.guard('measureText', () => {
        const given = measureText!(text, font);
        const width = typeof given === 'number' ? given : given?.width;
        if (width >= 0 && width < Infinity) return width;
        throw new Error(`it must give a width in pixels, but gave ${describe(given)}.`);
      });
      return result ?? tableRuler.measureText(text, font);
    };
    this.ruler = measureText ? { measureText: measureOwn } : tableRuler;
    measure.reset();
  }
}
