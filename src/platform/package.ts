import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file is in `src/` under test, and a level deeper once built. */
function rootAbove(path: string): string {
  const folder = dirname(path);
  return existsSync(join(folder, 'package.json')) || folder === path ? folder : rootAbove(folder);
}

const ROOT = rootAbove(fileURLToPath(import.meta.url));

/** A file that is shipped in the package. */
export const packageFile = (path: string): string => join(ROOT, path);

export const { version: VERSION } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as {
  version: string;
};
