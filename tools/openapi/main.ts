// Writes openapi.json, the client's types and docs/developers/routes.md. With --check it only fails if one is out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { messageOf } from '../../src/platform/errors.js';
import { clientTypesFrom } from './client-types.js';
import { buildDocument } from './document.js';
import { copyExamples } from './examples.js';
import { formatFile } from './format.js';
import type { OpenApiDocument } from './model.js';
import { compareWithReleases } from './releases.js';
import { routesPageFrom } from './routes-page.js';

const FILE = 'openapi.json';

const contentsOf = (path: string): string | undefined => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

try {
  // Copied through JSON, because operations share some objects and each needs its own example.
  const document = JSON.parse(JSON.stringify(await buildDocument())) as OpenApiDocument;
  const current = contentsOf(FILE);
  const breaks = compareWithReleases(document);
  if (breaks.length > 0) throw new Error(breaks.join('\n'));
  if (current) copyExamples(JSON.parse(current) as OpenApiDocument, document);
  const files = {
    [FILE]: await formatFile(FILE, JSON.stringify(document)),
    'client/src/api.ts': await formatFile('client/src/api.ts', await clientTypesFrom(document)),
    'docs/developers/routes.md': routesPageFrom(document),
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
