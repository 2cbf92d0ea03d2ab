import { GraphError } from '../../errors.js';
import { isPause, type Steps } from '../../steps.js';
import { MAX_DEPTH } from '../limits.js';
import { expected, lineAt } from '../syntax-error.js';

const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[\w.+-]+|[^ \t\r\n]/g;

function isScalar(token: string): boolean {
  try {
    JSON.parse(token);
    return true;
  } catch {
    return /^(NaN|-?Infinity)$/.test(token);
  }
}

/** Walks the grammar to the first fault: engines word their errors as they like, and often give no position. */
export function* locateFault(text: string): Steps<GraphError | undefined> {
  const tokens = new RegExp(TOKEN);
  const closers: string[] = [];
  let wanted: 'a value' | 'a name in double quotes' | '":"' | 'more' = 'a value';
  let justOpened = false;
  for (let count = 0; ; count++) {
    const match = tokens.exec(text);
    const token = match?.[0] ?? '';
    const closer = closers.at(-1);
    const mayClose: boolean = wanted === 'more' || justOpened;
    justOpened = false;
    if (mayClose && token === (closer ?? '')) {
      if (!closers.pop()) return undefined;
      wanted = 'more';
    } else if (wanted === 'more' && closer && token === ',') {
      wanted = closer === '}' ? 'a name in double quotes' : 'a value';
    } else if (wanted === 'a value' && (token === '{' || token === '[')) {
      if (closers.push(token === '{' ? '}' : ']') > MAX_DEPTH) {
        const place = `line ${lineAt(text, match!.index)}, column ${match!.index - text.lastIndexOf('\n', match!.index)}`;
        return new GraphError('too-large', `There are more than ${MAX_DEPTH} levels of nesting, at ${place}.`);
      }
      wanted = token === '{' ? 'a name in double quotes' : 'a value';
      justOpened = true;
    } else if (wanted === 'a value' && isScalar(token)) wanted = 'more';
    else if (wanted === 'a name in double quotes' && token[0] === '"' && isScalar(token)) wanted = '":"';
    else if (wanted === '":"' && token === ':') wanted = 'a value';
    else {
      const what = wanted !== 'more' ? wanted : closer ? `"," or "${closer}"` : 'the end of the JSON';
      const cutOff = !match || (closer && tokens.lastIndex === text.length && !/^[\]}]/.test(token));
      return expected(text, match?.index ?? Infinity, what, cutOff ? undefined : token);
    }
    if (isPause(count)) yield;
  }
}
