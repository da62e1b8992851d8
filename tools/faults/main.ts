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
import { BUGS } from './bugs.js';
import { groupBy } from './checker/rows.js';
import type { Fault } from './faults/fault.js';
import { faultsOf } from './faults/index.js';
import { run, type Plan } from './run.js';
import { SERVICE_SETTINGS } from './world.js';

const PLANS = {
  long: { operations: 200_000, faults: 50, patienceMs: 180_000 },
  short: { operations: 30_000, faults: 10, patienceMs: 180_000 },
  planted: { operations: 3000, faults: 0, patienceMs: 10_000 },
};
const CLIENTS = 48;
const FINDINGS_SHOWN = 5;

/** `only` has parts of faults' names, with commas between them. */
function named(faults: Fault[], only = ''): Fault[] {
  const parts = only.toLowerCase().split(',');
  const chosen = faults.filter(({ name }) => parts.some((part) => name.toLowerCase().includes(part)));
  if (chosen.length === 0) throw new SetupError(`No fault has "${only}" in its name.`);
  return chosen;
}

function countOf(option: string, given: string | undefined, usual: number): number {
  if (given === undefined) return usual;
  if (!/^[1-9]\d{0,6}$/.test(given)) throw new SetupError(`--${option} takes a whole number from 1 to 9,999,999.`);
  return Number(given);
}

async function onCluster(plan: Plan, only: string | undefined): Promise<string[]> {
  const [cluster, phones] = [new Cluster(), await startPhones()];
  void untilStopped().then(() => cluster.stop().finally(() => process.exit(1)));
  let findings: string[] | undefined;
  try {
    await cluster.start({ ...SERVICE_SETTINGS, KANNEL_URL: phones.kannelUrl }, console.log);
    setGlobalDispatcher(cluster.agent);
    const stage = { url: cluster.url, operatorKey: cluster.operatorKey, phones, connect: () => cluster.connect() };
    const faults = named(faultsOf(cluster), only);
    findings = [...(await run(stage, faults, plan)), ...cluster.daemons.flatMap(({ deaths }) => deaths)];
    return findings;
  } finally {
    phones.close();
    await cluster.stop({ keepsFiles: findings?.length !== 0 });
    if (findings?.length !== 0) console.log(`The logs and data are kept in ${cluster.folder}.`);
  }
}

/** On one node and with no faults, so that only the bug can be the cause of a finding. */
async function withBug(bug: string, plan: Plan): Promise<string[]> {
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
      findings = await run({ ...rig, connect }, [], plan);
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
    seed: { type: 'string', default: '1' },
    plant: { type: 'string' },
    only: { type: 'string' },
    faults: { type: 'string' },
    operations: { type: 'string' },
    clients: { type: 'string' },
  } as const;
  const { short, seed, plant, only, ...given } = parseArgs({ options }).values;
  const usual = plant === undefined ? PLANS[short ? 'short' : 'long'] : PLANS.planted;
  const plan = {
    ...usual,
    seed,
    faults: countOf('faults', given.faults, usual.faults),
    operations: countOf('operations', given.operations, usual.operations),
    clients: countOf('clients', given.clients, CLIENTS),
  };
  const findings = await (plant === undefined ? onCluster(plan, only) : withBug(plant, plan));
  printFindings(findings);
  process.exit(findings.length === 0 ? 0 : 1);
} catch (error) {
  console.error(error instanceof SetupError || codeOf(error)?.startsWith('ERR_PARSE_ARGS') ? messageOf(error) : error);
  process.exit(2);
}
