// Node's `parseArgs` is not used: it has no flag whose value may be left out, and refuses values such as `-30`.

import { describe } from '../errors.js';
import type { Fields } from '../graph/types.js';
import { ATTRIBUTES, type Attribute } from './package.js';
import { suggest } from './suggest.js';

/** The command was called wrongly. */
export class UsageError extends Error {}

/** The command's own flags. They come before the attributes of the same name. */
export const FLAGS = {
  output: ['FILE', 'The file to write. Its extension chooses the format.'],
  to: ['FORMAT', 'The format to write, whatever the extension.'],
  nodes: ['FILE', 'A table of nodes, joined to the links by id.'],
  options: ['FILE', 'A JSON file of options, such as {"layout": "radial"}.'],
  state: ['FILE', 'What getState() gave.'],
  'nodes-output': ['FILE', 'With CSV, the file for the table of nodes.'],
  title: ['TEXT', 'The title of the picture or the page.'],
  scale: ['NUMBER', 'Enlarges the picture. By default 1 for SVG, and 2 for PNG.'],
  background: ['COLOR', 'A CSS colour, or transparent.'],
  open: ['', 'Shows the result, by default an interactive page.'],
  quiet: ['', 'Leaves out warnings and progress.'],
  version: ['', 'Prints the version.'],
  help: ['[WORD]', 'Explains the flags that have this word, or with `all` each one.'],
} as const;
const SHORT: Record<string, string | undefined> = {
  '-o': '--output',
  '-h': '--help',
  '-q': '--quiet',
  '-v': '--version',
};

export type Command = Partial<Record<keyof typeof FLAGS, string>> & {
  /** A path, a URL, or `-`. */
  input?: string;
  /** The attributes' texts, by the names of their options. */
  attributes: Fields;
};

type Arity = 'switch' | 'value' | 'optional';

function arityOf({ name, type: { text } }: Attribute): Arity {
  if (/^boolean( \| (undefined|\(\(.*|Menu.*))?$/.test(text)) return 'switch';
  return /^(collide|filters|highlight|positions)$/.test(name) ? 'optional' : 'value';
}

const ARITIES = new Map<string, Arity>([
  ...ATTRIBUTES.map((attribute) => [attribute.name, arityOf(attribute)] as const),
  ...Object.entries(FLAGS).map(
    ([name, [value]]) => [name, !value ? 'switch' : name === 'help' ? 'optional' : 'value'] as const,
  ),
]);

function unknownFlag(word: string): UsageError {
  const [, not = '', name] = /^-*(no-)?(.*)/s.exec(word)!;
  const meant = /^-T/.test(word) ? 'to' : suggest(name, [...ARITIES.keys()]);
  return new UsageError(`There is no flag ${word}. ${meant ? `Did you mean --${not}${meant}?` : 'See --help.'}`);
}

const isFlag = (word: string): boolean => /^-[^\d.]/.test(word);

export function readCommand(given: readonly string[]): Command {
  const command: Command = { attributes: {} };
  const words = [...given];
  const inputs: string[] = [];
  for (let word; (word = words.shift()) !== undefined;) {
    if (word === '--') inputs.push(...words.splice(0));
    else if (!isFlag(word)) inputs.push(word);
    else {
      const [, flag, joined] = /^([^=]*)(?:=(.*))?$/s.exec(word)!;
      const [, not, name = ''] = /^--(no-)?(.*)/s.exec(SHORT[flag] ?? flag) ?? [];
      const arity = ARITIES.get(name);
      if (!arity || (not && (arity === 'value' || name in FLAGS))) throw unknownFlag(flag);
      const [next] = words;
      const hasNext = next !== undefined && !isFlag(next) && !not && joined === undefined;
      // Before the input has been named, a word that looks like a file is the input.
      const isInput = !inputs.length && /^-$|[./]/.test(next) && Number.isNaN(+next);
      const takesNext = hasNext && (arity === 'switch' ? /^(true|false)$/.test(next) : arity === 'value' || !isInput);
      const value = not ? 'false' : takesNext ? words.shift() : joined;
      if (value === undefined && arity === 'value') throw new UsageError(`${flag} needs a value.`);
      if (arity === 'switch' && !/^(true|false)$/.test(value ?? 'true'))
        throw new UsageError(`${flag} takes true or false, not ${describe(value)}.`);
      if (!Object.hasOwn(FLAGS, name))
        command.attributes[ATTRIBUTES.find((other) => other.name === name)!.fieldName] = value ?? '';
      else
        command[name as keyof typeof FLAGS] =
          arity !== 'switch' ? (value ?? '') : value === 'false' ? undefined : 'true';
    }
  }
  if (inputs.length > 1) {
    const hint = 'Name the output with -o, and a table of nodes with --nodes.';
    throw new UsageError(`It reads one graph, but was given ${inputs.map(describe).join(' and ')}. ${hint}`);
  }
  return { ...command, input: inputs[0] };
}
