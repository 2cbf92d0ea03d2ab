import type { Reporter } from '../errors.js';
import type { Fields, KeyFields } from './records.js';
import type { Steps } from '../steps.js';

// prettier-ignore
export type GraphFormat =
  | 'json' | 'jsonl' | 'canvas'
  | 'csv' | 'tsv' | 'edgelist' | 'matrix' | 'triples' | 'sif' | 'adjlist' | 'xlsx'
  | 'graphml' | 'gexf' | 'gml' | 'dot' | 'mermaid' | 'turtle' | 'mtx' | 'pajek' | 'gdf' | 'tgf';

/** Top down, bottom up, left to right, or right to left. */
export type Direction = 'td' | 'bu' | 'lr' | 'rl';

/** A file's text, or its bytes, which may be gzipped. */
export type GraphInput = string | ArrayBuffer | ArrayBufferView | Blob;

export interface ParseOptions extends Partial<KeyFields> {
  /** Decides where the content does not. */
  format?: GraphFormat;
  /** The file's name or URL. It appears in messages, its extension stands in for `format`, and `#2` at its end chooses a diagram. */
  name?: string;
  /** The encoding of bytes that are not UTF-8 and do not name their own, such as `shift_jis`. */
  encoding?: string;
  /** A table of nodes (CSV, TSV or JSON), whose fields join the graph's nodes by id. */
  nodeTable?: GraphInput;
  signal?: AbortSignal;
  /** Hears how much of a large file has been read, from 0 to 1. */
  onProgress?(fraction: number): void;
  /** Hears of what was left out or guessed. Without it, warnings go to the console. */
  onWarning?(warning: { code: string; message: string }): void;
}

/** What a file says about its graph as a whole. */
export interface GraphInfo {
  /** The format that was read. It is not enumerable, so the same graph compares equal in any format. */
  format?: GraphFormat;
  kind?: 'diagram' | 'tree' | 'dependencies' | 'triples';
  /** The way in which a diagram flows. */
  direction?: Direction;
  /** The title of a diagram, and whether it stands above it (the default) or below. */
  caption?: string;
  captionPosition?: 'top' | 'bottom';
  /** The text of each group whose value is not its text. */
  groupLabels?: Record<string, string>;
  /** The group around each group, or null. A group that it names is drawn even if it has no members. */
  groupParents?: Record<string, string | null>;
  /** What the file says of each group, such as its `color`, its `direction`, or its frame: `x`, `y`, `width` and `height`. */
  groupFields?: Record<string, Fields>;
  /** Option values that draw the file as it asks to be drawn. The element uses those that the page leaves unset. */
  defaultOptions?: Record<string, string | string[] | number | boolean>;
}

export interface ParsedGraph extends GraphInfo {
  nodes: Fields[];
  links: Fields[];
  /** Absent when the file does not say. A link's own `directed` field overrides it. */
  directed?: boolean;
  /** The paths of a file that holds traces in place of nodes and links. */
  traces?: Fields[];
}

/** What a reader knows besides the text. */
export interface Reading {
  keys: KeyFields;
  /** The file's name, whose fragment may choose one of its diagrams. */
  name?: string;
  format?: GraphFormat;
  /** Whether the extension or the `format` option named it, rather than the content alone. */
  hinted?: boolean;
  /** Whether the `format` option named it, which turns guessing off. */
  chosen?: boolean;
  /** For each node of a database's table, its ID space and its id there. A table of nodes is joined by these. */
  idSpaces?: Map<Fields, [space: string, id: string]>;
  /** While a table of nodes is read: whether the graph has a node with this id. */
  isLinked?(id: string): boolean;
  reporter: Reporter;
}

/** A reader that has more code to download gives a promise. */
export type Reader = (text: string, reading: Reading) => Steps<ParsedGraph> | Promise<Steps<ParsedGraph>>;
