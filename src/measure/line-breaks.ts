// Where text may break, and how a diagram breaks it. Lengths are in multiples of the font size.

/** A word is parted, at `_` and the like, only if it is this much wider than a line. */
const LONG_WORD = 1.5;
/** Only a run this long with no natural break, such as a key in hexadecimal, is cut between any two letters. */
const LONGEST_RUN = 48;
/** A line that its author has ended may be this much wider than others. Any other may be a little wider too. */
const SLACK = { authored: 2.5, single: 1.25 };
/** A long paragraph gets longer lines, so that it stays about three times as wide as high. */
const WIDENING = { perArea: 4, most: 40 };
const NO_SPACES = /[\u0e00-\u109f\u1780-\u17ff\u2e80-\ua4cf\uf900-\ufaff\uff00-\uffef\u{20000}-\u{3ffff}]/u;

const segmenters: Partial<Record<'word' | 'grapheme', Intl.Segmenter>> = {};

/** The offsets at which `text` may be cut. A line never starts with punctuation. */
export function breaksIn(text: string, granularity: 'word' | 'grapheme'): number[] {
  const segmenter = (segmenters[granularity] ??= new Intl.Segmenter(undefined, { granularity }));
  return [...segmenter.segment(text)]
    .filter(({ index, segment }) => index && (granularity === 'grapheme' || !/^[^\P{P}\p{Ps}\p{Pi}]/u.test(segment)))
    .map(({ index }) => index);
}

/** The segmenter's time grows with the square of the length in some engines, so it gets the text in parts. */
function cutBy(text: string, granularity: 'word' | 'grapheme'): string[] {
  return (text.match(/[^]{1,500}/gu) ?? []).flatMap((part) =>
    [0, ...breaksIn(part, granularity)].map((start, i, starts) => part.slice(start, starts[i + 1])),
  );
}

/** `width` is where lines break. Unless it `isExact`, they may be longer where that reads better. */
export interface Wrapping {
  width: number;
  isExact?: boolean;
  /** Fills each line, as prose does. Otherwise the lines of a paragraph are about equally long. */
  fills?: boolean;
  measure(line: string): number;
}

/** The parts between which a line may end, each with the spaces that follow it. */
function piecesOf(paragraph: string, { width, isExact, measure }: Wrapping): string[] {
  return paragraph.split(/(?<=\S[ \u3000]+)(?=\S)/).flatMap((word) => {
    if (NO_SPACES.test(word)) return cutBy(word, 'word');
    if (word.length < width || measure(word.trimEnd()) <= (isExact ? 1 : LONG_WORD) * width) return word;
    return word
      .split(/(?<=[_./\\:,;&=(|-])(?=[\p{L}{[])|(?<=[_/])(?=\d)/u)
      .flatMap((run) => (measure(run) > Math.max(width, LONGEST_RUN) ? cutBy(run, 'grapheme') : run));
  });
}

/** Into as few lines as fit. */
function breakParagraph(paragraph: string, wrapping: Wrapping): string[] {
  const { width, measure } = wrapping;
  const pieces = piecesOf(paragraph, wrapping);
  const space = measure(' ');
  const widths = pieces.map(measure);
  const fill = (room: number): string[] => {
    const lines: string[] = [];
    let used = Infinity;
    pieces.forEach((piece, i) => {
      const fits = used + widths[i] <= room + (piece.endsWith(' ') ? space : 0);
      used = widths[i] + (fits ? used : 0);
      lines.push((fits ? lines.pop() : '') + piece);
    });
    return lines;
  };
  const { length } = fill(width);
  let [tooNarrow, enough] = [wrapping.fills ? width : 0, width];
  while (enough - tooNarrow > 0.25) {
    const middle = (tooNarrow + enough) / 2;
    if (fill(middle).length > length) tooNarrow = middle;
    else enough = middle;
  }
  return fill(enough).map((line) => line.trimEnd());
}

/** For each line that the author wrote, the lines that it takes. Nothing is left out, and indents are kept. */
export function breakWhole(text: string, wrapping: Wrapping): string[][] {
  const { width, isExact, measure } = wrapping;
  const paragraphs = text.replaceAll('\t', '    ').split(/\r\n?|\n/);
  const slack = isExact ? 1 : paragraphs.length > 1 ? SLACK.authored : SLACK.single;
  return paragraphs.map((given) => {
    const paragraph = given.trimEnd();
    const length = measure(paragraph);
    if (length <= slack * width) return [paragraph];
    const widened = isExact ? 0 : Math.min(Math.sqrt(WIDENING.perArea * length), WIDENING.most);
    return breakParagraph(paragraph, { ...wrapping, width: Math.max(width, widened) });
  });
}
