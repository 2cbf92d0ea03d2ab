import { GraphError } from '../errors.js';
import { isTable, TEXT_FORMATS, type Hints } from './format-names.js';
import { refuseKnownText, refuseMarkup } from './foreign.js';
import { FENCE, FLOWCHART, OTHER_DIAGRAM, PREAMBLE } from './mermaid/signature.js';
import { STEP_SIZE } from './bytes.js';
import type { GraphFormat } from './types.js';

const XML_PROLOG = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE(?!\s+html)[^[>]*(\[[^]*?\]\s*)?>/iy;
const COMMENTS = /\s+|(#|\/\/|%).*|\/\*[^]*?\*\//y;
const JSON_START = /^(\{\s*("|\}|\/[/*])|\[\s*([[{]|\](?!\s*[\w<:.])|\/[/*]))/;
const DOT = /^(strict\s+)?(di)?graph\b\s*("(\\.|[^"\\])*"\s*|[^\s{"/,;]+\s*)?(\{|\/[/*])/i;
const GML = /^(\w+\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[/i;
const TURTLE =
  /^(@?prefix\s+[^\s:]*:\s*<|@?base\s*<|((<[^\s<>]*>|_:\S+)\s+|\[\s*(\]\s*)?)(<[^\s<>:]*:[^\s<>]*>\s*[<"_[(\d]|a\s+<))/i;
/** Two ids, and perhaps numbers. */
const PAIR = /^"?[\p{L}\d_][\p{L}\d_.-]*"?[ \t,;]+"?[\p{L}\d_.-]+"?([ \t,;]+([\d.eE+-]+|weight))*\s*$/iu;

/** The start of the text that follows everything `filler` matches. */
function headAfter(text: string, filler: RegExp): string {
  let at = (filler.lastIndex = 0);
  while (filler.test(text)) at = filler.lastIndex;
  return text.slice(at, at + STEP_SIZE);
}

function xmlRoot(text: string): string | undefined {
  const head = headAfter(text, XML_PROLOG);
  return /^<(?:[\w.-]+:)?(!doctype|[\w.-]+)(>|\s+[\w:.-]+\s*=|\s+html|\s*\/>|\s*$)/i.exec(head)?.[1].toLowerCase();
}

function isMermaid(text: string, hint?: GraphFormat): boolean {
  const head = headAfter(text, PREAMBLE);
  const [header, , , direction] = FLOWCHART.exec(head) ?? [];
  if (!header) return !isTable(hint) && OTHER_DIAGRAM.test(head) && !/^[a-z]+\s*\n\S[^\n:>(]*,/.test(head);
  const rest = head.slice(header.length);
  return (!!direction && /^[ \t\r]*(\n|;|%%|$)/.test(rest)) || (!/^[,|\t]/.test(rest) && /--[->]|==>|\.->/.test(rest));
}

/** Nodes with distinct ids, a line with only `#`, and links between those nodes. */
function isTgf(text: string): boolean {
  const divider = /^#[ \t]*$/m.exec(text);
  if (!divider || /^[#%]/.test(text)) return false;
  const wordsOf = (part: string): string[][] => (part.match(/\S.*/g) ?? []).map((line) => line.trim().split(/\s+/));
  const nodes = wordsOf(text.slice(0, Math.min(divider.index, STEP_SIZE)));
  const links = wordsOf(text.slice(divider.index + 1, divider.index + STEP_SIZE)).slice(0, 50);
  const ids = new Set(nodes.map(([id]) => id));
  const declared = links.filter(
    ([source, target]) => target && (divider.index > STEP_SIZE || (ids.has(source) && ids.has(target))),
  );
  // A list of links with an empty comment in it has ids where the labels would be.
  const labelsAreIds = nodes.every(([id, label]) => label !== id && ids.has(label));
  const isDelimited = nodes.every(([id]) => /[,;]/.test(id));
  return (
    links.length > 0 &&
    !labelsAreIds &&
    !isDelimited &&
    ids.size >= nodes.length - 1 &&
    declared.length >= 0.6 * links.length
  );
}

/** Some collections leave out Matrix Market's banner, and others give plain lists of links its extension. */
function hasSizeLine(head: string): boolean {
  const [size = [], ...entries] = (head.match(/^[ \t]*[^%\s].*/gm) ?? []).map((line) =>
    line.trim().split(/\s+/).map(Number),
  );
  const [rows, columns, count] = size;
  const isWhole = head.length < STEP_SIZE;
  const fits = entries.slice(0, 100).every(([row, column]) => row <= rows && column <= columns);
  return (
    size.length === 3 && fits && (rows === columns || (isWhole ? count === entries.length : count > entries.length))
  );
}

function bySignature(text: string, head: string, hint?: GraphFormat): GraphFormat | undefined {
  if (/^%%?MatrixMarket/i.test(text)) return 'mtx';
  if (hint === 'mermaid' && (FENCE.test(text) || isMermaid(text))) return 'mermaid';
  if (JSON_START.test(/^[#%]/.test(text) ? '' : head)) return hint === 'jsonl' || hint === 'canvas' ? hint : 'json';
  const root = text[0] === '<' ? xmlRoot(text) : undefined;
  if (root === 'gexf' || root === 'graphml') return root;
  if (TURTLE.test(head) && !(isTable(hint) && !/\s\.\s*$/m.test(head))) return 'turtle';
  if (DOT.test(head) && !text.startsWith('%%')) return 'dot';
  if (GML.test(head.replace(/^[ \t]*#.*/gm, ''))) return 'gml';
  if (/^\*(vertices|network)\b/i.test(head)) return 'pajek';
  if (/^(node|edge)def>/i.test(head)) return 'gdf';
  if (isMermaid(text, hint) || (!isTable(hint) && root !== '!doctype' && FENCE.test(text))) return 'mermaid';
  if (root) refuseMarkup(root, text);
  // Damaged XML: the parser says where.
  if (/^<[?!]/.test(text) && hint !== 'mermaid') return hint === 'gexf' ? hint : 'graphml';
}

/** A signature in the content decides, and otherwise the hint. The rest goes to the table reader, which checks its shape. */
export function detectFormat(source: string, { hint, chosen, extension = '' }: Hints = {}): GraphFormat {
  const text = source.trimStart();
  if (!text) throw new GraphError('parse-error', 'The file is empty.');
  const head = headAfter(text, COMMENTS);
  const signed = bySignature(text, head, hint);
  if (signed) return signed;
  if (hint === 'xlsx') {
    throw new GraphError('unknown-format', `The file is text, and "xlsx" is none of ${TEXT_FORMATS.join(', ')}.`);
  }
  if (!chosen || !isTable(hint)) refuseKnownText(text, head, extension);
  if (hint === 'tgf' || isTable(hint)) return hint!;
  if (hint === 'mtx') return hasSizeLine(head) ? hint : 'edgelist';
  if (!hint && /^[{[]\s*(\n|\w+\s*:|'|$)/.test(head)) return 'json';
  if (isTgf(text)) return 'tgf';
  const lines = head.match(/\S.*/g)?.slice(0, 20) ?? [];
  const isPairs = lines.length > 1 && lines.every((line) => line.length < 200 && PAIR.test(line.trim()));
  // Otherwise the file is a damaged one of its kind, and its reader says where.
  return !hint || (isPairs && hint !== 'mermaid') ? 'csv' : hint;
}
