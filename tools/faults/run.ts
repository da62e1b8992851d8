import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../src/platform/errors.js';
import { callAsOperator } from '../bench/calls.js';
import { whole } from '../bench/report.js';
import { Background } from './background.js';
import { Caller } from './caller.js';
import { check } from './checker/checker.js';
import { untilCovered } from './clients/client.js';
import { ClientPool } from './clients/pool.js';
import { bringWorkDue } from './due-work.js';
import type { Fault } from './faults/fault.js';
import { hasFailed, type History, type Try } from './history.js';
import { Random } from './random.js';
import { startReceiver } from './receiver.js';
import { printReport, triesDuring } from './report.js';
import { extendWorld, makeWorld, onDatabase, type Stage } from './world.js';

const CALM_MS = 1500;
/** Of the operations, how many come before an upgrade. */
const SHARE_ON_RELEASE = 0.03;

export interface Plan {
  seed: string;
  operations: number;
  faults: number;
  clients: number;
  /** How long webhooks and expiry are given at the end. */
  patienceMs: number;
}

export interface Strike {
  fault: Fault;
  fromMs: number;
  untilMs: number;
}

/**
 * Runs the clients through the faults, prints what happened, and gives the checker's findings.
 * With `upgrade`, the stage begins on the last release, and that fault brings it to the present code.
 */
export async function run(stage: Stage, faults: Fault[], plan: Plan, upgrade?: Fault): Promise<string[]> {
  const receiver = await startReceiver(stage.hubAddress);
  try {
    const random = new Random(plan.seed);
    const order = orderOf(faults, plan.faults, random);
    const ends = order.flatMap((fault) => fault.ends ?? []);
    const span = { days: 1 + ends.length, months: 1 + ends.filter((end) => end === 'month').length };
    const world = await makeWorld(stage, receiver, plan.operations, span);
    const { history } = world;
    const caller = new Caller(stage.url, history);
    const background = new Background(stage, world, caller);
    const clients = new ClientPool(world, caller, stage.phones);
    const staff = clients.sessionOf(`${plan.seed}:staff`);
    const extend = (): Promise<void> => extendWorld(stage, world, plan.operations, span);
    if (!upgrade) await extend();

    const strikes: Strike[] = [];
    const mishaps: string[] = [];
    const strike = async (fault: Fault): Promise<void> => {
      console.log(`${strikes.length + 1}. ${fault.name}, after ${whole(history.operations.length)} operations`);
      await background.begin((strikes.length + 1) / (order.length + (upgrade ? 1 : 0)));
      await bringWorkDue(stage, staff);
      const fromMs = Date.now();
      // One fault that goes wrong fails the run, but must not keep the checker from judging the rest.
      await fault.strike(caller, random, clients).catch(async (error: unknown) => {
        mishaps.push(`Fault ${strikes.length + 1} went wrong (${fault.name}): ${messageOf(error)}`);
        console.log(`   ${mishaps.at(-1)}`);
        await stage.mend?.();
      });
      await sleep(CALM_MS);
      strikes.push({ fault, fromMs, untilMs: Date.now() });
    };
    const strikeAll = async (): Promise<void> => {
      if (upgrade) {
        while (history.operations.length < plan.operations * SHARE_ON_RELEASE) await sleep(100);
        console.log(`The release has taken ${whole(history.operations.length)} operations.`);
        await strike(upgrade);
        await clients.whilePaused(extend);
      }
      await sleep(CALM_MS);
      for (const fault of order) await strike(fault);
    };

    let isStriking = true;
    const needsMore = untilCovered(history, plan.operations);
    await Promise.all([
      strikeAll().finally(() => (isStriking = false)),
      clients.run(plan.clients, plan.seed, () => isStriking || needsMore()),
    ]);

    await caller.settleDoubts();
    await bringWorkDue(stage, staff);
    await background.finish();
    const findings = await onDatabase(stage, (database) => check(database, history, plan.patienceMs));
    const { problems } = await callAsOperator<{ problems: { message: string }[] }>(stage, 'GET', '/ledger/verify');
    printReport(history, strikes);
    return [
      ...mishaps,
      ...findings,
      ...problems.map(({ message }) => `The books do not verify: ${message}`),
      ...unexpectedFailures(history, strikes),
    ];
  } finally {
    receiver.close();
  }
}

/** In rounds, each of which has every kind once, in a random order. */
function orderOf(faults: Fault[], count: number, random: Random): Fault[] {
  const order: Fault[] = [];
  for (let round = 0; order.length < count; round += 1)
    order.push(...random.shuffled(faults.filter(({ everyNthRound = 1 }) => round % everyNthRound === 0)));
  return order.slice(0, count);
}

/** Staff's requests give way to the tills', so a busy node may refuse them with no fault to blame. */
const isUnexpected = (attempt: Try): boolean =>
  hasFailed(attempt) && !(attempt.status === 503 && attempt.path.startsWith('/admin/'));

function unexpectedFailures({ tries }: History, strikes: Strike[]): string[] {
  const errors = tries.filter(({ status }) => status >= 500 && status !== 503).length;
  const findings = strikes.flatMap((each) => {
    const failed = each.fault.mayFailRequests ? [] : triesDuring(tries, each).filter(isUnexpected);
    const causes = [...new Set(failed.map(({ path, status, loss }) => `${loss ?? status} from ${path}`))].join(', ');
    return failed.length > 0 ? [`${failed.length} requests failed (${causes}) during: ${each.fault.name}.`] : [];
  });
  return errors > 0 ? [...findings, `${errors} requests got a 5xx other than 503.`] : findings;
}
