// How well a field suits a role, such as a node's name or a link's width, by its name and its values.

import type { FieldSummary } from './field-summary.js';
import type { Summary } from './summary.js';

// A field's name counts by its last word, so `display_name` and `fullName` are names. Earlier words are better.
const NAME_WORDS = 'name label title caption text username login handle symbol'.split(' ');
const LINK_NAME_WORDS = 'name label text relation relationship predicate rel type interaction title'.split(' ');
const CATEGORY_WORDS = (
  'group category type kind class community cluster labels team department party club role layer module package ' +
  'relation relationship interaction status country region genre gender'
).split(' ');
export const SIZE_WORDS =
  'val size value weight count population score importance total amount degree centrality'.split(' ');
export const WIDTH_WORDS = 'weight value count strength amount flow volume score size'.split(' ');
/** Numbers whose sign tells two kinds of link apart. */
const SIGNED_WORDS = [...WIDTH_WORDS, ...'sign correlation rating sentiment polarity effect balance'.split(' ')];
/** Numbers that measure no amount. */
const NO_AMOUNT =
  /^(id|index|key|code|zip|year|date|time|timestamp|start|end|born|rank|order|level|depth|[xyz]|lat|latitude|lon|lng|long|longitude|width|height)$/;
/** Fields that say how something is drawn. */
const LOOK =
  /^(color|colour|fillcolor|fontcolor|fontname|fontsize|fill|stroke|shape|style|dash|visible|hidden|directed|dir|arrows|arrowhead|arrowtail|penwidth|opacity|image|icon|url|pos|[rgb]|isGroup|shapeName|nodeShape|borderColor|textColor)_?$/;

export function fieldOf(fields: readonly FieldSummary[], wanted: unknown): FieldSummary | undefined {
  return fields.find(({ name }) => name === wanted);
}

function wordOf({ name }: FieldSummary): string {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+/gu);
  return words?.at(-1) ?? '';
}

/** From 1 for the first of `words`, down towards 0; and 0 for a name that is none of them. A whole name beats a part. */
export function nameScore(field: FieldSummary, words: readonly string[]): number {
  const place = words.indexOf(wordOf(field));
  return place < 0 ? 0 : (1 - place / (2 * words.length)) * (field.name.toLowerCase() === words[place] ? 1 : 0.7);
}

/** The field with the highest score above 0. `kept` stays for as long as it scores at all. */
export function best(
  fields: readonly FieldSummary[],
  score: (field: FieldSummary) => number,
  kept?: string,
): string | undefined {
  const fitting = fields.filter((field) => !LOOK.test(field.name) && score(field) > 0);
  return (fitting.find(({ name }) => name === kept) ?? fitting.sort((a, b) => score(b) - score(a))[0])?.name;
}

/** A name is short and mostly unique. Without a telling field name, it must beat the ids. */
export function textScore(field: FieldSummary, { id }: Summary): number {
  const { coverage, distinct, count, readable, meanLength } = field;
  const named = nameScore(field, NAME_WORDS);
  if (coverage < 0.5 || (named ? meanLength > 200 : meanLength > 60)) return 0;
  if (named) return distinct < count / 4 ? 0 : 1 + named + readable + coverage + distinct / count;
  const isUnique = readable > 0.8 && distinct > 0.6 * count && !nameScore(field, CATEGORY_WORDS);
  return isUnique && (!id || id.readable < 0.5 || id.meanLength < 2) ? coverage - meanLength / 200 : 0;
}

/** A handful of values that repeat. Numbers count only if their name says so, or if linked nodes tend to share them. */
export function categoryScore(field: FieldSummary): number {
  const { coverage, distinct, count, numeric, whole, readable, meanLength, topShare, assortativity } = field;
  const named = nameScore(field, CATEGORY_WORDS);
  const isTelling = named > 0 || assortativity > 0.2;
  const repeats = named ? distinct < count : distinct <= count / 2;
  const fits = distinct <= 12 || (isTelling && topShare >= 0.5 && distinct <= count / 4);
  if (distinct < 2 || !repeats || !fits || coverage < (named ? 0.25 : 0.6) || meanLength > 40) return 0;
  const isAmount = wordOf(field) !== 'value' && nameScore(field, SIZE_WORDS) > 0;
  if (numeric > 0.9 && (!whole || !isTelling || isAmount)) return 0;
  return (
    1 + 2 * named + 2 * Math.max(0, assortativity) + readable / 2 + coverage + topShare - (distinct === 2 ? 0.4 : 0)
  );
}

/** Amounts that differ and are never negative. Without a telling name, they must differ widely, and not be a numbering. */
export function amountScore(field: FieldSummary, words: readonly string[]): number {
  const { coverage, numeric, min, max, distinct, count, whole } = field;
  if (coverage < 0.5 || numeric < 0.95 || min < 0 || min >= max || NO_AMOUNT.test(wordOf(field))) return 0;
  const named = nameScore(field, words);
  const isNumbering = whole && max - min < 1.2 * distinct;
  return named ? 1 + named : !isNumbering && max >= 3 * min && distinct >= Math.min(10, count / 2) ? coverage : 0;
}

export function signedScore(field: FieldSummary): number {
  const { coverage, numeric, min, max } = field;
  return coverage >= 0.5 && numeric >= 0.95 && min < 0 && min < max ? nameScore(field, SIGNED_WORDS) : 0;
}

export function linkNameScore(field: FieldSummary): number {
  return field.readable > 0.5 || field.name === 'name' ? nameScore(field, LINK_NAME_WORDS) : 0;
}
