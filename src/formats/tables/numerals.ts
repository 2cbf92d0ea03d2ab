// Numbers and money as people type them. What a point or a comma means is left for the column to decide.

import { isCode } from '../values.js';

export interface Numeral {
  /** The value if the decimal mark is a point, and if it is a comma. NaN where the text rules that mark out. */
  point: number;
  comma: number;
  /** The ISO code where the sign has only one, and otherwise the sign. */
  currency?: string;
  /** Whether a currency, or thousands with cents, show it to be an amount. */
  isMoney: boolean;
  /** Whether it is negative only to an accountant: `(3)` may be a footnote, and `1990-` a span of years. */
  isDoubtful: boolean;
  isCode: boolean;
  /** Whether it counts thousands, millions or billions, as `$1.2k` does. */
  isScaled: boolean;
}

const WITH_POINT = /^((\d+|[1-9]\d{0,2}([, '’]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^(\d+|[1-9]\d{0,2}([. '’]\d{3})+)(,\d+)?(e[+-]?\d+)?$/i;
const PARTS = /^(\D{0,12}?)((?:(?<!\p{L})\.)?\d(?:[\d.,'’ ]*\d)?\.?(?:e[+-]?\d+)?)(\D{0,12})$/iu;
/** What stands around the digits, here `0`: signs, parentheses and a currency, in any order. */
const FRAME = /^([(+-]?)([^()+0-]*)([(+-]?)0([)-]?)([^()+-]*)([)-]?)$/;
/** The groups stand for three, six and nine zeros. */
const SCALE = /(?<=\d) ?(?:(k|tsd|thousand)|(m[mn]?|mio|million(?:s|en)?)|(bn?|mrd|billion))\.?(?![\p{L}\d])/iu;
const NO_NUMBER = /^((\p{Sc}\s*)?[-–—−]{1,2}(\s*\p{Sc})?|n\/?a|nan|null|none|[+-]?inf(inity)?|#[\w/]+[!?]?)$/iu;

const CURRENCY =
  /^([a-z]{0,3}\p{Sc}|\p{Sc}[a-z]{2}|usd|eur|gbp|jpy|cny|rmb|chf|cad|aud|nzd|inr|sek|nok|dkk|pln|czk|huf|brl|mxn|zar|krw|sgd|hkd|kr|zł|kč|lei|rs|руб|грн|円|元|원|euros?|dollars?)$/iu;
const SAME_CURRENCY = new Map(
  Object.entries({ $: 'USD', US$: 'USD', '€': 'EUR', EURO: 'EUR', '£': 'GBP', '¥': 'JPY', '₹': 'INR', RS: 'INR' }),
);
let isoCodes: Set<string> | undefined;

/** Marks that are words too, as in `TOP 10` and `R 2`. */
function mayBeCurrency(mark: string): boolean {
  return /^(R[pM]?|S?Fr|Ft|TL)$/.test(mark) || (isoCodes ??= new Set(Intl.supportedValuesOf('currency'))).has(mark);
}

/** Whether the cell stands for a missing value, as `NA` and a dash do. */
export function isNone(cell: string): boolean {
  return NO_NUMBER.test(cell);
}

/**
 * `isAmount` says that the column's name promises an amount, and `isMoney` that it is one of money, so that `5M` is no
 * length. Undefined for what is no number.
 */
export function readNumeral(cell: string, isAmount = false, isMoney = false): Numeral | undefined {
  if (!/[\d０-９]/.test(cell)) return undefined;
  // Spreadsheets write a true minus sign and no-break spaces, and some keyboards full-width digits. `12,–` has no cents.
  const text = cell
    .normalize('NFKC')
    .replace(/[−–—]/g, '-')
    .replace(/(?<=\d[.,])--?(?=\D*$)/, '00');
  const scale = SCALE.exec(text);
  const exponent = scale ? `e${3 * scale.findLastIndex(Boolean)}` : '';
  const [, before, digits, after] = PARTS.exec(scale ? text.replace(SCALE, exponent) : text) ?? [];
  const frame = digits && FRAME.exec(`${before}0${after}`.replace(/[ \u200e\u200f]/g, ''));
  if (!frame) return undefined;
  const [, opening, prefix, innerOpening, innerClosing, suffix, closing] = frame;
  const signs = opening + innerOpening + innerClosing + closing;
  const marks = [suffix, prefix].filter(Boolean).map((mark) => mark.replace(/(?<=.)\.$/, ''));
  const hasCents = /[.,]\d\d$/.test(digits);
  const isCurrency = (mark: string): boolean => CURRENCY.test(mark) || ((isAmount || hasCents) && mayBeCurrency(mark));
  if (!/^([+-]|\(\))?$/.test(signs) || !marks.every(isCurrency) || (scale && !isMoney && !marks.length))
    return undefined;

  const sign = signs && signs !== '+' ? -1 : 1;
  const point = WITH_POINT.test(digits) ? sign * +digits.replace(/[, '’]/g, '') : NaN;
  const comma = WITH_COMMA.test(digits) ? sign * +digits.replace(/[. '’]/g, '').replace(',', '.') : NaN;
  if (Number.isNaN(point) && Number.isNaN(comma)) return undefined;
  const mark = marks[0]?.toUpperCase();
  return {
    point,
    comma,
    currency: SAME_CURRENCY.get(mark) ?? mark,
    isMoney: !!mark || (hasCents && /\D\d{3}\D/.test(digits)),
    isDoubtful: !!(innerClosing + closing) && !mark && !/\D/.test(digits),
    isScaled: !!scale,
    isCode: isCode(digits) || (!mark && isCode(text.replaceAll(' ', ''))),
  };
}

/** Whether the cell is a number, or one of the words for a missing number. */
export function fitsNumbers(cell: string): boolean {
  return !!readNumeral(cell) || isNone(cell);
}
