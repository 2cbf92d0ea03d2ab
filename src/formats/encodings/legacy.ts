// Tells legacy encodings apart by how likely each one's reading of the bytes is as text in its languages.
// chardet and jschardet are not used: they always name a winner, however short the text, and are many times the size.

/** The natural logarithm of the likelihood of a word's bytes. */
type Model = (bytes: Uint8Array, text: string) => number;

export const WESTERN = 'Windows-1252';

const MAX_WORDS = 400;
const MAX_WORD_BYTES = 2000;
/** The winner must be e⁵, about 150 times, as likely as the next reading, and rest on this many bytes outside ASCII. */
const MIN_LEAD = 5;
const MIN_BYTES = 6;
const ASCII = Math.log(1 / 30);
const RANDOM_BYTE = Math.log(1 / 128);
const IMPLAUSIBLE = Math.log(1 / 100_000);
/** The head start that the commoner encodings have. */
const RARE = -3;
const ALL_CAPITALS = Math.log(1 / 8);
/** For a change of script or of letter case inside a word. */
const ODD_CHANGE = Math.log(1 / 200);

// Frequent characters of running text, names and places.
const KOREAN =
  '이다의는에을하한고가로기지사서은도를대정리자수시으있어구인나제국과그해전부것일적아연라성들상원여보장화주소동공조스경계용위우게학만개면되관문유선중산치신회발비분생내방무와세니물등할실통었미모러업교체진재안야명민간며단당요년거마금된오본했법합식없각였결영행때데력반설터려속운양현차종말형음술석바입역임않작히및건질표외강나까저심영호준박김최윤홍철희순숙혜은현승훈환광울천남북포청창충항트크프드레카코타파노네배백송권황매래른더름';
const SIMPLIFIED =
  '的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心她本前开但因只从想实日军者意无力它与长把机十民第公此已工使情明性知全三又关点正业外将两高间由问很最重并物手应战向头文体政美相见被利什二等产或新己制身果加西斯月话合回特代内信表化老给世位次度门任常先海通教儿原东声提立及比员解水名真论处走义各入几口认条平系气题活尔更别打女变四神总何电数安少报才结反受目太量再感建务做接必场件计管期市直德资命山金指克许统区保至队形社便空决治展马科司五基眼书非则听白却界达光放强即像难且权思王象完设式色路记南品住告类求据程北边死张该交规万取拉格望觉术领共确传师观清今切院让识候带导争运李刘陈杨黄赵吴周徐孙朱胡郭林罗郑梁谢宋唐韩冯邓曹彭曾肖田董袁京州省江河湖广深圳杭津苏武汉华伟芳娜敏静丽磊云龙宝玉城阳宁庆春红飞网络';
const TRADITIONAL =
  '這個們來為國說時會對於著過發後裡種經麼學現當沒動還進樣開從實軍無與長機關點業將兩間問並應戰頭體見產話內給門兒東聲員論處義幾認條氣題爾別變總電數報結務場計資許統區隊決馬書則聽卻達強難權設記類據邊張該規萬覺術領確傳師觀讓識帶導爭運劉陳楊黃趙吳孫羅鄭謝韓馮鄧廣蘇漢華偉靜麗雲龍寶陽寧慶紅飛網絡臺台灣雄桃園竹縣蔡';
const JAPANESE =
  '日一国会人年大十二本中長出三同時政事自行社見月分議後前民生連五発間対上部東者党地合市業内相方四定今回新場金員九入選立開手米力学問高代明実円関決子動京全目表戦経通外最言氏現理調体化田当八六約主題下首意法不来作性的要用制治度務強気小七成期公持野協取都和統以機平総加山思家話世受区領多県続進正安設保改数記院女初北午指権心界支第産結百派点教報済書府活原先共得解名交資予川向際査勝面委告軍文反元重近千考判認画海参売利組知案道信策集在件団別物側任引使求所次水半品昨論計死官増係感特情投示変打男基私各始島直両朝革価式確村提運終挙果西勢減台広容必応演電歳住争談能無再位置企真流格有疑口過局少放税検藤町常校料沢裁状工建語球営空職証土与急止送援供可役構木割聞身費付施切由説転食比難防補車優夫研収断井何南石足違消境神番規術護展態導鮮備宅害配副算視条幹独警宮究育席輸訪楽起万着乗店述残想線率病農州武声質念待試族象銀域助労例衛然早張映限親額監環験追審商葉義伝働形景落欧担好退準賞訴辺造英被株頭技低毎医復仕去姿味負閣韓渡失移差衆個門写評課末守若脳極種美岡影命含福蔵量望松非撃佐核観察整段横融型白深字答夜製票況音申様財港識注呼渉達阪古屋鈴橋伊斎林森池崎浜札幌仙戸郎太花';

/** `letters` are in the order of their frequency, which falls off about exponentially. */
function alphabet(letters: string): Model {
  const scale = letters.length / 3.3;
  return (_, text) => {
    let [score, last] = [/\p{Lu}{2}/u.test(text) ? ALL_CAPITALS : 0, ''];
    for (const character of text) {
      const lower = character.toLowerCase();
      const rank = letters.indexOf(lower);
      const kind = rank >= 0 ? (lower === character ? 'lower' : 'upper') : /[a-z]/.test(lower) ? 'latin' : '';
      if (character < '\x80') score += ASCII;
      else if (rank >= 0) score += -Math.log(scale) - rank / scale;
      else score += /[«»—–№“”„’…°\xa0]/.test(character) ? RANDOM_BYTE : IMPLAUSIBLE;
      if (last && kind && last !== kind && !(last === 'upper' && kind === 'lower')) score += ODD_CHANGE;
      last = kind;
    }
    return score;
  };
}

