import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DataSource } from 'typeorm';
import { MIGRATIONS } from '../../migrations/index.js';
import { Connections } from '../../src/platform/database/connection.js';
import { reservePort } from '../../src/platform/http/ports.js';
import { Daemon } from '../../tools/cluster/daemon.js';
import { findServer } from '../../tools/cluster/programs.js';
import { statusesOf, times } from '../support/client.js';
import { createDatabase, query, until } from '../support/database.js';
import { imported } from '../support/imports.js';
import { serversFolder } from '../support/own-postgres.js';
import { expectServerToEndQuery } from '../support/query-cost.js';
import { Service } from '../support/service.js';

const program = findServer('pgbouncer');
const services = [];
let database, pooler;

afterAll(async () => {
  await Promise.all(services.map((service) => service.stop()));
  await pooler?.stop('SIGKILL');
  await database?.drop();
});

(program ? it : it.skip)(
  'migrates and serves through PgBouncer in transaction mode, with no direct connection',
  async () => {
    database = await createDatabase();
    const [{ home, owner }, port, far] = [await serversFolder(), await reservePort(), new URL(database.url)];
    // Round robin, so that one client's transactions are sure to meet different sessions.
    const settings = `[databases]
sparks = host=${far.hostname} port=${far.port || 5432} dbname=${far.pathname.slice(1)} user=${far.username} password=${far.password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 8
server_round_robin = 1
`;
    writeFileSync(join(home, 'pgbouncer.ini'), settings);
    pooler = new Daemon(
      'pgbouncer',
      () => ({ command: [program, 'pgbouncer.ini'], options: { ...owner, cwd: home } }),
      join(home, 'log'),
    );
    pooler.start();
    const DATABASE_URL = `postgres://sparks@127.0.0.1:${port}/sparks`;
    await until(() => query(DATABASE_URL, 'SELECT').catch(() => false));

    services.push(...[0, 1].map(() => Object.assign(new Service(), { database })));
    const [a, b] = await Promise.all(services.map((service) => service.start({ env: { DATABASE_URL } })));
    expect(await database.query('SELECT FROM migrations')).toHaveLength(MIGRATIONS.length);

    const partner = await a.givenPartner({ budget: 1000 });
    const member = await a.givenMember({ links: [partner] });
    const tokens = await a.givenTokens(partner, member);
    const earns = await times(240, (index) =>
      partner.earn(member, 10, { idempotencyKey: `k${index >> 1}` }, services[index % 2]),
    );
    expect(statusesOf(earns)).toEqual([...Array(200).fill(201), ...Array(40).fill(422)]);
    expect(statusesOf(await times(30, (index) => tokens.spend(40, {}, services[index % 2])))).toEqual([
      ...Array(25).fill(200),
      ...Array(5).fill(422),
    ]);
    expect([
      (await tokens.balance(b)).body.data.sparksBalance,
      (await tokens.history()).body.data.pagination.total,
    ]).toEqual([0, 125]);
    expect((await imported(b, 'members', 'phone,balance\n0771234567,50\n')).imported).toBe(1);
    expect(await b.verify()).toEqual({ ok: true, entries: 127, problems: [] });

    // The server limits each of our statements, and the pooler's other clients are left as they were.
    const [dataSource, limit] = [a.get(DataSource), 'SHOW statement_timeout'];
    const limits = [
      await dataSource.query(limit),
      await dataSource.transaction((manager) => manager.query(limit)),
      ...(await times(8, () => query(DATABASE_URL, limit))),
    ];
    expect(limits.map(([row]) => row.statement_timeout)).toEqual(['14s', '14s', ...Array(8).fill('0')]);
    const hasty = a.get(Connections).openPool({ max: 1, query_timeout: 1100 });
    await expectServerToEndQuery(hasty, database);
    await hasty.end();
    expect(services.flatMap(({ logLines }) => logLines.filter((line) => line.includes('"level":"error"')))).toEqual([]);
  },
);
