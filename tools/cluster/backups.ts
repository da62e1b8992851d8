import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { waitUntil } from '../../src/app/sandbox/servers/processes.js';
import type { Cluster } from './cluster.js';
import type { DatabaseMachine } from './database-machine.js';

const RECOVER_WITHIN_MS = 120_000;

const TO_PRIMARY = 'export PGHOST=$BALANCER PGPORT=5432 PGSSLMODE=verify-full PGSSLROOTCERT=$TLS_DIR/ca.crt';

/** The commands of `docs/servers/backups.md`. One folder, `$BACKUPS`, stands for the machine that keeps the backups. */
export class Backups {
  constructor(private readonly cluster: Cluster) {}

  async takeDump(): Promise<void> {
    await this.machine.shell(`${TO_PRIMARY}
      PGPASSWORD=$DATABASE_PASSWORD pg_dump --username=sparks --format=custom --file=$BACKUPS/sparks.dump sparks`);
  }

  async takeBaseBackup(): Promise<void> {
    await this.machine.shell(`${TO_PRIMARY}
      mkdir $BACKUPS/wal
      PGPASSWORD=$ADMIN_PASSWORD pg_basebackup --username=replicator --checkpoint=fast --pgdata=$BACKUPS/base`);
  }

  /** Replaces the cluster's data with the base backup, recovered on `target` to `time`. The nodes are left stopped. */
  async restore(time: string, target: DatabaseMachine): Promise<void> {
    const { cluster } = this;
    await Promise.all(cluster.nodes.map(({ daemon }) => daemon.stop()));
    const primary = await cluster.primary();
    const standbys = cluster.databases.filter((machine) => machine !== primary);
    await Promise.all(standbys.map(({ daemons }) => daemons.patroni.stop()));
    await primary.daemons.patroni.stop();

    await target.shell(`printf 'sparks\\nYes I am aware\\n' | patronictl -c $CONFIG_DIR/patroni.yml remove sparks`);
    // The manual sets the old data aside. A run has no use for it.
    for (const { dataDir } of cluster.databases) rmSync(dataDir, { recursive: true });
    await this.recover(time, target);

    target.daemons.patroni.start();
    if (!(await waitUntil(async () => (await cluster.primary().catch(() => undefined)) === target, 60_000)))
      throw new Error(`${target.name} did not take the lead after the restore.`);
    await cluster.mendDatabases();
    await cluster.emptyRedis();
  }

  async discard(): Promise<void> {
    await this.machine.shell('test ! -d $BACKUPS/wal || mv $BACKUPS/wal $BACKUPS/old; rm -rf $BACKUPS/*');
  }

  private async recover(time: string, machine: DatabaseMachine): Promise<void> {
    await machine.shell(`
      cp -a $BACKUPS/base $PGDATA
      sed -i '/^recovery_target/d' $PGDATA/postgresql.conf
      touch $PGDATA/recovery.signal
      pg_ctl start -l recovery.log -t 120 -o "-c listen_addresses='' -c unix_socket_directories=$PGDATA \\
        -c hba_file=$PGDATA/pg_hba.conf -c ident_file=$PGDATA/pg_ident.conf \\
        -c restore_command='cp $BACKUPS/wal/%f %p' -c recovery_target_time='${time}' -c recovery_target_action=promote"`);
    const isRecovered = await waitUntil(() => !existsSync(join(machine.dataDir, 'recovery.signal')), RECOVER_WITHIN_MS);
    if (!isRecovered) throw new Error(`${machine.name} did not recover to ${time}. Its recovery.log says why.`);
    await machine.shell('pg_ctl stop');
  }

  private get machine(): DatabaseMachine {
    return this.cluster.databases[0] as DatabaseMachine;
  }
}
