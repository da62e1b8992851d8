import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from './clock.js';
import type { MasterKey } from './crypto/master-key.js';
import { sha256 } from './crypto/secrets.js';
import { Vault } from './crypto/vault.js';
import { patientTransaction } from './database/patient-transaction.js';
import { purge } from './database/purge.js';
import { Outcome } from './envelope.js';
import { msg } from './i18n/message.js';
import { isJsonObject } from './input/json-object.js';
import { Jobs } from './jobs/jobs.service.js';
import { Refusal } from './refusal.js';

const ROWS_PER_READ = 200;

export interface KeyedWrite {
  /** Whose keys these are: `keyScopeOf` a partner or its till, or `operator:` and an operator's name. */
  scope: string;
  /** Without a key, the write just runs in a transaction. */
  key: string | null | undefined;
  /** Names the kind of write, such as `tills.create`. */
  action: string;
  /** All that a retry must repeat, with the IDs from the path. The order of fields does not count. */
  input: object;
}

interface IdempotencyRecord<Data> {
  fingerprint: string;
  data: Data;
}

interface Row {
  id: string;
  encrypted: string;
}

/** Idempotency keys for writes outside the ledger. An answer may hold a secret, so it is stored encrypted. */
@Injectable()
export class KeyedWrites {
  constructor(
    private readonly dataSource: DataSource,
    private readonly vault: Vault,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => purge(dataSource, 'keyed_writes', 'expires_at <= $1', clock.now()));
  }

  /**
   * Runs `write` in a transaction that also records its answer, or replays the answer of the last 24 hours. A copy that
   * arrives meanwhile waits for the first. If `write` throws, the key stays free. It runs again if its wait for a lock
   * ran out. The answer must be plain JSON, so a time in it is text.
   */
  run<Data>(request: KeyedWrite, write: (manager: EntityManager) => Promise<Data>): Promise<Outcome<Data>> {
    const id = idOf(request);
    return patientTransaction(this.dataSource, async (manager) => {
      if (!id) return new Outcome(await write(manager), false);
      const masterKey = await this.vault.keyInUse(manager);
      await manager.query('SELECT FROM pg_advisory_xact_lock(hashtextextended($1, 0))', [id]);
      const replay = await this.findReplay<Data>(request, manager);
      if (replay) return replay;
      const record: IdempotencyRecord<Data> = { fingerprint: fingerprintOf(request), data: await write(manager) };
      await manager.query(
        `INSERT INTO keyed_writes (id, encrypted_record, expires_at) VALUES ($1, $2, $3)
         ON CONFLICT (id) DO UPDATE SET encrypted_record = $2, expires_at = $3`,
        [id, masterKey.encrypt(JSON.stringify(record), id), this.clock.after(DAY_MS)],
      );
      return new Outcome(record.data, false);
    });
  }

  /** For a use case that must not spend a rate limit or a try on a retry. It still does its write with `run`. */
  async findReplay<Data>(request: KeyedWrite, manager = this.dataSource.manager): Promise<Outcome<Data> | undefined> {
    const id = idOf(request);
    if (!id) return undefined;
    // Locking the row is a write, so the replay waits for the standby, which may not yet have what it replays.
    const [row] = await manager.query<Row[]>(
      'SELECT id, encrypted_record AS encrypted FROM keyed_writes WHERE id = $1 AND expires_at > $2 FOR KEY SHARE',
      [id, this.clock.now()],
    );
    if (!row) return undefined;
    const { fingerprint, data } = JSON.parse(this.vault.decrypt(row.encrypted, id)) as IdempotencyRecord<Data>;
    if (fingerprint !== fingerprintOf(request)) throw new Refusal('idempotency_key_reused', msg('request.keyReused'));
    return new Outcome(data, true);
  }

  /** A part of changing the master key. */
  async reencrypt(manager: EntityManager, key: MasterKey): Promise<void> {
    let rows: Row[] = [];
    do {
      rows = await manager.query<Row[]>(
        `SELECT id, encrypted_record AS encrypted FROM keyed_writes WHERE id > $1 ORDER BY id LIMIT ${ROWS_PER_READ}`,
        [rows.at(-1)?.id ?? ''],
      );
      await manager.query(
        `UPDATE keyed_writes SET encrypted_record = encrypted
         FROM unnest($1::text[], $2::text[]) AS changed (id, encrypted) WHERE keyed_writes.id = changed.id`,
        [rows.map(({ id }) => id), rows.map(({ id, encrypted }) => key.encrypt(this.vault.decrypt(encrypted, id), id))],
      );
    } while (rows.length === ROWS_PER_READ);
  }
}

function idOf({ scope, key }: KeyedWrite): string | undefined {
  return key ? sha256(JSON.stringify([scope, key])) : undefined;
}

function fingerprintOf({ action, input }: KeyedWrite): string {
  const sorted = (_: string, value: unknown): unknown =>
    isJsonObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return sha256(JSON.stringify([action, input], sorted));
}
