// Installs and builds whatever is missing or out of date. It runs before any dependency is there, so it uses none.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** @type {(path: string) => string[]} */
const filesUnder = (path) =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesUnder(join(path, name))) : [path];

/** @type {(paths: string[]) => string} */
function digestOf(paths) {
  const hash = createHash('sha256');
  const present = paths.map((path) => join(root, path)).filter(existsSync);
  for (const file of present.flatMap(filesUnder).sort()) {
    hash.update(file.slice(root.length)).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/** @type {(step: { doing: string, command: string, inputs: string[], output: string }) => void} */
function runIfStale({ doing, command, inputs, output }) {
  const stamp = join(root, output, '.made-from');
  const digest = digestOf(inputs);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  // Not on the standard output, where `npm pack` prints the file's name.
  console.error(`${doing}…`);
  if (spawnSync(command, { cwd: root, shell: true, stdio: ['inherit', 2, 2] }).status !== 0) {
    console.error(`${doing} failed: \`${command}\` gave the errors above.`);
    process.exit(1);
  }
  writeFileSync(stamp, digest);
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`BrightSpark needs Node.js 20.19 or later; this is ${process.versions.node}.`);
  process.exit(1);
}

runIfStale({
  doing: 'Installing dependencies',
  command: 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error',
  inputs: ['package-lock.json'],
  output: 'node_modules',
});
runIfStale({
  doing: 'Building',
  command: 'npm run --silent build',
  inputs: [
    'package-lock.json',
    'tsconfig.json',
    'src',
    'migrations',
    'tools',
    'examples',
    'client/src',
    'client/package.json',
    'client/tsconfig.json',
    'client/README.md',
  ],
  output: 'dist',
});
