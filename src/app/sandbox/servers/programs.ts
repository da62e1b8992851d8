import { execFile, type ExecFileOptions } from 'node:child_process';
import { accessSync, constants, existsSync, readdirSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { messageOf } from '../../../platform/errors.js';
import { SetupError } from '../../../platform/setup-error.js';

/** Tells the person at the terminal what is going on. */
export type Say = (line: string) => void;

/** Resolves to what the program printed. No shell is involved. */
export async function runProgram(file: string, args: string[], options: ExecFileOptions = {}): Promise<string> {
  try {
    const { stdout } = await promisify(execFile)(file, args, { ...options, encoding: 'utf8', maxBuffer: 1 << 26 });
    return stdout.trim();
  } catch (cause) {
    const detail = (cause as { stderr?: string }).stderr?.trim() || messageOf(cause);
    throw new SetupError(`${basename(file)} failed: ${detail}`, { cause });
  }
}

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function foldersOnPath(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter(Boolean);
}

export function findOnPath(...names: string[]): string | undefined {
  return names.flatMap((name) => foldersOnPath().map((folder) => join(folder, name))).find(isProgram);
}

/** The `bin` of each folder in `parent` whose name matches, the highest version first. */
export function binFoldersIn(parent: string, pattern: RegExp): string[] {
  const names = existsSync(parent) ? readdirSync(parent).filter((name) => pattern.test(name)) : [];
  return names.sort((a, b) => b.localeCompare(a, 'en', { numeric: true })).map((name) => join(parent, name, 'bin'));
}

export const HOMEBREW_FOLDERS = ['/opt/homebrew/opt', '/usr/local/opt', '/home/linuxbrew/.linuxbrew/opt'];

/** Installs a package from conda-forge alone, and gives its `bin`. Undefined on a machine with no conda. */
export async function installFromConda(spec: string, prefix: string, say: Say): Promise<string | undefined> {
  const conda = findOnPath('micromamba', 'mamba', 'conda');
  if (!conda) return undefined;
  say(`Installing ${spec} from conda-forge, once…`);
  await runProgram(conda, ['create', '-y', '-q', '-p', prefix, '--override-channels', '-c', 'conda-forge', spec]);
  return join(prefix, 'bin');
}
