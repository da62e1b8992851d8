import { chmodSync, existsSync, lstatSync, mkdirSync, mkdtempSync, realpathSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SetupError } from '../../../platform/setup-error.js';
import { runProgram } from './programs.js';

const SHARED_PARENTS = ['/var/lib', '/var/tmp'];
const MAY_PASS_THROUGH = 0o011;

/** Who PostgreSQL runs as. Empty for the present user. */
export interface Owner {
  uid?: number;
  gid?: number;
}

const isRoot = (): boolean => process.getuid?.() === 0;

/** PostgreSQL refuses to run as root. */
export async function postgresOwner(): Promise<Owner> {
  if (!isRoot()) return {};
  // Some systems print nobody's -2 as an unsigned number.
  const idOf = async (flag: string): Promise<number> => Number(await runProgram('/usr/bin/id', [flag, 'nobody'])) | 0;
  return { uid: await idOf('-u'), gid: await idOf('-g') };
}

/**
 * The folder for local servers' programs and data: `servers` in the data folder. Under root, PostgreSQL runs as
 * `nobody`. If that user cannot reach the data folder, `servers` links to a folder that it can, and no permission changes.
 */
export function serverHome(dataDir: string): string {
  const home = join(dataDir, 'servers');
  mkdirSync(dataDir, { recursive: true });
  if (!lstatSync(home, { throwIfNoEntry: false })) {
    if (isRoot() && !isOpenToAll(dirname(realpathSync(dataDir)))) symlinkSync(makeSharedFolder(), home);
    else mkdirSync(home, { recursive: true });
  }
  if (!existsSync(home))
    throw new SetupError(`${home} links to a folder that is gone. Delete ${dataDir} to start afresh.`);
  if (isRoot()) for (const folder of [dataDir, home]) chmodSync(folder, statSync(folder).mode | MAY_PASS_THROUGH);
  return realpathSync(home);
}

function isOpenToAll(folder: string): boolean {
  const isOpen = (statSync(folder).mode & MAY_PASS_THROUGH) === MAY_PASS_THROUGH;
  return isOpen && (folder === dirname(folder) || isOpenToAll(dirname(folder)));
}

function makeSharedFolder(): string {
  for (const parent of SHARED_PARENTS) {
    try {
      return mkdtempSync(join(parent, 'brightspark-'));
    } catch {
      continue;
    }
  }
  throw new SetupError('PostgreSQL runs as `nobody` here. Set SPARKS_DATA_DIR to a folder that this user can reach.');
}
