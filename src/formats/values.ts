const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SPECIAL = /^([+-]?)(inf|infinity|nan)$/i;
/** A phone number, leading zeros, or an IPv4 address that passes for thousands. */
const CODE = /^(\+\d{7}|-?0\d|\d{1,3}(\.[12]\d\d){3}$)/;

/** A word in a column of numbers. It is kept beside the column's field, so that the field stays numeric. */
export class Misfit {
  constructor(readonly text: string) {}
}

/** Whether the text is a number in form only, as `007` and `12345678901234567890` are: a number would change it. */
export function isCode(text: string): boolean {
  return CODE.test(text) || (/^[+-]?\d{16,}$/.test(text) && !Number.isSafeInteger(+text));
}

/** NaN for what is no decimal number. */
export function toDecimal(text = ''): number {
  return DECIMAL.test(text.trim()) ? +text : NaN;
}

/** A number where the text plainly is one, and otherwise the text. */
export function inferValue(text: string): number | string {
  return DECIMAL.test(text) && !isCode(text) ? +text : text;
}

/** For an attribute that is declared a number. What is none, or too long to be one, stays text. */
export function declaredNumber(text: string): number | string | undefined {
  const trimmed = text.trim();
  const special = SPECIAL.exec(trimmed);
  if (special) return /nan/i.test(special[2]) ? undefined : +`${special[1]}Infinity`;
  if (/^[+-]?\d+$/.test(trimmed)) return Number.isSafeInteger(+trimmed) ? +trimmed : trimmed;
  return DECIMAL.test(trimmed) ? +trimmed : trimmed || undefined;
}

/** By the types of GraphML and GEXF. */
export function typedValue(text: string, type: string): unknown {
  if (/^(int|integer|long|short|byte|float|double|bigdecimal|biginteger)$/.test(type)) return declaredNumber(text);
  if (type !== 'boolean') return text;
  const word = text.trim().toLowerCase();
  return word === 'true' || word === '1' ? true : word === 'false' || word === '0' ? false : word || undefined;
}

/** An id as a table means it: no-break spaces are spaces, and zero-width ones are nothing. */
export function cleanId(id: string): string {
  if (!/[\xa0\u2007\u202f\u200b\ufeff]/.test(id)) return id;
  return id
    .replace(/[\xa0\u2007\u202f]/g, ' ')
    .replace(/[\u200b\ufeff]/g, '')
    .trim();
}
