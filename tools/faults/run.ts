import { setTimeout as sleep } from 'node:timers/promises';
import { callAsOperator } from '../bench/calls.js';
import { Background } from './background.js';
import { Caller } from './caller.js';
import { check } from './checker/checker.js';
import { takeStep } from './clients/client.js';
import { Memory } from './clients/memory.js';
import { Session } from './clients/session.js';
import type { Fault } from './faults/fault.js';
import { hasFailed, type History } from './history.js';
import { Random } from './random.js';
import { startReceiver } from './receiver.js';
import { printReport, triesDuring } from './report.js';
import { extendWorld, makeWorld, onDatabase, type Stage } from './world.js';

const CALM_MS = 1500;
/** Longer than a write can wait for its turn and then for its locks. */
const LONGEST_WAIT_MS = 12_000;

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

/** Runs the clients through the faults, prints what happened, and gives the checker's findings. */
export async function run(stage: Stage, faults: Fault[], plan: Plan): Promise<string[]> {
  const receiver = await startReceiver(stage.hubAddress);
  try {
    const world = await makeWorld(stage, receiver, plan.operations);
    await extendWorld(stage, world, plan.operations);
    const { history } = world;
    const caller = new Caller(stage.url, history);
    const background = new Background(stage, world, caller);

    let isStriking = true;
    const memory = new Memory();
    const clients = Array.from({ length: plan.clients }, async (_, index) => {
      const session = new Session(world, memory, caller, stage.phones, new Random(`${plan.seed}:${index}`));
      while (isStriking || history.operations.length < plan.operations) await takeStep(session);
    });
    const striking = strike(faults, plan, caller, background).finally(() => (isStriking = false));
    const [strikes] = await Promise.all([striking, ...clients]);

    await sleep(Math.max(0, (history.tries.findLast(hasFailed)?.endedMs ?? 0) + LONGEST_WAIT_MS - Date.now()));
    await caller.settleDoubts();
    await background.finish();
    const findings = await onDatabase(stage, (database) => check(database, history, plan.patienceMs));
    const { problems } = await callAsOperator<{ problems: { message: string }[] }>(stage, 'GET', '/ledger/verify');
    printReport(history, strikes);
    return [
      ...findings,
      ...problems.map(({ message }) => `The books do not verify: ${message}`),
      ...unexpectedFailures(history, strikes),
    ];
  } finally {
    receiver.close();
  }
}

/** Each kind in a random order, and then again. */
async function strike(faults: Fault[], plan: Plan, caller: Caller, background: Background): Promise<Strike[]> {
  const random = new Random(plan.seed);
  const order: Fault[] = [];
  while (order.length < plan.faults) order.push(...random.shuffled(faults));
  const strikes: Strike[] = [];
  await sleep(CALM_MS);
  for (const fault of order.slice(0, plan.faults)) {
    console.log(`${strikes.length + 1}. ${fault.name}`);
    await background.begin((strikes.length + 1) / plan.faults);
    const fromMs = Date.now();
    await fault.strike(caller, random);
    await sleep(CALM_MS);
    strikes.push({ fault, fromMs, untilMs: Date.now() });
  }
  return strikes;
}

function unexpectedFailures({ tries }: History, strikes: Strike[]): string[] {
  const errors = tries.filter(({ status }) => status >= 500 && status !== 503).length;
  const findings = strikes.flatMap((each) => {
    const failed = each.fault.mayFailRequests ? [] : triesDuring(tries, each).filter(hasFailed);
    const causes = [...new Set(failed.map(({ status, loss }) => loss ?? status))].join(', ');
    return failed.length > 0 ? [`${failed.length} requests failed (${causes}) during: ${each.fault.name}.`] : [];
  });
  return errors > 0 ? [...findings, `${errors} requests got a 5xx other than 503.`] : findings;
}
