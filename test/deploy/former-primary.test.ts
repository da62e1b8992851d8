import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ownPostgres } from '../support/own-postgres.js';
import { Service } from '../support/service.js';

const serviceOn = (database, env = {}) => Object.assign(new Service(), { database }).start({ env });

it('reads no report from a former primary whose own writes took its log past that of its successor', async () => {
  const former = await (await ownPostgres()).start();
  await (await serviceOn(former)).stop();
  const successor = await (await ownPostgres({ copyOf: former, flags: ['--write-recovery-conf'] })).start();
  await successor.query('SELECT pg_promote()');
  for (let files = 0; files < 3; files += 1) await former.query('SELECT pg_current_xact_id(), pg_switch_wal()');
  await former.stop();
  writeFileSync(join(former.dataDir, 'standby.signal'), '');
  await former.start();

  const service = await serviceOn(successor, { DATABASE_REPLICA_URL: former.url });
  try {
    const partner = await service.givenPartner();
    await partner.earn(await service.givenMember({ links: [partner] }), 5).expect(201);
    const [{ position }] = await successor.query('SELECT pg_current_wal_flush_lsn() AS position');
    expect(await former.query('SELECT pg_last_wal_replay_lsn() > $1 AS "isAhead"', [position])).toEqual([
      { isAhead: true },
    ]);
    const { text } = await service.admin('GET', '/ledger/export').query({ partner: partner.clientId }).expect(200);
    expect(text.match(/\bearn\b/gi)).toHaveLength(1);
  } finally {
    await service.stop();
  }
});
