import assert from 'node:assert/strict';
import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { clientOf } from '../../platform/database/data-source.js';
import { isOutage } from '../../platform/database/errors.js';
import { purge } from '../../platform/database/purge.js';
import { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { Refusal, unavailable } from '../../platform/refusal.js';
import type { CommandOutcome } from './apply-command.js';
import { type Command, type KeyedCommand, type ResultOf, operationOf } from './commands.js';
import { isSameRequest } from './idempotency/fingerprint.js';
import { IdempotencyCache } from './idempotency/idempotency-cache.service.js';
import { Replay } from './idempotency/record.js';
import { Replays } from './idempotency/replays.service.js';
import { fingerprintOf } from './operation.js';
import type { Earn } from './operations/earn.js';
import type { PurchaseCommand } from './operations/purchase.js';
import { dryRun, applyWithin } from './writer/batch.js';
import type { DryRunTotals } from './writer/dry-run-totals.js';
import { LedgerWriter } from './writer/ledger-writer.service.js';

/** The first part matches the index, whose entries are few because each stands for five minutes of keys. */
const IS_EXPIRED = `date_bin('5 minutes', expires_at, 'epoch') <= $1 AND expires_at <= $1`;

/** The one way to move Sparks. */
@Injectable()
export class Ledger {
  constructor(
    private readonly writer: LedgerWriter,
    private readonly cache: IdempotencyCache,
    private readonly replays: Replays,
    private readonly clock: Clock,
    dataSource: DataSource,
    jobs: Jobs,
  ) {
    jobs.onPurge(() => purge(dataSource, 'idempotency_records', IS_EXPIRED, clock.now()));
    jobs.onPurge(() => purge(dataSource, 'till_codes', 'created_at < $1', clock.after(-DAY_MS)));
  }

  /** Resolves once the command is durable, or with its first response if it is a retry. Throws its refusal. */
  async submit<Given extends Command>(command: Given): Promise<Outcome<ResultOf<Given>>> {
    return orThrow((await this.submitAll([command]))[0] as CommandOutcome);
  }

  /** Applies the commands in order, each independently. A refusal is returned, not thrown. */
  async submitAll(commands: Command[]): Promise<CommandOutcome[]> {
    // Redis is asked while the commands are queued, so a new one never waits for Redis, and a retry can leave early.
    const decisions = await this.writer.submitAll(commands, (keyed) => this.findCached(keyed));
    if (!decisions.some((decision) => decision instanceof Replay)) return decisions as CommandOutcome[];
    return Promise.all(
      decisions.map(async (decision, index) =>
        decision instanceof Replay ? this.replay(commands[index] as Command, decision) : decision,
      ),
    );
  }

  /** For a command that must commit together with other changes, such as a new partner's opening budget. */
  async submitWithin<Given extends Command>(manager: EntityManager, command: Given): Promise<Outcome<ResultOf<Given>>> {
    return orThrow((await this.submitAllWithin(manager, [command]))[0] as CommandOutcome);
  }

  async submitAllWithin(manager: EntityManager, commands: Command[]): Promise<CommandOutcome[]> {
    return this.applyOn(await clientOf(manager), commands);
  }

  /** Like `submitWithin`, on a connection whose transaction is open. */
  async submitOn<Given extends Command>(client: pg.ClientBase, command: Given): Promise<Outcome<ResultOf<Given>>> {
    return orThrow((await this.applyOn(client, [command]))[0] as CommandOutcome);
  }

  /** Gives the outcomes that the sales would have, adds them to `totals`, and writes nothing. They must have no keys. */
  async dryRunWithin(
    manager: EntityManager,
    sales: (Earn | PurchaseCommand)[],
    totals: DryRunTotals,
  ): Promise<CommandOutcome[]> {
    return (await dryRun(await clientOf(manager), sales, totals, this.clock)) as CommandOutcome[];
  }

  private async applyOn(client: pg.ClientBase, commands: Command[]): Promise<CommandOutcome[]> {
    const decisions = await applyWithin(client, commands, this.clock);
    return Promise.all(
      decisions.map(async (decision, index) =>
        decision instanceof Replay
          ? this.replays.rebuildWithin(client, commands[index] as Command, decision)
          : decision,
      ),
    );
  }

  /** Only the writer can refuse a key, because it knows which accounts have been merged. */
  private async findCached(commands: KeyedCommand[]): Promise<(Replay | undefined)[]> {
    const digests = commands.map(({ digest }) => digest);
    const records = await this.cache.findAll(digests.filter((digest) => digest !== undefined));
    if (records.size === 0) return [];
    return commands.map(({ command, digest }) => {
      const record = records.get(digest ?? '');
      if (!record || record.expiresAtMs <= this.clock.nowMs()) return undefined;
      const operation = operationOf(command);
      const isRetry = isSameRequest(record.fingerprint, operation.name, fingerprintOf(operation, command), []);
      return isRetry ? new Replay(record) : undefined;
    });
  }

  private async replay(command: Command, replay: Replay): Promise<CommandOutcome> {
    try {
      const outcome = await this.replays.rebuild(command, replay);
      if (outcome) return outcome;
      // Redis knew of a write that the database does not have, and the database decides.
      const decision = await this.writer.submit(command);
      const settled = decision instanceof Replay ? await this.replays.rebuild(command, decision) : decision;
      assert(settled, 'An idempotency record points at no entry or hold.');
      return settled;
    } catch (error) {
      // The rest of a batch has been committed, so this must fail only its own command.
      if (error instanceof Refusal) return error;
      if (isOutage(error)) return unavailable(msg('unavailable.database'));
      throw error;
    }
  }
}

function orThrow<Data>(result: CommandOutcome): Outcome<Data> {
  if (result instanceof Refusal) throw result;
  return result as Outcome<Data>;
}
