// npm runs this before it packs, and after it installs in a checkout, which is how a git URL gets built.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (['pack', 'publish'].includes(process.env.npm_command ?? '')) await import('./set-up.js');
else if (existsSync('node_modules/@nestjs/cli') && existsSync('src'))
  process.exitCode = spawnSync('npm run --silent build', { shell: true, stdio: 'inherit' }).status ?? 1;
