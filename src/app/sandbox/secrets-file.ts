import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomHex } from '../../platform/crypto/secrets.js';
import { messageOf } from '../../platform/errors.js';
import { SetupError } from '../../platform/setup-error.js';

const NAMES = ['masterKey', 'operatorKey', 'postgresPassword', 'redisPassword'] as const;
export type SandboxSecrets = Record<(typeof NAMES)[number], string>;

const pathIn = (dataDir: string): string => join(dataDir, 'secrets.json');

export function hasSandbox(dataDir: string): boolean {
  return existsSync(pathIn(dataDir));
}

/** Reads the folder's secrets, and generates them on the first call. */
export function sandboxSecrets(dataDir: string): SandboxSecrets {
  const path = pathIn(dataDir);
  try {
    if (!existsSync(path)) generate(dataDir, path);
    const secrets = JSON.parse(readFileSync(path, 'utf8')) as Partial<SandboxSecrets>;
    const missing = NAMES.find((name) => typeof secrets[name] !== 'string');
    if (missing) throw new Error(`it has no ${missing}`);
    return secrets as SandboxSecrets;
  } catch (cause) {
    throw new SetupError(`Cannot use ${path}: ${messageOf(cause)}. Mend it, or set SPARKS_DATA_DIR to a new folder.`);
  }
}

function generate(dataDir: string, path: string): void {
  mkdirSync(dataDir, { recursive: true });
  const draft = `${path}.${process.pid}`;
  const secrets = Object.fromEntries(NAMES.map((name) => [name, randomHex()]));
  writeFileSync(draft, `${JSON.stringify(secrets, null, 2)}\n`, { mode: 0o600, flush: true });
  try {
    // The file appears complete or not at all, and never replaces one that another process wrote.
    linkSync(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  } finally {
    rmSync(draft);
  }
}
