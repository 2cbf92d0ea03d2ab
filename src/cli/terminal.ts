/** Work that ends sooner shows no progress. */
const QUIET_MS = 600;
const PHASES: Record<string, string | undefined> = { download: 'Reading', parse: 'Reading', layout: 'Laying out' };
const CLEAR_LINE = '\r\x1b[K';

/** Standard error: messages, and on a terminal one line of progress. */
export class Terminal {
  quiet = false;
  #line = '';
  readonly #said = new Set<string>();

  /** A message may quote a file, which must not steer the terminal. */
  say(message: string): void {
    this.clear();
    process.stderr.write(`force-graph: ${message.replace(/\p{Cc}/gu, ' ')}\n`);
  }

  warn(message: string): void {
    if (!this.quiet && this.#said.size < this.#said.add(message).size) this.say(`warning: ${message}`);
  }

  /** `phase` is one of `graph-progress`, or the words to show. */
  progress(phase: string, fraction?: number): void {
    const line = `${PHASES[phase] ?? phase}…${fraction === undefined ? '' : ` ${Math.floor(100 * fraction)}%`}`;
    const shows = process.stderr.isTTY && process.env.TERM !== 'dumb' && !this.quiet && performance.now() > QUIET_MS;
    if (shows && line !== this.#line) process.stderr.write(CLEAR_LINE + (this.#line = line));
  }

  clear(): void {
    if (this.#line) process.stderr.write(CLEAR_LINE);
    this.#line = '';
  }
}
