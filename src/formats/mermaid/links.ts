import { labelText, type Scanner } from './scanner.js';

/** What stands between two sets of nodes. */
export interface Connector {
  id?: string;
  label?: string;
  stroke: 'normal' | 'thick' | 'dotted' | 'invisible';
  /** The marker at each end. */
  atStart?: string;
  atEnd?: string;
  /** The least number of ranks that it spans. */
  length: number;
}

const MARKERS: Record<string, string> = { '<': 'arrow', '>': 'arrow', o: 'dot', x: 'cross' };
/** Mermaid's own limit. */
const MAX_LENGTH = 10;

const LINK_ID = /([^\s@"[({|]+)@(?=[xo<]?[-=~])/y;
const WHOLE = /[xo<]?(?:--+[-xo>]|==+[=xo>]|-?\.+-[xo>]?|~~~+)/y;
const OPENING = /[xo<]?(--|==|-\.)/y;
/** For each opening, a text and the rest of the link. */
const CLOSINGS: Record<string, RegExp> = {
  '--': /([^]*?)(--+[-xo>])/y,
  '==': /([^]*?)(==+[=xo>])/y,
  '-.': /([^]*?)(-?(?<!\.)\.+-[xo>]?)/y,
};

/** Reads `-->`, `-. text .->`, `e1@==>|text|` and the like, if one follows. */
export function readConnector(scanner: Scanner): Connector | undefined {
  const id = scanner.take(/(?![xo<]?[-=~.]{2})/y) ? scanner.take(LINK_ID)?.[1] : undefined;
  let line = scanner.take(WHOLE)?.[0];
  let last = line;
  let label: string | undefined;
  if (!line) {
    const opening = scanner.take(OPENING);
    if (!opening) return undefined;
    const quoted = scanner.quoted() ?? '';
    const [, text, closing] = scanner.expect(
      CLOSINGS[opening[1]],
      `the rest of the link that starts with "${opening[0]}"`,
    );
    [line, last, label] = [opening[0] + closing, closing, quoted + text];
  }
  if (scanner.take(/\|/y)) {
    label = (scanner.quoted() ?? '') + scanner.expect(/([^|]*)\|/y, `a link's text and "|"`)[1];
  }
  return {
    id,
    label: label && labelText(label),
    stroke: line.includes('~') ? 'invisible' : line.includes('=') ? 'thick' : line.includes('.') ? 'dotted' : 'normal',
    atStart: MARKERS[line[0]],
    atEnd: MARKERS[line.at(-1)!],
    length: Math.min(/\.+/.exec(last!)?.[0].length ?? last!.replace(/^[xo<]/, '').length - 2, MAX_LENGTH),
  };
}
