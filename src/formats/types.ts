import type { Reporter } from '../errors.js';
import type { Fields, KeyFields } from './records.js';
import type { Steps } from './steps.js';

export type GraphFormat = 'json' | 'csv' | 'tsv' | 'edgelist' | 'matrix' | 'graphml' | 'gexf' | 'gml' | 'dot' | 'mtx';

/** A file's text, or its bytes, which may be gzipped. */
export type GraphInput = string | ArrayBuffer | ArrayBufferView | Blob;

export interface ParseOptions extends Partial<KeyFields> {
  /** Decides where the content does not. */
  format?: GraphFormat;
  /** The file's name or URL. It appears in messages, and its extension stands in for `format`. */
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

export interface ParsedGraph {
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
  format?: GraphFormat;
  reporter: Reporter;
}

export type Reader = (text: string, reading: Reading) => Steps<ParsedGraph>;
