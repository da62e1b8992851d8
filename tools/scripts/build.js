// Builds the client, then the service, and packs the client for the service to hand out at /docs.
import { execSync } from 'node:child_process';
import { readdirSync, renameSync, rmSync } from 'node:fs';

/** @type {(command: string) => void} */
const run = (command) => void execSync(command, { stdio: ['ignore', 'inherit', 'inherit'] });

try {
  rmSync('client/dist', { recursive: true, force: true });
  run('tsc -p client');
  run('nest build');
  // These flags undo any that an outer `npm pack` or `npm install` hands down.
  execSync('npm pack ./client --pack-destination dist --dry-run=false --global=false --loglevel=error');
  renameSync(`dist/${readdirSync('dist').find((name) => name.endsWith('.tgz'))}`, 'dist/brightspark-client.tgz');
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
