// Where the result goes.

import { spawn } from 'node:child_process';
import { accessSync, constants, mkdtempSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { messageOf } from '../errors.js';

const REASONS: Record<string, string | undefined> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such folder.',
  EISDIR: 'It is a folder.',
  EACCES: 'Permission is denied.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
};

export function reasonOf(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code!] ?? messageOf(error);
}

function writing(file: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new Error(`${file} cannot be written. ${reasonOf(error)}`, { cause: error });
  }
}

/** Fails before the long work, where writing would fail after it. */
export function checkWritable(file: string): void {
  writing(file, () => {
    const present = statSync(file, { throwIfNoEntry: false });
    if (present?.isDirectory()) throw new Error(REASONS.EISDIR);
    accessSync(present ? file : path.dirname(file), constants.W_OK);
  });
}

/** Replaces a file at one stroke, so that a failure leaves the old one whole. A pipe or a device is written as it is. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  writing(file, () => {
    const present = statSync(file, { throwIfNoEntry: false });
    if (present && !present.isFile()) return writeFileSync(file, content);
    const target = present ? realpathSync(file) : file;
    const draft = path.join(path.dirname(target), `.force-graph-${process.pid}.tmp`);
    try {
      writeFileSync(draft, content, { mode: present?.mode, flag: 'wx' });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export const temporaryFile = (name: string): string =>
  path.join(mkdtempSync(path.join(os.tmpdir(), 'force-graph-')), name);

/** Opens a file in the program that `BROWSER` names, or else in the system's. Resolves to whether that could be started. */
export function show(file: string): Promise<boolean> {
  const opener =
    process.env.BROWSER || ({ darwin: 'open', win32: 'explorer' } as Record<string, string>)[process.platform];
  const child = spawn(opener ?? 'xdg-open', [path.resolve(file)], { detached: true, stdio: 'ignore' });
  return new Promise((resolve) => {
    child.on('spawn', () => (child.unref(), resolve(true)));
    child.on('error', () => resolve(false));
  });
}
