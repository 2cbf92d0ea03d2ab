// The front matter and the directives above a diagram.

import { PREAMBLE } from './signature.js';

const FRONT_MATTER = /^---[ \t\r]*\n([^]*?)\n[ \t]*---/;

/** Where a diagram's first keyword is. */
export function startOfDiagram(text: string): number {
  let at = (PREAMBLE.lastIndex = 0);
  while (PREAMBLE.test(text)) at = PREAMBLE.lastIndex;
  return at;
}

/** The `title` at the top level of the front matter. */
export function titleIn(preamble: string): string | undefined {
  const yaml = FRONT_MATTER.exec(preamble.trimStart())?.[1] ?? '';
  const indent = /^([ \t]*)[^\s#]/m.exec(yaml)?.[1] ?? '';
  const lines = yaml.split(/\r?\n/);
  const at = lines.findIndex((line) => line.startsWith(`${indent}title:`));
  if (at < 0) return undefined;
  const end = lines.findIndex((line, i) => i > at && /\S/.test(line.slice(0, indent.length + 1)));
  const [first, ...rest] = lines.slice(at, end < 0 ? undefined : end).map((line) => line.trim());
  const value = first.slice('title:'.length).trim();
  if (/^[|>][+-]?$/.test(value)) return rest.join(value[0] === '|' ? '\n' : ' ').trim();
  const text = [value, ...rest.filter((line) => line[0] !== '#')].join(' ').trim();
  const [, double, single] = /^(?:"((?:\\.|[^"\\])*)"|'((?:''|[^'])*)')/.exec(text) ?? [];
  return double?.replaceAll('\\"', '"') ?? single?.replaceAll("''", "'") ?? text.replace(/ #.*/, '');
}

/** A setting that is one word, at any level of the front matter or of a directive. */
export function settingIn(preamble: string, name: string): string | undefined {
  return new RegExp(`\\b${name}["']?[ \\t]*:[ \\t]*["']?([\\w-]+)`).exec(preamble.replace(/%%(?!\{).*/g, ''))?.[1];
}
