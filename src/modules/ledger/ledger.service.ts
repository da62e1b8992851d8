import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { purge } from '../../platform/database/purge.js';
import type { Outcome } from '../../platform/envelope.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { Refusal } from '../../platform/refusal.js';
import type { CommandOutcome } from './apply-command.js';
import { callerOf, type Command, type Earn, type ResultOf } from './commands.js';
import { IdempotencyCache } from './idempotency-cache.service.js';
import { checkReplay } from './idempotency.js';
import { dryRun, applyWithin, type DryRunTotals } from './writer/batch.js';
import { LedgerWriter } from './writer/ledger-writer.service.js';

/** The one way to move Sparks. */
@Injectable()
export class Ledger {
  constructor(
    private readonly writer: LedgerWriter,
    private readonly cache: IdempotencyCache,
    private readonly clock: Clock,
    dataSource: DataSource,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => purge(dataSource, 'idempotency_keys', 'expires_at <= $1', clock.now()));
    jobs.onPurge(() => purge(dataSource, 'till_codes', 'created_at < $1', clock.after(-DAY_MS)));
  }

  /** Resolves once the command is durable, or with its first answer if it is a repeat. Throws its refusal. */
  async submit<Given extends Command>(given: Given): Promise<Outcome<ResultOf<Given>>> {
    return orThrow(await this.settle(withCanonicalIds(given)));
  }

  /** Settles them in their order, each by itself: a refusal is a result like any other. */
  submitAll(given: Command[]): Promise<CommandOutcome[]> {
    return Promise.all(given.map((command) => this.settle(withCanonicalIds(command))));
  }

  /** For a movement that stands or falls with other changes, such as a new partner's opening budget. */
  async submitWithin<Given extends Command>(manager: EntityManager, given: Given): Promise<Outcome<ResultOf<Given>>> {
    return orThrow((await this.submitAllWithin(manager, [given]))[0] as CommandOutcome);
  }

  async submitAllWithin(manager: EntityManager, given: Command[]): Promise<CommandOutcome[]> {
    return applyWithin(await clientOf(manager), given.map(withCanonicalIds), this.clock);
  }

  /** For a dry run. The members' IDs must be their present ones. */
  async dryRunWithin(manager: EntityManager, earns: Earn[], earlier: DryRunTotals): Promise<CommandOutcome[]> {
    return dryRun(await clientOf(manager), earns, earlier, this.clock);
  }

  /** Redis is asked while the command queues, so a new one never waits for it, and a repeat leaves a long queue early. */
  private settle(command: Command): Promise<CommandOutcome> {
    const kept = command.key === undefined ? undefined : this.cache.find(callerOf(command), command.key);
    return this.writer.submit(
      command,
      kept?.then((answer) => checkReplay(command, answer, this.clock.nowMs())),
    );
  }
}

async function clientOf({ queryRunner }: EntityManager): Promise<pg.ClientBase> {
  assert(queryRunner?.isTransactionActive, 'A command can only join a transaction that is open.');
  return (await queryRunner.connect()) as pg.ClientBase;
}

/** PostgreSQL reads a UUID in either case, and gives it back in lower case. */
function withCanonicalIds(command: Command): Command {
  const memberId = command.memberId?.toLowerCase();
  return memberId === command.memberId ? command : ({ ...command, memberId } as Command);
}

function orThrow<Data>(result: CommandOutcome): Outcome<Data> {
  if (result instanceof Refusal) throw result;
  return result as Outcome<Data>;
}
