import { chownSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Owner } from '../../src/app/sandbox/servers/server-home.js';

const TEMPLATES = new URL('../../../deploy/cluster/', import.meta.url);

export type Values = Record<string, string>;

/** Fills in a file of `deploy/cluster`, as `envsubst` would. */
export function filledIn(name: string, values: Values): string {
  return readFileSync(new URL(name, TEMPLATES), 'utf8').replace(/\$\{(\w+)\}/g, (_, variable: string) => {
    if (values[variable] === undefined) throw new Error(`${name} needs ${variable}.`);
    return values[variable];
  });
}

/** Makes a folder that stands for one machine, with these files in it. */
export function setUpMachine(folder: string, files: string[], values: Values, { uid, gid }: Owner): void {
  mkdirSync(folder, { mode: 0o700, recursive: true });
  const paths = files.map((name) => {
    writeFileSync(join(folder, name), filledIn(name, { ...values, DATA_DIR: folder, CONFIG_DIR: folder }));
    return join(folder, name);
  });
  if (uid !== undefined && gid !== undefined) for (const path of [folder, ...paths]) chownSync(path, uid, gid);
}
