import { SaxesParser } from 'saxes';
import { GraphError } from '../../errors.js';
import { checkLimit, MAX_DEPTH, MAX_ENTITY_TEXT } from '../limits.js';
import { type Steps } from '../../steps.js';
import { STEP_SIZE } from '../bytes.js';
import { errorOnLine, lineAt } from '../syntax-error.js';
import { decodeEntities, ENTITIES } from '../markup.js';

export interface XmlElement {
  /** Without its namespace prefix: real files get their namespaces wrong. */
  name: string;
  attributes: Record<string, string | undefined>;
  /** Its text up to its first child, complete once it closes. */
  text: string;
  line: number;
  parent?: XmlElement;
}

export interface XmlVisitor {
  open(element: XmlElement): void;
  close(element: XmlElement): void;
}

const PLAIN_ENTITY = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"<]*)"|'([^'<]*)')/g;

export function required({ name, attributes, line }: XmlElement, attribute: string): string {
  const value = attributes[attribute];
  if (value === undefined) throw errorOnLine(line, `<${name}> lacks the attribute "${attribute}".`);
  return value;
}

/** Only entities that stand for plain text count. Those that name a file or another entity stay undefined. */
function defineEntities(parser: SaxesParser, doctype: string): void {
  let expanded = 0;
  for (const [, name, double, single] of doctype.matchAll(PLAIN_ENTITY)) {
    if (/&(?!#|(amp|lt|gt|quot|apos);)/.test(double ?? single)) continue;
    const value = decodeEntities(double ?? single);
    const get = (): string => {
      checkLimit((expanded += value.length), MAX_ENTITY_TEXT, 'characters in XML entities');
      return value;
    };
    Object.defineProperty(parser.ENTITIES, name, { get, configurable: true });
  }
}

function explain(error: Error, ended: boolean): string {
  const problem = error.message.replace(/^\d+:\d+: |\.$/g, '');
  if (ended) return `The XML ends too soon (${problem}). Is the file cut off?`;
  if (problem === 'undefined entity')
    return 'An entity is not defined as plain text in the file, so it is not expanded.';
  return `The XML is not well-formed: ${problem}.`;
}

/** Streams a document past `visitor`, so that no tree is built. */
export function* walkXml(source: string, root: string, visitor: XmlVisitor): Steps {
  // Blank lines above the declaration are not well-formed, but are common.
  const text = source.trimStart();
  let at = 0;
  function* pieces(): Generator<string> {
    for (; at < text.length; at += STEP_SIZE) yield text.slice(at, at + STEP_SIZE);
  }
  const steps = walkPieces(pieces(), root, visitor, lineAt(source, source.length - text.length) - 1);
  while (!steps.next().done) yield at / text.length;
}

/** As `walkXml`, for a document that arrives in pieces. */
export function* walkPieces(pieces: Iterable<string>, root: string, visitor: XmlVisitor, linesAbove = 0): Steps {
  const parser = new SaxesParser();
  Object.assign(parser.ENTITIES, Object.fromEntries(ENTITIES));
  let current: XmlElement | undefined;
  let depth = 0;
  let takesText = false;
  let ended = false;

  const addText = (content: string): void => {
    if (takesText) current!.text += content;
  };
  parser.on('doctype', (doctype) => defineEntities(parser, doctype));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    if (!current && name !== root) throw new GraphError('unknown-format', `The root is <${name}>, not <${root}>.`);
    takesText = true;
    checkLimit(++depth, MAX_DEPTH, 'levels of nesting');
    current = { name, attributes: tag.attributes, text: '', line: parser.line + linesAbove, parent: current };
    visitor.open(current);
  });
  parser.on('closetag', () => {
    visitor.close(current!);
    current = current!.parent;
    depth--;
    // The space between a million children would otherwise pile up.
    takesText = false;
  });
  parser.on('error', (error) => {
    throw errorOnLine(parser.line + linesAbove, explain(error, ended));
  });
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at += STEP_SIZE) {
      parser.write(piece.slice(at, at + STEP_SIZE));
      yield;
    }
  }
  ended = true;
  parser.close();
}
