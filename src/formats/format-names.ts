import { describe, GraphError } from '../errors.js';
import type { GraphFormat } from './types.js';

/** Each format of text, with its other names and extensions. */
const ALIASES: Record<Exclude<GraphFormat, 'xlsx'>, string> = {
  json: 'cyjs jsonc',
  jsonl: 'ndjson',
  canvas: '',
  csv: '',
  tsv: 'tab',
  edgelist: 'edges',
  matrix: '',
  triples: '',
  sif: '',
  adjlist: '',
  graphml: '',
  gexf: '',
  gml: '',
  dot: 'gv',
  mermaid: 'mmd md markdown mdx',
  turtle: 'ttl nt nq trig n3 ntriples',
  mtx: 'mm',
  pajek: 'net paj',
  gdf: '',
  tgf: '',
};
export const TEXT_FORMATS = Object.keys(ALIASES) as (keyof typeof ALIASES)[];
const TABLES: GraphFormat[] = ['csv', 'tsv', 'edgelist', 'matrix', 'triples', 'sif', 'adjlist'];

export interface Hints {
  /** From the `format` option or the extension. */
  hint?: GraphFormat;
  /** Whether the `format` option gave it. */
  chosen?: boolean;
  extension?: string;
}

export function isTable(format: GraphFormat | undefined): boolean {
  return TABLES.includes(format!);
}

/** Takes a format's name or a file's extension. */
function formatCalled(name: string): GraphFormat | undefined {
  if (name === 'xlsx') return name;
  return TEXT_FORMATS.find((format) => name && [format, ...ALIASES[format].split(' ')].includes(name));
}

export function extensionOf(name = ''): string {
  return /\.(\w+)(\.gz)?([?#]|$)/.exec(name.toLowerCase())?.[1] ?? '';
}

/** What the `format` option says, or else the file's extension. */
export function hintedFormat(format: string | undefined, name?: string): GraphFormat | undefined {
  if (!format) return formatCalled(extensionOf(name).replace('xlsx', ''));
  const known = formatCalled(format.trim().toLowerCase());
  if (known) return known;
  throw new GraphError('unknown-format', `The format ${describe(format)} is none of ${TEXT_FORMATS.join(', ')}, xlsx.`);
}
