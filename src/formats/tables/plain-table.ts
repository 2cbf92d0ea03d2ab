import type { Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { databaseColumns } from './database-headers.js';
import { findHeader, startsWithHeader } from './header.js';
import { readBelowHeader } from './links.js';
import { SPACES, type Row } from './rows.js';
import { detectDelimiter, LARGE_TEXT, sample, splitTable, tableText } from './split.js';
import { namesParents, readTreeTable } from './tree-table.js';

/**
 * Reads a table whose first line is plain words that name the ends of its links, or a column of parents. No other format
 * starts so, and so the commonest kinds of file need no detection. Undefined for any other text, and for a large one.
 */
export function* readPlainTable(text: string, reading: Reading): Steps<ParsedGraph | undefined> {
  if (text.length >= LARGE_TEXT || !startsWithHeader(text)) return undefined;
  const isHeaded = (rows: Row[]): unknown => findHeader(rows.slice(0, 1), reading.keys) ?? namesParents(rows);
  const delimiter = detectDelimiter(text, isHeaded, reading.format);
  const rows = delimiter === SPACES ? [] : sample(text, delimiter);
  const header = findHeader(rows, reading.keys);
  if (header?.index === 0)
    return yield* readBelowHeader(yield* splitTable(tableText(text), delimiter, () => 0), header, reading);
  if (header || !namesParents(rows) || databaseColumns(rows[0].cells)) return undefined;
  return yield* readTreeTable(yield* splitTable(tableText(text), delimiter, () => -1), reading);
}
