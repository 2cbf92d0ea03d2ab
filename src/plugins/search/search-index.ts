// Finds nodes by text, and ranks them.

import { NODE_STATE_FIELDS, type LiveNode } from '../../plugin.js';

/** These say how a node is drawn, and nobody looks for a node by them. */
const LOOK_FIELDS = new Set(['color', 'val', 'shape', 'nodeShape', 'borderColor', 'textColor', 'textAlign']);
const MAX_FIELD_LENGTH = 1000;
const MAX_DEPTH = 4;
const BLOCK_SIZE = 2000;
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

/** The items of a list may be the rows of a card, and those its cells. */
function textOf(value: unknown, depth = 0): string {
  if (Array.isArray(value)) {
    const parts =
      depth < MAX_DEPTH ? value.map((item) => textOf(item?.cells ?? item?.rows ?? item?.text ?? item, depth + 1)) : [];
    return parts.filter(Boolean).join(depth ? ' ' : '\n');
  }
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

/** The folded text of some nodes: for each its name and then its fields, with a line feed before and after each. */
interface Block {
  text: string;
  /** The index of the first node. */
  first: number;
  /** By node, where its name starts and ends. `start` has a last entry for the end of the text. */
  start: Uint32Array;
  nameEnd: Uint32Array;
}

function scoreAt({ text, start, nameEnd }: Block, node: number, at: number, length: number): number {
  if (at === start[node]) return Score.startsName;
  const startsWord = !isWordCharacter(text, at - 1);
  if (at < nameEnd[node]) return startsWord ? Score.startsNameWord : Score.inName;
  if (!startsWord) return Score.inField;
  return text[at - 1] === '\n' && text[at + length] === '\n' ? Score.isField : Score.startsFieldWord;
}

/** Writes each node's best score for one word. */
function scoreWord(block: Block, word: string, scores: Uint8Array): void {
  const { text, first, start } = block;
  for (let node = 0, at = text.indexOf(word); at >= 0;) {
    while (at >= start[node + 1]) node++;
    const score = scoreAt(block, node, at, word.length);
    if (score > scores[first + node]) scores[first + node] = score;
    // Nothing later in a node can beat these.
    at = text.indexOf(word, score >= Score.isField ? start[node + 1] : at + 1);
  }
}

/** The text of all nodes, in a few long strings. Scanning these is so fast that an inverted index would not pay. */
export class SearchIndex {
  readonly #blocks: Block[] = [];
  #size = 0;

  /** Indexes the nodes after those that it has, up to `count` of them. Returns whether it now has all. */
  extend(nodes: readonly LiveNode[], nameOf: (node: LiveNode) => string, count = Infinity): boolean {
    const end = Math.min(nodes.length, this.#size + count);
    while (this.#size < end) this.#addBlock(nodes.slice(this.#size, Math.min(end, this.#size + BLOCK_SIZE)), nameOf);
    return end === nodes.length;
  }

  find({ text, limit, visible, importance }: Query): Matches {
    const words = wordsOf(text);
    const phrase = words.join(' ');
    const totals = this.#score(words);
    const all = new Uint32Array(this.#size);
    const best: { index: number; rank: number }[] = [];
    let count = 0;
    let worst = -1;
    for (const { text, first, start, nameEnd } of this.#blocks) {
      for (let node = 0; node < nameEnd.length; node++) {
        const index = first + node;
        if (!totals[index] || !visible[index]) continue;
        all[count++] = index;
        const length = nameEnd[node] - start[node];
        const score =
          totals[index] + (length === phrase.length && text.startsWith(phrase, start[node]) ? Score.isName : 0);
        if (score + 1 <= worst) continue;
        // The fraction breaks ties: by importance, and then in favour of the shorter name.
        const rank = score + 1 - 1 / (1 + importance(index) + 1 / (1 + length));
        if (rank <= worst) continue;
        let place = best.length;
        while (place && best[place - 1].rank < rank) place--;
        best.splice(place, 0, { index, rank });
        if (best.length > limit) best.pop();
        if (best.length === limit) worst = best[limit - 1].rank;
      }
    }
    return { all: all.subarray(0, count), best: best.map(({ index }) => index) };
  }

  #addBlock(nodes: readonly LiveNode[], nameOf: (node: LiveNode) => string): void {
    const [start, nameEnd] = [new Uint32Array(nodes.length + 1).fill(1), new Uint32Array(nodes.length)];
    const entries = nodes.map((node, i) => {
      const name = nameOf(node);
      let fields = '';
      for (const [, text] of searchedFields(node)) if (text !== name) fields += `\n${text}`;
      const folded = fold(name);
      const entry = folded + fold(fields);
      nameEnd[i] = start[i] + folded.length;
      start[i + 1] = start[i] + entry.length + 1;
      return entry;
    });
    this.#blocks.push({ text: ['', ...entries, ''].join('\n'), first: this.#size, start, nameEnd });
    this.#size += nodes.length;
  }

  /** By node, the sum of the words' scores. It is 0 unless every word is found. */
  #score(words: readonly string[]): Uint16Array {
    const [totals, scores] = [new Uint16Array(this.#size), new Uint8Array(this.#size)];
    words.forEach((word, place) => {
      scores.fill(0);
      for (const block of this.#blocks) scoreWord(block, word, scores);
      for (let i = 0; i < totals.length; i++)
        totals[i] = scores[i] && (totals[i] || !place) ? totals[i] + scores[i] : 0;
    });
    return totals;
  }
}
