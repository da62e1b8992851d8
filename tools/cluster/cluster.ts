import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseEnv } from 'node:util';
import pg from 'pg';
import { Agent, fetch } from 'undici';
import { readLines } from '../../src/app/sandbox/servers/processes.js';
import type { Say } from '../../src/app/sandbox/servers/programs.js';
import { postgresOwner, serverHome } from '../../src/app/sandbox/servers/server-home.js';
import { randomHex } from '../../src/platform/crypto/secrets.js';
import { SetupError } from '../../src/platform/setup-error.js';
import { archiveCommand } from './archive.js';
import { makeCertificates } from './certificates.js';
import { filledIn, setUpMachine, type Values } from './configuration.js';
import { Daemon } from './daemon.js';
import { DatabaseMachine } from './database-machine.js';
import { loopback, type Network } from './network.js';
import { findPrograms, type Programs } from './programs.js';
import { ServiceNode } from './service-node.js';

const PATIENCE_MS = 180_000;

/** The files of `deploy/cluster`, with an address on one network for each machine. */
export class Cluster {
  readonly folder = mkdtempSync(join(tmpdir(), 'brightspark-cluster-'));
  readonly databases: DatabaseMachine[] = [];
  readonly nodes: ServiceNode[] = [];
  readonly operatorKey = randomHex();
  private readonly home = serverHome(this.folder);
  readonly balancerAddress: string;
  readonly url: string;
  readonly caFile = join(this.home, 'tls', 'ca.crt');
  private balancer: Daemon | undefined;
  private values: Values = {};
  /** Once set, a start that is under way gives up. */
  isStopping = false;
  /** Trusts the cluster's own authority. */
  agent = new Agent();

  /** With `hasDisks`, which needs root, each PostgreSQL has a file system of its own. */
  constructor(
    readonly network: Network = loopback(),
    private readonly hasDisks = false,
  ) {
    this.balancerAddress = this.at(1);
    this.url = `https://${this.balancerAddress}:8443`;
  }

  get daemons(): Daemon[] {
    const onDatabases = this.databases.flatMap((machine) => Object.values(machine.daemons));
    return [...this.nodes.map(({ daemon }) => daemon), ...(this.balancer ? [this.balancer] : []), ...onDatabases];
  }

  get ca(): string {
    return readFileSync(this.caFile, 'utf8');
  }

  /** `settings` are for the service, beside those of `sparks.env`. The nodes run the code in `codeFolder`, or else this code. */
  async start(settings: Values, say: Say, codeFolder?: string): Promise<void> {
    const { network } = this;
    const owner = await postgresOwner();
    const programs = await findPrograms(join(this.home, 'programs'), owner, say);
    const values = (this.values = this.valuesFor(programs));
    await network.open(
      [1, 11, 12, 13, 21, 22].map((host) => this.at(host)),
      this.folder,
    );
    setUpMachine(join(this.home, 'tls'), [], values, owner);
    // etcd checks a peer's certificate against the address that it calls from, which on loopback is the last.
    const addresses = [...[1, 11, 12, 13].map((host) => this.at(host)), '127.0.0.1'];
    await makeCertificates(join(this.home, 'tls'), addresses, owner);
    setUpMachine(values.BACKUPS as string, [], values, owner);
    this.agent = new Agent({ connect: { ca: this.ca } });

    say('Starting three database machines and HAProxy…');
    for (const number of [1, 2, 3]) {
      const name = `db${number}`;
      const machine = new DatabaseMachine(name, this.at(10 + number), join(this.home, name), values, {
        programs,
        owner,
        network,
      });
      this.databases.push(machine);
      await machine.setUp({ hasDisk: this.hasDisks });
    }
    const cwd = join(this.home, 'balancer');
    setUpMachine(cwd, ['haproxy.cfg', 'unavailable.http'], values, owner);
    this.balancer = new Daemon(
      'haproxy',
      () =>
        network.on(this.balancerAddress, {
          command: [programs.haproxy, '-db', '-f', 'haproxy.cfg'],
          options: { ...owner, cwd },
        }),
      join(cwd, 'haproxy.log'),
    );
    for (const daemon of this.daemons) daemon.start();
    await this.until('a primary and two standbys', () => this.hasStandbys());
    const admin = await this.connect('postgres');
    for (const statement of filledIn('database.sql', values).split(';')) await admin.query(statement);
    await admin.end();

    say('Starting two service nodes…');
    for (const number of [1, 2]) {
      const ADDRESS = this.at(20 + number);
      const env = { ...parseEnv(filledIn('sparks.env', { ...values, ADDRESS })), ...settings };
      this.nodes.push(new ServiceNode(`node${number}`, ADDRESS, env as Values, this.folder, network));
    }
    if (codeFolder) for (const node of this.nodes) node.folder = codeFolder;
    await this.mend();
  }

  /** Starts whatever is not running, and waits until any one failure could be borne again. */
  async mend(): Promise<void> {
    for (const daemon of this.daemons) daemon.start();
    await this.mendDatabases();
    await this.until('a Redis with two replicas', async () => {
      const primary = await this.redisPrimary();
      const known = (await primary.askRedis('sentinel', this.ca, 'SENTINEL', 'REPLICAS', 'sparks')) as unknown[];
      return (
        known.length === 2 &&
        String(await primary.askRedis('redis', this.ca, 'INFO', 'replication')).includes('connected_slaves:2')
      );
    });
    await this.until('both nodes', async () => {
      const states = await Promise.all(this.nodes.map(async ({ url }) => (await fetch(`${url}/health/ready`)).text()));
      const inService = (await this.tellBalancer('show stat')).match(/^nodes,node\d,.*,UP,/gm)?.length;
      return inService === this.nodes.length && states.every((state) => state.includes('"redis":"up"'));
    });
  }

