import { describe, GraphError } from '../errors.js';
import { STEP_SIZE } from './steps.js';
import type { GraphFormat } from './types.js';

const FORMATS: GraphFormat[] = ['json', 'csv', 'tsv', 'edgelist', 'matrix', 'graphml', 'gexf', 'gml', 'dot', 'mtx'];
const OTHER_NAMES = new Map<string, GraphFormat>([
  ['gv', 'dot'],
  ['cyjs', 'json'],
  ['tab', 'tsv'],
  ['edges', 'edgelist'],
  ['mm', 'mtx'],
]);

const XML_PROLOG = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE(?!\s+html)[^[>]*(\[[^]*?\]\s*)?>/iy;
const COMMENTS = /\s+|(#|\/\/).*|\/\*[^]*?\*\//y;
const DOT = /^(strict\s+)?(di)?graph\b\s*("(\\.|[^"\\])*"\s*|[^\s{"/,;]+\s*)?(\{|\/[/*])/i;
const GML = /^(\w+\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[/i;

/** Takes a format's name or a file's extension. */
function formatCalled(name: string): GraphFormat | undefined {
  return OTHER_NAMES.get(name) ?? FORMATS.find((format) => format === name);
}

/** What the `format` option says, or else the file's extension. */
export function hintedFormat(format: string | undefined, name = ''): GraphFormat | undefined {
  if (!format) return formatCalled(/\.(\w+)(\.gz)?([?#]|$)/.exec(name.toLowerCase())?.[1] ?? '');
  const known = formatCalled(format.trim().toLowerCase());
  if (known) return known;
  throw new GraphError('unknown-format', `The format ${describe(format)} is none of ${FORMATS.join(', ')}.`);
}

/** The start of what follows all that `filler` matches. */
function headAfter(text: string, filler: RegExp): string {
  let at = (filler.lastIndex = 0);
  while (filler.test(text)) at = filler.lastIndex;
  return text.slice(at, at + STEP_SIZE);
}

function notAGraph(what: string): GraphError {
  return new GraphError('unknown-format', `This is ${what}.`);
}

function detectMarkup(text: string, hint?: GraphFormat): GraphFormat | undefined {
  const head = headAfter(text, XML_PROLOG);
  const root = /^<(?:[\w.-]+:)?(!doctype|[\w.-]+)(>|\s+[\w:.-]+\s*=|\s+html|\s*\/>|\s*$)/i
    .exec(head)?.[1]
    .toLowerCase();
  if (root === 'gexf' || root === 'graphml') return root;
  if (root && /^(!doctype|html|head|body|meta|title|script|div|h1|p|pre)$/.test(root)) {
    throw notAGraph('an HTML page, not a graph file. Is the address right, and does it lead to the raw file?');
  }
  if (root && (/^\s*<\?xml/.test(text) || text.trimEnd().endsWith(`</${root}>`))) {
    throw notAGraph(`XML whose root is <${root}>, not <graphml> or <gexf>`);
  }
  // Damaged XML: the parser says where.
  if (/^\s*<[?!]/.test(text)) return hint === 'gexf' ? hint : 'graphml';
}

/** The content decides where it has a signature, and otherwise the hint. What is left is taken for a table. */
export function detectFormat(text: string, hint?: GraphFormat): GraphFormat {
  const start = text.trimStart();
  if (!start) throw new GraphError('parse-error', 'The file is empty.');
  if (/^%%?MatrixMarket/i.test(start)) return 'mtx';
  if (/^(\{\s*["}]|\[\s*[[{\]])/.test(start)) return 'json';
  if (start.startsWith('```')) throw notAGraph('wrapped in a Markdown code fence. Remove the lines with ```');
  if (start.startsWith('version https://git-lfs')) throw notAGraph('a Git LFS pointer, not the file it stands for');
  const markup = start[0] === '<' && detectMarkup(start, hint);
  if (markup) return markup;
  const head = headAfter(start, COMMENTS);
  if (DOT.test(head)) return 'dot';
  if (GML.test(head.replace(/^[ \t]*#.*/gm, ''))) return 'gml';
  if (/^\*(vertices|network)\s/i.test(head)) throw notAGraph('a Pajek file. Export it as GraphML or GEXF');
  return hint ?? (/^[{[]\s*(\n|\w+\s*:|'|$)/.test(head) ? 'json' : 'csv');
}
