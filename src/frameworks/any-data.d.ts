/** A tag cannot take type arguments, so in templates the records may be of any type. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnyRecord = any;
