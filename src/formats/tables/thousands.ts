// Whether the mark in a cell such as `1.200` sets off thousands or decimals, where no cell of its column rules one out.

export type Mark = 'point' | 'comma';

/** Names of columns that seldom have three decimals: money and counts. */
export const MONEY =
  /\b(amount|price|cost|salary|wage|pay(ment)?|fee|revenue|income|profit|budget|balance|sales|count|eur|usd|montant|prix|import[eo]|precio|monto|bedrag)s?\b|(betrag|preis|kosten|umsatz|gehalt|anzahl)\b|\p{Sc}/u;
const MEASURE = /\b(weight|score|x|y)\b/;
/** Currencies that are nearly always written with a decimal point, and those that have three decimals. */
const WITH_POINT = /^(USD|GBP|JPY|INR)$/;
const WITH_MILLS = /^(BHD|JOD|KWD|OMR|TND)$/;

/** Gathers the signs in a column's numbers, and weighs them. */
export class ThousandsSurvey {
  /** The first cell whose value depends on the decimal mark. */
  first?: [line: number, cell: string];
  /** Whether some number is whole and has two or three digits. */
  hasWholes = false;
  /** Whether some number is of thousands or millions, as `$1.125M` is, and so needs its decimals. */
  isScaled = false;
  #count = 0;
  #withComma = 0;
  #round = 0;
  #hasTrailingZero = false;

  constructor(private readonly name: string) {}

  add(cell: string, line: number): void {
    this.first ??= [line, cell];
    this.#count++;
    if (/\d,\d/.test(cell)) this.#withComma++;
    if (/\d00\D*$/.test(cell)) this.#round++;
    this.#hasTrailingZero ||= /0\D*$/.test(cell);
  }

  /** A program that pads 1.2 to `1.200` pads 950 too, so `1.200` beside `950` is grouped. */
  get #looksGrouped(): boolean {
    return this.hasWholes && this.#hasTrailingZero;
  }

  /** What the column tells others: 1 for a decimal comma, -1 for a decimal point, or 0. */
  get hint(): number {
    return this.#looksGrouped ? (this.#withComma ? -1 : 1) : 0;
  }

  /** `others` is positive where the file's other columns have decimal commas, and negative where they have points. */
  decide(delimiter: string, others: number, currency = ''): [decimalMark: Mark, isSure: boolean] {
    const hasComma = this.#withComma > 0;
    const isMixed = hasComma && this.#withComma < this.#count;
    const goesWithPoint = WITH_POINT.test(currency);
    if (hasComma && goesWithPoint) return ['point', !isMixed];

    // Above zero, the signs speak for thousands.
    let score = -2;
    if (others) score = others > 0 === hasComma ? -4 : 4;
    else if (hasComma && delimiter !== ';') score = delimiter === ',' ? 3 : 1;
    // Semicolons go with decimal commas, but programs such as Gephi write weights with a point.
    else if (!hasComma && delimiter === ';' && (this.#hasTrailingZero || !MEASURE.test(this.name))) score = 0;
    if (this.#looksGrouped) score += 3;
    const isMoney = (currency || MONEY.test(this.name)) && !this.isScaled && !WITH_MILLS.test(currency);
    // One price such as `$3.459` may be that of fuel.
    if (isMoney) score += currency && (this.#count > 1 || !goesWithPoint) ? 3 : 2;
    // A program's `1.125` may stand beside `950` too, and programs part their cells with commas.
    const hasTellingWholes = delimiter === ',' ? this.#looksGrouped : this.hasWholes;
    if (isMoney && (hasTellingWholes || this.#round === this.#count)) score++;
    // It takes more to overrule the plain reading than to keep it.
    return [score > 0 === hasComma ? 'point' : 'comma', !isMixed && (score > 2 || score < -1)];
  }
}
