import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { purge } from '../../platform/database/purge.js';
import { Outcome } from '../../platform/envelope.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { Refusal } from '../../platform/refusal.js';
import { type CommandOutcome, fingerprintOf } from './apply-command.js';
import { callerOf, type Command, type ResultOf, operationOf } from './commands.js';
import { IdempotencyCache } from './idempotency-cache.service.js';
import { checkReplay } from './idempotency.js';
import type { Earn } from './operations/earn.js';
import { ReplayNotes } from './replay-notes.service.js';
import { dryRun, applyWithin, type DryRunTotals } from './writer/batch.js';
import { LedgerWriter } from './writer/ledger-writer.service.js';

/** The one way to move Sparks. */
@Injectable()
export class Ledger {
  constructor(
    private readonly writer: LedgerWriter,
    private readonly cache: IdempotencyCache,
    private readonly replayNotes: ReplayNotes,
    private readonly clock: Clock,
    dataSource: DataSource,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => purge(dataSource, 'idempotency_keys', 'expires_at <= $1', clock.now()));
    jobs.onPurge(() => purge(dataSource, 'till_codes', 'created_at < $1', clock.after(-DAY_MS)));
  }

  /** Resolves once the command is durable, or with its first response if it is a retry. Throws its refusal. */
  async submit<Given extends Command>(command: Given): Promise<Outcome<ResultOf<Given>>> {
    return orThrow(await this.enqueue(command));
  }

  /** Applies the commands in order, each independently. A refusal is returned, not thrown. */
  submitAll(commands: Command[]): Promise<CommandOutcome[]> {
    return Promise.all(commands.map((command) => this.enqueue(command)));
  }

  /**
   * For a command that must commit together with other changes, such as a new partner's opening budget. A replayed
   * transaction comes without its free text, because reading that would need a second connection.
   */
  async submitWithin<Given extends Command>(manager: EntityManager, command: Given): Promise<Outcome<ResultOf<Given>>> {
    return orThrow((await this.submitAllWithin(manager, [command]))[0] as CommandOutcome);
  }

  async submitAllWithin(manager: EntityManager, commands: Command[]): Promise<CommandOutcome[]> {
    return applyWithin(await clientOf(manager), commands, this.clock);
  }

  /** Gives the outcomes that the earns would have, and writes nothing. */
  async dryRunWithin(manager: EntityManager, earns: Earn[], earlier: DryRunTotals): Promise<CommandOutcome[]> {
    return dryRun(await clientOf(manager), earns, earlier, this.clock);
  }

  /** Redis is asked while the command is queued, so a new command never waits for Redis, and a retry can leave early. */
  private enqueue(command: Command): Promise<CommandOutcome> {
    if (command.key === undefined) return this.writer.submit(command);
    const replay = this.cache.find(callerOf(command), command.key).then((record) => {
      if (!record) return undefined;
      const fingerprint = fingerprintOf(operationOf(command), command);
      const outcome = checkReplay(record, fingerprint, this.clock.nowMs(), () => false);
      // Only the writer can refuse a key, because it knows which accounts have been merged.
      return outcome instanceof Outcome ? outcome : undefined;
    });
    return this.writer.submit(command, replay).then((outcome) => this.replayNotes.complete(outcome));
  }
}

async function clientOf({ queryRunner }: EntityManager): Promise<pg.ClientBase> {
  assert(queryRunner?.isTransactionActive, 'A command can only join a transaction that is open.');
  return (await queryRunner.connect()) as pg.ClientBase;
}

function orThrow<Data>(result: CommandOutcome): Outcome<Data> {
  if (result instanceof Refusal) throw result;
  return result as Outcome<Data>;
}
