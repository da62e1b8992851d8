import { execFile, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Say } from '../../src/app/sandbox/servers/programs.js';

const run = promisify(execFile);

/** The last release, from which the present code must upgrade. */
export const RELEASE = { version: '0.1.0', commit: '38c65c7' };

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'brightspark', 'releases');

/** False in a shallow clone, in a copy without `.git`, and without git. */
export const isInHistory = (commit: string): boolean =>
  spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status === 0;

/** The folder in which an earlier commit is installed and built, with its own dependencies. Each is built once. */
export async function builtRelease(commit: string, say?: Say): Promise<string> {
  const folder = join(CACHE, commit);
  if (existsSync(folder)) return folder;
  say?.(`Building ${commit} in ${folder}, once…`);
  mkdirSync(CACHE, { recursive: true });
  // Renamed once it is whole, so that a build that was cut short is never used.
  const draft = mkdtempSync(`${folder}-`);
  try {
    const archive = join(draft, 'source.tar');
    await run('git', ['archive', `--output=${archive}`, commit]);
    await run('tar', ['-xf', archive], { cwd: draft });
    rmSync(archive);
    const setUp = existsSync(join(draft, 'tools')) ? 'tools/scripts/set-up.js' : 'scripts/set-up.js';
    await run(process.execPath, [setUp], { cwd: draft });
    if (!existsSync(folder)) renameSync(draft, folder);
    return folder;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
