const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SPECIAL = /^([+-]?)(inf|infinity|nan)$/i;

/** Whether the text is a number in form only, as `007` and `12345678901234567890` are: a number would change it. */
export function isCode(text: string): boolean {
  return /^(\+\d{7}|-?0\d)/.test(text) || (/^[+-]?\d{16,}$/.test(text) && !Number.isSafeInteger(+text));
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

/** HTML's names for the characters from 160 to 255, which GML and DOT use. */
const LATIN_1_NAMES = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2
  sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring
  AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash
  Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml
  igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn
  yuml`;

export const ENTITIES = new Map([
  ...Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }),
  ...LATIN_1_NAMES.split(/\s+/).map((name, i): [string, string] => [name, String.fromCharCode(160 + i)]),
]);

/** Replaces `&amp;`, `&auml;` and `&#228;`. Anything else stays as written. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#x[\da-f]+|#\d+|\w+);/gi, (whole, name: string) => {
    if (name[0] !== '#') return ENTITIES.get(name) ?? whole;
    const code = +`0${name.slice(1)}`;
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
