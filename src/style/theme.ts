/** The colours that apply where the data names none. */
export interface Theme {
  dark: boolean;
  /** The opaque colour behind the graph. */
  background: string;
  node: string;
  link: string;
  arrow: string;
  text: string;
  accent: string;
  fontFamily: string;
  /** Resolves a colour that depends on the page, such as `var(--brand)`. Null when that is not defined. */
  resolve(css: string): string | null;
}

export const LIGHT_COLORS = {
  node: '#4272d7',
  link: 'rgba(71, 85, 112, 0.32)',
  arrow: '#7c879c',
  text: '#1d2433',
  accent: '#2563eb',
};

export const DARK_COLORS: typeof LIGHT_COLORS = {
  node: '#6c9bf5',
  link: 'rgba(176, 192, 222, 0.3)',
  arrow: '#8793ab',
  text: '#e6eaf2',
  accent: '#7fb0ff',
};

export const DEFAULT_THEME: Theme = {
  ...LIGHT_COLORS,
  dark: false,
  background: '#ffffff',
  fontFamily: 'sans-serif',
  resolve: () => null,
};
