import type { DataSource } from 'typeorm';
import type { Mode } from '../settings/settings.js';
import { SetupError } from '../setup-error.js';
import { idOfMasterKey } from '../vault.js';

/** What a database says of itself. */
export interface Installation {
  id: string;
  mode: Mode;
  masterKeyId: string | null;
}

export async function hasTable(dataSource: DataSource, name: string): Promise<boolean> {
  const rows = await dataSource.query<unknown[]>('SELECT 1 WHERE to_regclass($1) IS NOT NULL', [name]);
  return rows.length > 0;
}

export async function readInstallation(dataSource: DataSource): Promise<Installation | undefined> {
  if (!(await hasTable(dataSource, 'installation'))) return undefined;
  const rows = await dataSource.query<Installation[]>(
    'SELECT id, mode, master_key_id AS "masterKeyId" FROM installation',
  );
  return rows[0];
}

export function requireMode(installation: Installation | undefined, mode: Mode): void {
  if (installation === undefined || installation.mode === mode) return;
  throw new SetupError(
    mode === 'live'
      ? 'This database is a sandbox, so `sparks serve` will not use it. Point DATABASE_URL at a live or an empty one.'
      : 'This database is live, so the sandbox will not use it. Unset DATABASE_URL, or point it at an empty one.',
  );
}

/** The first master key that a database meets is the one that it expects from then on. */
export async function requireMasterKey(dataSource: DataSource, masterKey: string): Promise<void> {
  const keyId = idOfMasterKey(masterKey);
  await dataSource.query('UPDATE installation SET master_key_id = $1 WHERE master_key_id IS NULL', [keyId]);
  if ((await readInstallation(dataSource))?.masterKeyId !== keyId) {
    throw new SetupError("SPARKS_MASTER_KEY is not the key that this database's secrets are encrypted with.");
  }
}
