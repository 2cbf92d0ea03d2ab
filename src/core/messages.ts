/** By key, a text with `{name}` placeholders, or a function of the placeholders' values. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each message has values of its own
export type Messages = Readonly<Record<string, string | ((values: any) => string) | undefined>>;

/** Gives the page's text for `key`, or else `english`, with the `{name}` placeholders filled from `values`. */
export type Translate = (key: string, english: string, values?: Record<string, unknown>) => string;

export function translate(
  messages: Messages | undefined,
  ...[key, english, values = {}]: Parameters<Translate>
): string {
  const message = messages?.[key] ?? english;
  if (typeof message === 'function') return String(message(values) ?? translate(undefined, key, english, values));
  return String(message).replace(/\{(\w+)\}/g, (match, name) => (name in values ? String(values[name]) : match));
}
