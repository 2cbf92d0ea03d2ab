// Mid-tones, so that each shows on white and on black; neighbours differ in lightness as well as in hue.
const FIRST_COLORS = '#4c7fe6 #f28e3c #2fae88 #e5576f #9a6fdc #e2b93b #38b2d6 #d873c0 #86b63e #a9795b #5d6fa8 #8b97a6';
const GOLDEN_ANGLE = 137.508;

/** Gives each category a colour, and keeps it while the data changes. */
export class AutoColors {
  static readonly #first = FIRST_COLORS.split(' ');
  readonly #colors = new Map<unknown, string>();

  colorOf(category: unknown): string {
    let color = this.#colors.get(category);
    if (!color) {
      const n = this.#colors.size;
      color = AutoColors.#first[n] ?? `hsl(${n * GOLDEN_ANGLE} 58% ${[54, 44, 66][n % 3]}%)`;
      this.#colors.set(category, color);
    }
    return color;
  }
}
