// Entities and tags in labels.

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

/** The text of an HTML label. Rows, paragraphs and `<br>` become lines. Entities are left for the caller. */
export function stripTags(html: string): string {
  return html
    .replace(/\s+/g, ' ')
    .replace(/<(br|\/tr|\/p|\/div|\/li|\/h\d)\b[^<>]*>/gi, '\n')
    .replace(/<\/t[dh]>/gi, ' ')
    .replace(/<[^<>]*>/g, '')
    .replace(/ +/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .trim();
}

/** The text of a label that yEd may have written as HTML. */
export function plainLabel(label: string): string {
  return /^\s*<html[\s>]/i.test(label) ? decodeEntities(stripTags(label)) : label;
}
