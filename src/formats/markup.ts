// Entities and tags in labels.

/** HTML's names for the characters from 160 to 255, which GML and DOT use. */
const LATIN_1_NAMES = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2
  sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring
  AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash
  Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml
  igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn
  yuml`;

/** The other names of HTML 4, and the commoner ones of HTML 5, with their code points. */
const OTHER_NAMES = `Alpha:391 Beta:392 Chi:3a7 Dagger:2021 Delta:394 Epsilon:395 Eta:397 Gamma:393 Iota:399 Kappa:39a
  Lambda:39b Mu:39c Nu:39d OElig:152 Omega:3a9 Omicron:39f Phi:3a6 Pi:3a0 Prime:2033 Psi:3a8 Rho:3a1
  Scaron:160 Sigma:3a3 Tau:3a4 Theta:398 Upsilon:3a5 Xi:39e Yuml:178 Zeta:396 alefsym:2135 alpha:3b1
  and:2227 ang:2220 asymp:2248 bdquo:201e beta:3b2 bull:2022 cap:2229 chi:3c7 circ:2c6 clubs:2663
  cong:2245 crarr:21b5 cup:222a dArr:21d3 dagger:2020 darr:2193 delta:3b4 diams:2666 empty:2205
  emsp:2003 ensp:2002 epsilon:3b5 equiv:2261 eta:3b7 euro:20ac exist:2203 fnof:192 forall:2200
  frasl:2044 gamma:3b3 ge:2265 hArr:21d4 harr:2194 hearts:2665 hellip:2026 image:2111 infin:221e
  int:222b iota:3b9 isin:2208 kappa:3ba lArr:21d0 lambda:3bb larr:2190 lceil:2308 ldquo:201c le:2264
  lfloor:230a lowast:2217 loz:25ca lrm:200e lsaquo:2039 lsquo:2018 mdash:2014 minus:2212 mu:3bc
  nabla:2207 ndash:2013 ne:2260 ni:220b notin:2209 nsub:2284 nu:3bd oelig:153 oline:203e omega:3c9
  omicron:3bf oplus:2295 or:2228 otimes:2297 part:2202 permil:2030 perp:22a5 phi:3c6 pi:3c0 piv:3d6
  prime:2032 prod:220f prop:221d psi:3c8 rArr:21d2 radic:221a rarr:2192 rceil:2309 rdquo:201d
  real:211c rfloor:230b rho:3c1 rlm:200f rsaquo:203a rsquo:2019 sbquo:201a scaron:161 sdot:22c5
  sigma:3c3 sigmaf:3c2 sim:223c spades:2660 sub:2282 sube:2286 sum:2211 sup:2283 supe:2287 tau:3c4
  there4:2234 theta:3b8 thetasym:3d1 thinsp:2009 tilde:2dc trade:2122 uArr:21d1 uarr:2191 upsih:3d2
  upsilon:3c5 weierp:2118 xi:3be zeta:3b6 zwj:200d zwnj:200c lang:27e8 rang:27e9 check:2713
  cross:2717 star:2606 starf:2605 phone:260e excl:21 num:23 dollar:24 percnt:25 lpar:28 rpar:29
  ast:2a plus:2b comma:2c period:2e sol:2f colon:3a semi:3b equals:3d quest:3f commat:40 lsqb:5b
  lbrack:5b bsol:5c rsqb:5d rbrack:5d lowbar:5f grave:60 lcub:7b lbrace:7b vert:7c verbar:7c rcub:7d
  rbrace:7d hyphen:2010 dash:2010 nearr:2197 nwarr:2196 searr:2198 swarr:2199 rightarrow:2192
  leftarrow:2190 longrightarrow:27f6 geq:2265 leq:2264 approx:2248`;

export const ENTITIES = new Map([
  ...Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }),
  ...LATIN_1_NAMES.split(/\s+/).map((name, i): [string, string] => [name, String.fromCharCode(160 + i)]),
  ...OTHER_NAMES.split(/\s+/).map((entry): [string, string] => {
    const [name, code] = entry.split(':');
    return [name, String.fromCharCode(parseInt(code, 16))];
  }),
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
    .replace(/<(?! )[^<>]*>/g, '')
    .replace(/ +/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .trim();
}

/** The text of a label that yEd may have written as HTML. */
export function plainLabel(label: string): string {
  return /^\s*<html[\s>]/i.test(label) ? decodeEntities(stripTags(label)) : label;
}
