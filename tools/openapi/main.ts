// Writes the API's description and what follows from it. With --check it writes nothing, and fails if a file is stale.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { messageOf } from '../../src/platform/errors.js';
import { clientTypesFrom } from './client-types.js';
import { describe } from './describe.js';
import { carryExamples } from './examples.js';
import { formatted } from './formatted.js';
import { manualPageFrom } from './manual-page.js';
import type { Description } from './model.js';
import { breaksOfReleases } from './releases.js';

const FILE = 'openapi.json';

const contentsOf = (path: string): string | undefined => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

try {
  // Through JSON, so that no two operations share an object that is to hold an example.
  const description = JSON.parse(JSON.stringify(describe())) as Description;
  const present = contentsOf(FILE);
  const breaks = breaksOfReleases(description);
  if (breaks.length > 0) throw new Error(breaks.join('\n'));
  if (present) carryExamples(JSON.parse(present) as Description, description);
  const files = {
    [FILE]: await formatted(FILE, JSON.stringify(description)),
    'client/src/api.ts': await formatted('client/src/api.ts', await clientTypesFrom(description)),
    'docs/routes.md': manualPageFrom(description),
  };
  for (const [path, contents] of Object.entries(files)) {
    if (contents === contentsOf(path)) continue;
    if (process.argv.includes('--check')) throw new Error(`${path} is out of date. Run \`npm run openapi\`.`);
    writeFileSync(path, contents);
  }
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
