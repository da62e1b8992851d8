import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { breakingChanges } from './breaking-changes.js';
import type { OpenApiDocument } from './model.js';

/** Holds each release's `openapi.json`. To keep a release, copy that file here as `<name>.json`. */
const RELEASES = 'tools/openapi/releases';

/** By release, the reported lines that are not breaks, because that release's description was wrong. */
const CORRECTIONS: Record<string, string[]> = {};

/** Returns one report for each release whose clients would stop working. */
export function compareWithReleases(document: OpenApiDocument, folder = RELEASES): string[] {
  return readdirSync(folder).flatMap((file) => {
    const name = basename(file, '.json');
    const released = JSON.parse(readFileSync(join(folder, file), 'utf8')) as OpenApiDocument;
    const lines = breakingChanges(released, document).filter((line) => !CORRECTIONS[name]?.includes(line));
    return lines.length > 0 ? [`This would break clients of release ${name}:\n  ${lines.join('\n  ')}`] : [];
  });
}
