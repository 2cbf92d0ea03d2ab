// Tells texts that are paths, such as `src/core/data.ts` and `com.acme.shop`, from others that have the same marks.

/** In the order in which they are tried, as a file's path has dots too. */
const SEPARATORS = ['/', '\\', '::', '.'];

const NO_PATH = [
  // URLs, URNs and e-mail addresses
  /:\/\/|^(www\d?\.|(mailto|urn|doi|data):)/i,
  /^[^\s/\\@]+@[^\s/\\@]+$/,
  // IP addresses, also with a port or a mask, and DOIs
  /^\d+(\.\d+)+\b/,
  /^\[?[\da-f]{0,4}(:[\da-f]{0,4}){2,7}(?![\w:])/i,
  // Dates such as 31/Jan/2024 and Jan/31/24
  /^(\d{1,4}[/.]\p{L}{3,9}|\p{L}{3,9}[/.]\d{1,2})[/.]\d{1,4}\b/u,
  // Alternatives in prose
  /\s[/\\]|[/\\]\s/,
];
const IDENTIFIER = /^[\p{L}_$][\p{L}\d_$-]*(\(.*|<.*)?$/u;
/** The ends of hosts and of files' names, where what comes before the dot contains nothing. */
const SUFFIX =
  /^(com|org|net|edu|gov|io|local|internal|[a-z]{1,2}|[cm]?[jt]sx?|json|html?|s?css|java|[ch]pp|php|txt|csv|xml|ya?ml|png|jpe?g|svg|pdf|exe|dll)$/;
/** Real data has a few odd values. */
const MAX_ODD_SHARE = 0.2;

function shareOf<Item>(items: readonly Item[], test: (item: Item) => unknown): number {
  return items.filter(test).length / items.length;
}

/** Names of packages fan out from a few roots. Hosts fan out to the left, and `jane.doe` in both directions. */
function areQualifiedNames(paths: string[][]): boolean {
  const isOdd = (parts: string[]): boolean => parts[0].length < 2 || !parts.every((part) => IDENTIFIER.test(part));
  if (shareOf(paths, isOdd) > MAX_ODD_SHARE || shareOf(paths, (parts) => SUFFIX.test(parts.at(-1)!)) > 0.5)
    return false;
  const [roots, leaves] = [0, -1].map((place) => new Set(paths.map((parts) => parts.at(place))).size);
  const isDeep = shareOf(paths, (parts) => parts.length > 2) >= 0.5;
  return leaves >= 2 * roots && paths.length >= (isDeep ? 2 : 5) * roots;
}

/** The separator, if most of the texts are paths. */
export function separatorIn(texts: readonly string[]): string | undefined {
  const separator = SEPARATORS.find((mark) => shareOf(texts, (text) => text.includes(mark)) >= 0.5);
  if (!separator || shareOf(texts, (text) => NO_PATH.some((pattern) => pattern.test(text))) > MAX_ODD_SHARE) return;
  const paths = texts.map((text) => text.split(separator).filter(Boolean)).filter((parts) => parts.length > 1);
  // Dates, fractions and versions are numbers in all their parts but one at most.
  const isNumeric = (parts: string[]): boolean => !parts.slice(0, -1).some((part) => /\p{L}/u.test(part));
  if (!paths.length || shareOf(paths, isNumeric) > MAX_ODD_SHARE) return;
  return separator !== '.' || areQualifiedNames(paths) ? separator : undefined;
}
