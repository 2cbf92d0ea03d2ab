// What stands in `@{ }` is YAML: a flow mapping if it is on one line, and otherwise a block mapping.

import type { Scanner } from './scanner.js';

const GAP = /(?:[\s,]|#[^\n}]*|%%.*)*/y;
const KEY = /["']?([\w-]+)["']?[ \t]*:/y;
const DOUBLE_QUOTED = /\s*"((?:\\[^]|[^"\\])*)"/y;
const SINGLE_QUOTED = /\s*'((?:''|[^'])*)'/y;
const BLOCK_HEADER = /([|>])[+\-\d]{0,2}[ \t\r]*(?:#.*\r?)?(?=\n)/y;
const IN_FLOW = /\[[^\]\n]*\]|[^,}\n]*/y;
/** Here a comma is text, unless another key follows it. */
const IN_BLOCK = /(?:(?!,[ \t]*[\w-]+:\s)[^}\n])*/y;
const ESCAPES: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '',
  _: '\xa0',
  '"': '"',
  '\\': '\\',
  '/': '/',
  ' ': ' ',
};

function unescape(text: string): string {
  return text.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[^])/g, (whole, escape: string) =>
    escape.length > 1 ? String.fromCodePoint(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? whole),
  );
}

/** A line's end is a space, and an empty line a line's end. */
function fold(text: string): string {
  const lines = text.split('\n').map((line) => line.trim());
  return lines.join('\n').replace(/\n+/g, (breaks) => breaks.slice(1) || ' ');
}

/** The lines that follow, as long as they are indented further than their key. */
function continuation(scanner: Scanner, indent: number, canBeKey: boolean): string {
  const line = new RegExp(
    `\\s*\\n[ \\t]{${indent + 1},}(?=[^\\s}])${canBeKey ? '(?![\\w-]+:\\s|#)' : ''}[^}\\n]*`,
    'y',
  );
  let text = '';
  for (let match; (match = scanner.take(line));) text += match[0];
  return text;
}

function readValue(scanner: Scanner, indent: number | undefined): string {
  // Mermaid keeps the line ends in double quotes, where YAML would fold them.
  const double = scanner.take(DOUBLE_QUOTED)?.[1];
  if (double !== undefined) return unescape(double);
  const single = scanner.take(SINGLE_QUOTED)?.[1];
  if (single !== undefined) return fold(single.replaceAll("''", "'"));
  if (indent === undefined) return scanner.take(IN_FLOW)![0].trim();
  const style = scanner.take(BLOCK_HEADER)?.[1];
  if (style) {
    const lines = continuation(scanner, indent, false).trim();
    return style === '>' ? fold(lines) : lines;
  }
  const plain = scanner.take(IN_BLOCK)![0].replace(/[ \t]#[^]*/, '') + continuation(scanner, indent, true);
  return fold(plain.trim()).replace(/,$/, '');
}

/** The pairs in `@{ shape: diam, label: "Paid?" }`, if that follows. */
export function readMetadata(scanner: Scanner): Map<string, string> | undefined {
  if (!scanner.take(/@\{/y)) return undefined;
  const pairs = new Map<string, string>();
  let indent: number | undefined;
  for (;;) {
    const gap = scanner.take(GAP)![0];
    if (scanner.take(/\}/y)) return pairs;
    if (gap.includes('\n')) indent = gap.length - gap.lastIndexOf('\n') - 1;
    const [, name] = scanner.expect(KEY, 'a property or "}"');
    pairs.set(name, readValue(scanner, indent));
  }
}
