// Finds nodes by text, and ranks them.

import { NODE_STATE_FIELDS } from '../../core/plugin-helpers.js';
import type { LiveNode } from '../../graph/types.js';

/** These say how a node is drawn, and nobody looks for a node by them. */
const LOOK_FIELDS = new Set(['color', 'val', 'shape']);
const MAX_FIELD_LENGTH = 1000;
/** Letters that Unicode does not split into a base and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ...{ ß: 'ss', æ: 'ae', œ: 'oe', þ: 'th', ø: 'o', ł: 'l', đ: 'd', ð: 'd', ħ: 'h', ı: 'i', ς: 'σ' },
  '’': "'",
};
const ODD_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');
/** Accents, and the optional vowel points of Hebrew and Arabic. The marks of other scripts are part of the spelling. */
const ACCENT = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u0652]/g;

/** How well one word of the query fits a node. */
const Score = { inField: 1, startsFieldWord: 2, inName: 3, isField: 4, startsNameWord: 5, startsName: 6, isName: 1000 };

/** Removes case and accents. */
export function fold(text: string): string {
  if (!/[\u0080-\uffff]/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENT, '')
    .replace(ODD_LETTER, (letter) => PLAIN_LETTERS[letter]);
}

export const wordsOf = (query: string): string[] => fold(query).split(/\s+/).filter(Boolean);

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.filter((item) => typeof item !== 'object').join('\n');
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

/** The fields that are searched, as names and texts. */
export function searchedFields(node: LiveNode): [field: string, text: string][] {
  const fields: [string, string][] = [];
  for (const field in node) {
    const text = !NODE_STATE_FIELDS.has(field) && !LOOK_FIELDS.has(field) && textOf(node[field]);
    if (text) fields.push([field, text.slice(0, MAX_FIELD_LENGTH)]);
  }
  return fields;
}

/** Whether a letter or a digit of folded text stands at `at`. */
function isWordCharacter(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code > 127 || (code >= 97 && code <= 122) || (code >= 48 && code <= 57);
}

function scoreInName(name: string, word: string): number {
  let at = name.indexOf(word);
  if (at <= 0) return at ? 0 : Score.startsName;
  for (; at > 0; at = name.indexOf(word, at + 1)) if (!isWordCharacter(name, at - 1)) return Score.startsNameWord;
  return Score.inName;
}

/** `fields` has a line feed before and after each value. */
function scoreInFields(fields: string, word: string): number {
  let score = 0;
  for (let at = fields.indexOf(word); at > 0; at = fields.indexOf(word, at + 1)) {
    if (fields[at - 1] === '\n' && fields[at + word.length] === '\n') return Score.isField;
    score = Math.max(score, isWordCharacter(fields, at - 1) ? Score.inField : Score.startsFieldWord);
  }
  return score;
}

export interface Matches {
  /** The indices of all nodes that hold every word. */
  all: Uint32Array;
  /** The best of them, in order. */
  best: number[];
}

export interface Query {
  text: string;
  limit: number;
  visible: Uint8Array;
  /** Of equally good matches, the more important comes first. */
  importance(index: number): number;
}

/** The folded text of each node. Scanning it is fast enough that an inverted index would not repay its memory. */
export class SearchIndex {
  readonly #names: string[] = [];
  readonly #fields: string[] = [];

  /** Indexes the nodes after those that it has, up to `count` of them. Returns whether it now has all. */
  extend(nodes: readonly LiveNode[], nameOf: (node: LiveNode) => string, count = Infinity): boolean {
    const end = Math.min(nodes.length, this.#names.length + count);
    for (let i = this.#names.length; i < end; i++) {
      const name = nameOf(nodes[i]);
      const texts = [''];
      for (const [, text] of searchedFields(nodes[i])) if (text !== name) texts.push(text);
      texts.push('');
      this.#names.push(fold(name));
      this.#fields.push(fold(texts.join('\n')));
    }
    return end === nodes.length;
  }

  find({ text, limit, visible, importance }: Query): Matches {
    const words = wordsOf(text);
    const phrase = words.join(' ');
    const all = new Uint32Array(words.length && this.#names.length);
    const best: { index: number; rank: number }[] = [];
    let [count, worst] = [0, -1];
    for (let index = 0; index < all.length; index++) {
      const score = visible[index] && this.#score(index, words, phrase);
      if (!score) continue;
      all[count++] = index;
      if (score + 1 <= worst) continue;
      // The fraction breaks ties: by importance, and then in favour of the shorter name.
      const rank = score + 1 - 1 / (1 + importance(index) + 1 / (1 + this.#names[index].length));
      if (rank <= worst) continue;
      best.splice(best.findLastIndex((other) => other.rank >= rank) + 1, 0, { index, rank });
      if (best.length > limit) best.pop();
      if (best.length === limit) worst = best[limit - 1].rank;
    }
    return { all: all.subarray(0, count), best: best.map(({ index }) => index) };
  }

  /** 0 unless every word is found. */
  #score(index: number, words: string[], phrase: string): number {
    const name = this.#names[index];
    let total = 0;
    for (let i = 0; i < words.length; i++) {
      let score = scoreInName(name, words[i]);
      if (score < Score.isField) score = Math.max(score, scoreInFields(this.#fields[index], words[i]));
      if (!score) return 0;
      total += score;
    }
    return name === phrase ? total + Score.isName : total;
  }
}
