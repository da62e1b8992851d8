import { parseArgs } from 'node:util';
import pg from 'pg';
import { setGlobalDispatcher } from 'undici';
import { untilStopped } from '../../src/app/cli/until-stopped.js';
import { codeOf, messageOf } from '../../src/platform/errors.js';
import { SetupError } from '../../src/platform/setup-error.js';
import { startPhones } from '../bench/phones.js';
import { whole } from '../bench/report.js';
import { withRig } from '../bench/rig.js';
import { Cluster } from '../cluster/cluster.js';
import { whyNoDisks } from '../cluster/disk.js';
import { isInHub, runInHub, untilHubCloses, whyNoHub } from '../cluster/hub.js';
import { Namespaces } from '../cluster/namespaces.js';
import { loopback } from '../cluster/network.js';
import { builtRelease, isInHistory, RELEASE } from '../releases/built-release.js';
import { BUGS } from './bugs.js';
import { groupBy } from './checker/rows.js';
import type { Fault } from './faults/fault.js';
import { faultsOf } from './faults/index.js';
import { upgradeFault } from './faults/upgrade.js';
import { run, type Plan } from './run.js';
import { SERVICE_SETTINGS } from './world.js';

const PLANS = {
  long: { operations: 500_000, faults: 150, patienceMs: 180_000 },
  short: { operations: 30_000, faults: undefined, patienceMs: 180_000 },
  planted: { operations: 3000, faults: 0, patienceMs: 20_000 },
};
/** With no number of faults, each kind strikes once. */
type OpenPlan = Omit<Plan, 'faults'> & { faults: number | undefined };

/** For each thing that a fault may need, why this machine cannot give it. */
type Lacks = Record<NonNullable<Fault['needs']>, string | undefined>;

const CLIENTS = 48;
const FINDINGS_SHOWN = 5;

/** `only` has parts of faults' names, with commas between them. */
function named(faults: Fault[], only = ''): Fault[] {
  const parts = only.toLowerCase().split(',');
  const chosen = faults.filter(({ name }) => parts.some((part) => name.toLowerCase().includes(part)));
  if (chosen.length === 0) throw new SetupError(`No fault has "${only}" in its name.`);
  return chosen;
}

function possible(faults: Fault[], lacks: Lacks): Fault[] {
  const obstacleTo = ({ needs }: Fault): string | undefined => needs && lacks[needs];
  for (const [obstacle, leftOut] of groupBy(faults, (fault) => obstacleTo(fault) ?? '')) {
    if (obstacle)
      console.log([`These faults are left out, because ${obstacle}:`, ...leftOut.map(({ name }) => name)].join('\n  '));
  }
  const rest = faults.filter((fault) => !obstacleTo(fault));
  if (rest.length === 0) throw new SetupError('No fault is left to strike.');
  return rest;
}

function countOf(option: string, given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  if (!/^[1-9]\d{0,6}$/.test(given)) throw new SetupError(`--${option} takes a whole number from 1 to 9,999,999.`);
  return Number(given);
}