/** The national standards put their few thousand common characters in a block of their own, `first` to `last`. */
function ideographs(frequent: string, share: number, [first, last]: number[], trail: number, hasKana = false): Model {
  const known = new Set(frequent);
  return (bytes, text) => {
    let [score, at] = [0, 0];
    for (const character of text) {
      const isHalfWidth = /[\uff61-\uff9f]/.test(character) && bytes[at] !== 0x8e;
      if (character < '\x80') score += ASCII;
      else if (isHalfWidth) score += Math.log(1 / 300);
      else if (/[\u3041-\u30fc]/.test(character)) score += hasKana ? Math.log(0.4 / 110) : IMPLAUSIBLE;
      else if (/[\u3000-\u301f\uff01-\uff5e]/.test(character)) score += Math.log(0.05 / 60);
      else if (known.has(character)) score += Math.log(share / known.size);
      else if (bytes[at] >= first && bytes[at] <= last && bytes[at + 1] >= trail) score += Math.log(0.2 / 3000);
      else score += IMPLAUSIBLE - 2;
      at += character < '\x80' || isHalfWidth ? 1 : 2;
    }
    return score + ODD_CHANGE * (text.match(/[a-z]\P{ASCII}|\P{ASCII}(?=[a-z])/gu)?.length ?? 0);
  };
}

/** Windows-1252's euro sign, quotes and dashes, and Š, Œ and Ž. */
const WESTERN_MARKS = [0x80, 0x85, 0x8a, 0x8c, 0x8e, 0x91, 0x92, 0x93, 0x94, 0x96, 0x97, 0x99, 0x9a, 0x9c, 0x9e];

/** Languages in the Latin script have an accented letter here and there. */
const latin: Model = (bytes) =>
  bytes.reduce((score, byte, i) => {
    if (byte < 0x80) return score + ASCII;
    return (
      score +
      (byte >= 0xc0 ? ASCII : byte >= 0xa0 || WESTERN_MARKS.includes(byte) ? RANDOM_BYTE : IMPLAUSIBLE) +
      (bytes[i - 1] >= 0x80 ? -2.5 : 0)
    );
  }, 0);
const random: Model = (bytes) => bytes.length * RANDOM_BYTE;

const cyrillic = alphabet('оаеинрвстлкмдпуяігьыбзчйхжшцюфщэїєъёў');
/** Random bytes, which have no name, stand for every encoding that is not listed. */
const CANDIDATES: [encoding: string, model: Model, prior?: number][] = [
  [WESTERN, latin],
  ['', random],
  ['Windows-1251', cyrillic],
  ['KOI8-U', cyrillic],
  ['IBM866', cyrillic],
  ['Windows-1253', alphabet('αοιετνρσηκςπμλυάίέόγδήωθχύφώβξζψϊ'), RARE],
  ['Windows-1255', alphabet('יוהלארמתבנשםעדקחפכןסגטצזךףץ'), RARE],
  ['Windows-1256', alphabet('اليمونربتةدعهسفحقكأجصطشخإىضزثغذءئظآؤ'), RARE],
  ['Shift_JIS', ideographs(JAPANESE, 0.5, [0x88, 0x98], 0x40, true)],
  ['EUC-JP', ideographs(JAPANESE, 0.5, [0xb0, 0xcf], 0xa1, true)],
  ['GBK', ideographs(SIMPLIFIED, 0.7, [0xb0, 0xd7], 0xa1)],
  ['Big5', ideographs(SIMPLIFIED + TRADITIONAL, 0.8, [0xa4, 0xc6], 0x40)],
  ['EUC-KR', ideographs(KOREAN, 0.8, [0xb0, 0xc8], 0xa1)],
];

/** Distinct words that are not ASCII. No byte below 0x40 is part of a character in any candidate. */
function sampleWords(bytes: Uint8Array): Uint8Array[] {
  const words = new Map<string, Uint8Array>();
  for (let [start, at, isAscii] = [0, 0, true]; at <= bytes.length && words.size < MAX_WORDS; at++) {
    if (bytes[at] >= 0x40) {
      isAscii &&= bytes[at] < 0x80;
      continue;
    }
    if (!isAscii && at - start <= MAX_WORD_BYTES)
      words.set(bytes.subarray(start, at).join(), bytes.subarray(start, at));
    [start, isAscii] = [at + 1, true];
  }
  return [...words.values()];
}

function scoreOf([encoding, model, prior = 0]: (typeof CANDIDATES)[number], words: Uint8Array[]): number {
  try {
    const decoder = new TextDecoder(encoding || 'latin1', { fatal: true });
    return words.reduce((score, word) => score + model(word, decoder.decode(word)), prior);
  } catch {
    return -Infinity;
  }
}

/**
 * The encoding that clearly fits best. Failing that, Windows-1252 unless another clearly fits better, since it is by
 * far the commonest. Otherwise undefined.
 */
export function detectLegacyEncoding(bytes: Uint8Array): string | undefined {
  const words = sampleWords(bytes);
  const evidence = words.reduce((count, word) => count + word.filter((byte) => byte >= 0x80).length, 0);
  const scores = CANDIDATES.map((candidate) => ({ name: candidate[0], score: scoreOf(candidate, words) }));
  const [best, next] = scores.toSorted((a, b) => b.score - a.score || 0);
  if (evidence < MIN_BYTES || !best.name) return WESTERN;
  if (best.score - next.score >= MIN_LEAD) return best.name;
  return best.score - scores[0].score < MIN_LEAD ? WESTERN : undefined;
}