  async mendDatabases(): Promise<void> {
    for (const machine of this.databases) machine.start();
    await this.until('a primary and two standbys', () => this.hasStandbys());
  }

  async emptyRedis(): Promise<void> {
    await (await this.redisPrimary()).askRedis('redis', this.ca, 'FLUSHALL');
  }

  async primary(): Promise<DatabaseMachine> {
    const name = /^pooled,(db\d),.*,UP,/m.exec(await this.tellBalancer('show stat'))?.[1];
    return this.databases.find((machine) => machine.name === name) ?? Promise.reject(new Error('There is no primary.'));
  }

  async redisPrimary(): Promise<DatabaseMachine> {
    const asks = this.databases.map((each) =>
      each.askRedis('sentinel', this.ca, 'SENTINEL', 'GET-MASTER-ADDR-BY-NAME', 'sparks'),
    );
    const [address] = (await Promise.any(asks)) as string[];
    return this.databases.find((machine) => machine.address === address) as DatabaseMachine;
  }

  /** To the primary, as its superuser. */
  async connect(database = 'sparks'): Promise<pg.Client> {
    const { BALANCER: host, ADMIN_PASSWORD: password } = this.values;
    const client = new pg.Client({ host, port: 5432, user: 'postgres', password, database, ssl: { ca: this.ca } });
    await client.on('error', () => undefined).connect();
    return client;
  }

  tellBalancer(command: string): Promise<string> {
    return text(connect(join(this.home, 'balancer', 'haproxy.sock')).end(`${command}\n`));
  }

  /** Its data goes with it, unless it is kept for its logs. */
  async stop({ keepsFiles = false } = {}): Promise<void> {
    this.isStopping = true;
    await Promise.all(this.nodes.map(({ daemon }) => daemon.stop()));
    // A PostgreSQL that is killed leaves its shared memory behind.
    await Promise.all(this.databases.map(({ daemons }) => daemons.patroni.stop()));
    await Promise.all([
      this.balancer?.stop(),
      ...this.databases.map((machine) => machine.kill()),
      this.agent.destroy(),
    ]);
    await Promise.all([this.network.close(), ...this.databases.map(({ disk }) => disk.unmount())]);
    if (!keepsFiles)
      for (const path of [this.home, this.folder]) rmSync(path, { recursive: true, force: true, maxRetries: 5 });
  }

  private async hasStandbys(): Promise<boolean> {
    const answer = await fetch(`https://${(await this.primary()).address}:8008/cluster`, { dispatcher: this.agent });
    const { members } = (await answer.json()) as { members: { role: string }[] };
    const client = await this.connect('postgres');
    const { rowCount } = await client
      .query(`SELECT FROM pg_stat_replication WHERE state = 'streaming'`)
      .finally(() => client.end());
    return rowCount === 2 && members.some(({ role }) => role === 'sync_standby');
  }

  private async until(what: string, isSo: () => Promise<boolean>): Promise<void> {
    for (const deadlineMs = Date.now() + PATIENCE_MS; !(await isSo().catch(() => false)); await sleep(250)) {
      if (this.isStopping) throw new SetupError('Stopped before the cluster was up.');
      const deaths = this.daemons.flatMap((daemon) => daemon.deaths);
      if (deaths.length > 0) throw new SetupError(deaths.join('\n'));
      if (Date.now() > deadlineMs) {
        const lastLines = this.daemons.map(
          ({ name, logFile }) => `  ${name}: ${readLines(logFile).at(-1)?.slice(0, 300)}`,
        );
        throw new SetupError([`The cluster did not get ${what}. The last line of each log:`, ...lastLines].join('\n'));
      }
    }
  }

  private at(host: number): string {
    return `${this.network.prefix}.${host}`;
  }

  private valuesFor({ postgresBinDir }: Programs): Values {
    const at = this.at.bind(this);
    const BACKUPS = join(this.home, 'backups');
    return {
      ...{ BALANCER: at(1), DB1: at(11), DB2: at(12), DB3: at(13), NODE1: at(21), NODE2: at(22) },
      ...{ NETWORK: this.network.range, PROXIES: this.network.sourceOf(this.balancerAddress) },
      ...{ PUBLIC_URL: this.url, PUBLIC_BIND: new URL(this.url).host },
      ...{ TLS_DIR: join(this.home, 'tls'), PUBLIC_PEM: join(this.home, 'tls', 'server.pem') },
      ...{ POSTGRES_BIN: postgresBinDir, SHARED_BUFFERS: '128MB', ARCHIVE_COMMAND: archiveCommand(BACKUPS), BACKUPS },
      ...{ ADMIN_PASSWORD: randomHex(), DATABASE_PASSWORD: randomHex(), REDIS_PASSWORD: randomHex() },
      ...{ MASTER_KEY: randomHex(), METRICS_KEY: randomHex(), OPERATOR_KEY: this.operatorKey },
    };
  }
}
