import { download, type Download } from '../core/download.js';
import { GraphError, messageOf } from '../errors.js';
import { checkLimit, MAX_BYTES } from '../formats/limits.js';

/** A file's content, or else its URL or, in Node, its path. */
export type FileInput = Blob | ArrayBuffer | ArrayBufferView | URL | string;

interface FileSystem {
  promises: { open(path: string | URL): Promise<FileHandle> };
}

interface FileHandle {
  stat(): Promise<{ size: number; isDirectory(): boolean }>;
  readFile(): Promise<Uint8Array<ArrayBuffer>>;
  close(): Promise<void>;
}

declare const process: { versions?: { node?: string }; getBuiltinModule?(name: string): FileSystem } | undefined;

const hasFiles = (): boolean => typeof process === 'object' && !!process.versions?.node;

/** With the name in the `import` itself, a bundler for the web would ask for a setting. Node 20.16 needs no `import`. */
async function builtIn(name: string): Promise<FileSystem> {
  return process!.getBuiltinModule?.(name) ?? import(/* webpackIgnore: true */ /* @vite-ignore */ name);
}

export function toFile(input: FileInput): string | Blob {
  if (input instanceof URL) return input.href;
  return input instanceof ArrayBuffer || ArrayBuffer.isView(input) ? new Blob([input as BlobPart]) : input;
}

async function readLocal(path: string): Promise<Uint8Array> {
  const files = await builtIn('node:fs');
  const open = (name: string): Promise<FileHandle> =>
    files.promises.open(name.startsWith('file:') ? new URL(name) : name);
  // `#2` chooses a diagram, unless it is part of the file's name.
  const handle = await open(path).catch(() => open(path.replace(/#\d+$/, '')));
  try {
    const stats = await handle.stat();
    if (stats.isDirectory()) throw new Error('it is a folder.');
    checkLimit(stats.size, MAX_BYTES, 'bytes');
    const { buffer, byteOffset, length } = await handle.readFile();
    // Node's `Buffer` has a `slice()` of its own, which does not copy.
    return new Uint8Array(buffer, byteOffset, length);
  } finally {
    await handle.close();
  }
}

async function request(address: string, signal?: AbortSignal): Promise<Response | Uint8Array> {
  try {
    const isLocal = hasFiles() && !/^(https?|data|blob):/i.test(address);
    return await (isLocal ? readLocal(address) : fetch(address, { signal }));
  } catch (error) {
    if (error instanceof GraphError) throw error;
    const { code, cause } = error as Error & { code?: string };
    // Node's `fetch` says only that it failed, and keeps the reason in `cause`.
    throw new Error(code === 'ENOENT' ? 'there is no such file.' : messageOf(cause ?? error), { cause: error });
  }
}

export const downloadOrRead: Download = (file, watcher) => download(file, watcher, request);
