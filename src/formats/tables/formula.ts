/** A spreadsheet runs a cell that starts so as a formula, unless an apostrophe comes first. One that has some gets another. */
export const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** Takes away the apostrophe that a writer has put before such a cell. */
export function unguard(text: string): string {
  return text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;
}
