import { spawnSync } from 'node:child_process';
import { Comparison } from './breaks.js';
import type { Description } from './model.js';

/**
 * Lines that the check printed for a change that only corrects a wrong description or result. Each is listed under the
 * commit that the check named, and is excused for that version and earlier ones.
 */
const CORRECTIONS: Record<string, string[]> = {};

const git = (...args: string[]): string =>
  spawnSync('git', args, { encoding: 'utf8', maxBuffer: 2 ** 26 }).stdout ?? '';

/** Against every version of the file that this checkout's history has. With no history, against `present`. */
export function breaksOfCommitted(file: string, present: string | undefined, description: Description): string[] {
  const commits = git('log', '--format=%H', '--diff-filter=AM', '--', file).match(/\w+/g) ?? [];
  const versions = commits.map((commit) => [commit, git('show', `${commit}:./${file}`)] as const);
  if (versions.length === 0 && present) versions.push([file, present]);
  const dealtWith = new Set<string>();
  return versions.flatMap(([name, json]) => {
    for (const line of CORRECTIONS[name] ?? []) dealtWith.add(line);
    const found = [...new Comparison(JSON.parse(json) as Description, description).breaks()];
    const lines = found.filter((line) => !dealtWith.has(line) && dealtWith.add(line));
    return lines.length > 0 ? [`This would break clients of the description in ${name}:\n  ${lines.join('\n  ')}`] : [];
  });
}