async function onCluster(plan: OpenPlan, only: string | undefined, isUpgraded: boolean): Promise<string[]> {
  // First, because a hub cannot reach the package registry.
  const release =
    isUpgraded && isInHistory(RELEASE.commit) ? await builtRelease(RELEASE.commit, console.log) : undefined;
  const noHub = isInHub() ? undefined : await whyNoHub();
  if (!isInHub() && noHub === undefined) process.exit(await runInHub());
  const lacks = { namespaces: noHub, disks: noHub ?? (await whyNoDisks()) };
  const network = isInHub() ? await Namespaces.inHub() : loopback();
  const { hubAddress } = network;
  const [cluster, phones] = [new Cluster(network, lacks.disks === undefined), await startPhones(hubAddress)];
  void Promise.race([untilStopped(), ...(isInHub() ? [untilHubCloses()] : [])]).then(() =>
    cluster.stop().finally(() => process.exit(1)),
  );
  let findings: string[] | undefined;
  try {
    const ownServers = { KANNEL_URL: phones.kannelUrl, SPARKS_WEBHOOK_ALLOWED_RANGES: hubAddress };
    await cluster.start({ ...SERVICE_SETTINGS, ...ownServers }, console.log, release);
    setGlobalDispatcher(cluster.agent);
    const stage = {
      url: cluster.url,
      operatorKey: cluster.operatorKey,
      phones,
      hubAddress,
      connect: () => cluster.connect(),
      mend: () => cluster.mend(),
    };
    const faults = possible(named(faultsOf(cluster), only), lacks);
    if (isUpgraded && !release)
      console.log(
        `The upgrade from ${RELEASE.version} is left out, because no git history here has ${RELEASE.commit}.`,
      );
    const upgrade = release === undefined ? undefined : upgradeFault(cluster);
    findings = [
      ...(await run(stage, faults, { ...plan, faults: plan.faults ?? faults.length }, upgrade)),
      ...cluster.daemons.flatMap(({ deaths }) => deaths),
    ];
    return findings;
  } finally {
    phones.close();
    await cluster.stop({ keepsFiles: findings?.length !== 0 });
    if (findings?.length !== 0) console.log(`The logs and data are kept in ${cluster.folder}.`);
  }
}

/** On one node and with no faults, so that only the bug can be the cause of a finding. */
async function withBug(bug: string, plan: OpenPlan): Promise<string[]> {
  if (!Object.hasOwn(BUGS, bug)) throw new SetupError(`--plant takes one of ${Object.keys(BUGS).join(', ')}.`);
  const serviceSettings = {
    ...SERVICE_SETTINGS,
    PLANTED_BUG: bug,
    NODE_OPTIONS: `--import=${import.meta.resolve('./bugs.js')}`,
  };
  let findings: string[] = [];
  await withRig(
    async (rig) => {
      const connect = async (): Promise<pg.Client> => {
        const client = new pg.Client(rig.databaseUrl);
        await client.connect();
        return client;
      };
      findings = await run({ ...rig, connect }, [], { ...plan, faults: 0 });
    },
    { serviceSettings },
  );
  return findings;
}

/** A few of each kind, so that one does not hide the others. */
function printFindings(findings: string[]): void {
  console.log(
    findings.length === 0
      ? '\nThe checker found nothing wrong.'
      : `\nThe checker found ${whole(findings.length)} things wrong:`,
  );
  for (const alike of groupBy(findings, (finding) => finding.replace(/\S*\d\S*/g, '')).values()) {
    for (const finding of alike.slice(0, FINDINGS_SHOWN)) console.log(`  ${finding}`);
  }
}

try {
  const options = {
    short: { type: 'boolean' },
    upgrade: { type: 'boolean' },
    seed: { type: 'string', default: '1' },
    plant: { type: 'string' },
    only: { type: 'string' },
    faults: { type: 'string' },
    operations: { type: 'string' },
    clients: { type: 'string' },
  } as const;
  const { short, upgrade, seed, plant, only, ...given } = parseArgs({ options }).values;
  const usual = plant === undefined ? PLANS[short ? 'short' : 'long'] : PLANS.planted;
  const plan = {
    ...usual,
    seed,
    faults: countOf('faults', given.faults) ?? usual.faults,
    operations: countOf('operations', given.operations) ?? usual.operations,
    clients: countOf('clients', given.clients) ?? CLIENTS,
  };
  const isLong = !short && only === undefined;
  const findings = await (plant === undefined ? onCluster(plan, only, upgrade ?? isLong) : withBug(plant, plan));
  printFindings(findings);
  process.exit(findings.length === 0 ? 0 : 1);
} catch (error) {
  console.error(error instanceof SetupError || codeOf(error)?.startsWith('ERR_PARSE_ARGS') ? messageOf(error) : error);
  process.exit(2);
}
