import { canDraw } from '../style/canvas.js';
import { isDark, parseCssColor } from '../style/css-color.js';
import { colorsAreForced } from '../style/page-colors.js';
import { DARK_COLORS, DEFAULT_THEME, LIGHT_COLORS, type Theme } from '../style/theme.js';
import { parentOf } from '../core/dom.js';
import type { CoreOptions } from '../core/options/index.js';
import type { Stage } from './stage.js';

/** The fallback that reveals an undefined custom property. */
const UNDEFINED_COLOR = 'rgba(1, 2, 3, 0)';
const THEME_COLORS = ['node', 'link', 'arrow', 'text', 'accent'] as const;

/** Undefined for one that is mostly transparent. */
function backgroundOf(element: Element): string | undefined {
  const [r, g, b, alpha] = parseCssColor(getComputedStyle(element).backgroundColor) ?? [0, 0, 0, 0];
  return alpha > 0.5 ? `rgb(${r}, ${g}, ${b})` : undefined;
}

/** Reads the colours that suit the page, and notices when they change. */
export class ThemeReader {
  /** A hidden element for each colour of the page that is in use. Its `transitionend` signals that the colour has changed. */
  readonly #probes = new Map<string, HTMLElement>();

  constructor(
    private readonly stage: Stage,
    private readonly options: Pick<CoreOptions, 'backgroundColor'>,
    private readonly onChange: () => void,
  ) {}

  connect(signal: AbortSignal): void {
    for (const query of ['(prefers-color-scheme: dark)', '(forced-colors: active)']) {
      this.stage.observeMedia(query, this.onChange, { signal });
    }
    this.stage.root.ownerDocument.addEventListener('fullscreenchange', this.onChange, { signal });
  }

  read(): Theme {
    const { stage, options } = this;
    const { root } = stage;
    stage.canvas.style.background = options.backgroundColor ?? '';
    if (!root.isConnected || !canDraw()) return DEFAULT_THEME;

    const pageText = parseCssColor(this.#resolve('currentcolor') ?? '#000')!;
    const canvasColor = this.#resolve('Canvas')!;
    // Where no ancestor has a colour, the page's text tells: light text on a light default implies a dark background image.
    const guess = isDark(pageText) || isDark(parseCssColor(canvasColor)!) ? canvasColor : '#121212';
    const background = this.#resolve('var(--force-graph-background)') ?? this.#backgroundBehind(stage.canvas) ?? guess;
    if (this.#isOnBackdrop(stage.canvas)) stage.canvas.style.background = background;
    const dark = isDark(parseCssColor(background)!);
    const colors = { ...(dark ? DARK_COLORS : LIGHT_COLORS) };
    const forced = colorsAreForced();
    for (const name of THEME_COLORS) {
      const systemColor = name === 'accent' ? 'Highlight' : name === 'node' ? 'LinkText' : 'CanvasText';
      colors[name] = this.#resolve(forced ? systemColor : `var(--force-graph-${name}-color)`) ?? colors[name];
    }
    const { text, accent } = colors;
    // The panels' CSS uses these.
    stage.styles.set(this, `:host { --_background: ${background}; --_text: ${text}; --_accent: ${accent} }`);
    const fontFamily = getComputedStyle(root).getPropertyValue('--force-graph-font-family') || 'system-ui, sans-serif';
    return { ...colors, dark, background, fontFamily, resolve: (css) => this.#resolve(css) };
  }

  #backgroundBehind(start: Element): string | undefined {
    for (let element: Element | undefined = start; element; element = parentOf(element)) {
      // For printing, the root takes the colour that is found here.
      const color = element !== this.stage.root && backgroundOf(element);
      if (color) return color;
    }
  }

  /** In full screen, a black backdrop replaces the ancestors' backgrounds. */
  #isOnBackdrop(start: Element): boolean {
    if (!start.ownerDocument.fullscreenElement) return false;
    for (let element: Element | undefined = start; element && !backgroundOf(element); element = parentOf(element)) {
      if (element.matches(':fullscreen:not(:root)')) return true;
    }
    return false;
  }

  #resolve(css: string): string | null {
    let probe = this.#probes.get(css);
    if (!probe) {
      probe = this.stage.root.appendChild(document.createElement('i'));
      probe.className = 'probe';
      probe.style.color = css.replace(/var\(\s*(--[^\s,)]+)\s*\)/g, `var($1, ${UNDEFINED_COLOR})`);
      probe.addEventListener('transitionend', this.onChange);
      this.#probes.set(css, probe);
    }
    // A transition under way would give the old colour.
    for (const transition of probe.getAnimations()) transition.finish();
    const { color } = getComputedStyle(probe);
    return color === UNDEFINED_COLOR || !probe.style.color ? null : color;
  }
}
