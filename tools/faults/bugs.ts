// Faults of the service's own, to show that the checker can fail. This file is loaded into the server before it starts.
import pg from 'pg';
import { callerOf, type Command } from '../../src/modules/ledger/commands.js';
import { Ledger } from '../../src/modules/ledger/ledger.service.js';
import { LedgerMemberData } from '../../src/modules/ledger/member-data.service.js';
import { cancelVoucher } from '../../src/modules/ledger/operations/cancel-voucher.js';
import { useVoucher } from '../../src/modules/ledger/operations/use-voucher.js';
import type { BatchState } from '../../src/modules/ledger/state/batch-state.js';
import { CapCounts } from '../../src/modules/ledger/state/cap-counts.js';
import { MemberState } from '../../src/modules/ledger/state/member-state.js';
import { OriginState } from '../../src/modules/ledger/state/origin-state.js';
import { PurchaseState } from '../../src/modules/ledger/state/purchase-state.js';
import { VoucherState } from '../../src/modules/ledger/state/voucher-state.js';
import { TransferWriter } from '../../src/modules/ledger/transfers/transfer-writer.service.js';
import type { Voucher } from '../../src/modules/ledger/vouchers/voucher.js';
import { LedgerWriter } from '../../src/modules/ledger/writer/ledger-writer.service.js';
import type { PendingCommand } from '../../src/modules/ledger/writer/pending-command.js';
import { Webhooks } from '../../src/modules/webhooks/webhooks.service.js';
import type { Refusal } from '../../src/platform/refusal.js';

const everyNth = (n: number): (() => boolean) => {
  let calls = 0;
  return () => (calls += 1) % n === 0;
};

type Method = (this: object, ...args: never[]) => unknown;

function wrap(
  prototype: object,
  name: string,
  around: (original: (...args: unknown[]) => unknown, args: unknown[], self: object) => unknown,
): void {
  const original = Reflect.get(prototype, name) as Method;
  Reflect.set(prototype, name, function (this: object, ...args: unknown[]) {
    return around((...given) => original.apply(this, given as never[]), args, this);
  });
}

const isWriters = (client: object): boolean =>
  (client as { connectionParameters: { application_name: string } }).connectionParameters.application_name.endsWith(
    'writer',
  );

/** Leaves stock as it is when vouchers come back, so that the database's own check of it does not stop a bug. */
const keepStockTaken = (): void =>
  wrap(VoucherState.prototype, 'take', (take, [voucher, count]) => count === 1 && take(voucher, count));

const overlookStatus = (operation: object, status: Voucher['status']): void =>
  wrap(operation, 'check', (check, args) => {
    const refusal = check(...args) as Refusal | undefined;
    return refusal?.details.status === status ? undefined : refusal;
  });

export const BUGS: Record<string, () => void> = {
  none: () => undefined,
  /** Some of the writer's commits are answered, but rolled back. */
  'lost-commit': () => {
    const isDue = everyNth(25);
    // Not before the clients' first key, as the run's set-up cannot bear a loss.
    let haveClientsBegun = false;
    wrap(Ledger.prototype, 'submit', (submit, [command]) => {
      if ((command as Command).key?.startsWith('op-')) haveClientsBegun = true;
      return submit(command);
    });
    const isLost = (): boolean => haveClientsBegun && isDue();
    wrap(pg.Client.prototype, 'query', (query, [text, ...rest], client) =>
      query(text === 'COMMIT' && isWriters(client) && isLost() ? 'ROLLBACK' : text, ...rest),
    );
  },
  /** A batch that overlaps another starts from the budgets that the other read, and not from those that it left. */
  'stale-overlap': () => {
    let ahead = new Map<number, number>();
    wrap(LedgerWriter.prototype, 'commitInTurn', (commit, args) => {
      ahead = new Map();
      return commit(...args);
    });
    wrap(LedgerWriter.prototype, 'begin', (begin, args) => {
      const loading = begin(...args) as Promise<BatchState> | undefined;
      const makeStale = (state: BatchState): void => {
        const partners = (args[1] as PendingCommand[]).flatMap(({ command }) => state.partner(callerOf(command)) ?? []);
        const read = new Map(partners.map(({ id, budget }) => [id, budget]));
        for (const partner of partners) partner.budget = ahead.get(partner.id) ?? partner.budget;
        ahead = read;
      };
      loading?.then(makeStale, () => undefined);
      return loading;
    });
  },
  /** A spend's key is not kept, so a retry spends again. */
  'forgotten-key': () =>
    wrap(Ledger.prototype, 'submit', (submit, [given]) => {
      const command = given as Command;
      return submit(command.operation === 'spend' ? { ...command, key: undefined } : command);
    }),
  /** Caps count only the earn that is being made. */
  'blind-caps': () => wrap(CapCounts.prototype, 'all', () => []),
  /** Held Sparks can be spent. */
  'blind-holds': () => wrap(MemberState.prototype, 'held', () => 0),
  /** A merge forgets which credits each account had spent, so that expiry dates move. */
  'forgetful-merge': () => wrap(LedgerMemberData.prototype, 'recordSpentCredits', () => undefined),
  /** A transfer's key is not kept, so a retry sends again. */
  'forgotten-transfer': () =>
    wrap(TransferWriter.prototype, 'submit', (submit, [order]) => submit({ ...(order as object), key: undefined })),
  /** A used voucher can be used again. */
  'reused-voucher': () => overlookStatus(useVoucher, 'used'),
  /** A cancelled voucher can be cancelled, and so refunded, again. */
  'twice-refunded-voucher': () => {
    keepStockTaken();
    overlookStatus(cancelVoucher, 'cancelled');
  },
  /** Every second voucher takes nothing from stock. */
  'uncounted-stock': () => {
    const isUncounted = everyNth(2);
    keepStockTaken();
    wrap(VoucherState.prototype, 'take', (take, args) => (args[1] === 1 && isUncounted()) || take(...args));
  },
  /** A campaign's budget counts only the purchases of the same batch. */
  'blind-campaign': () => wrap(PurchaseState.prototype, 'loadCost', () => undefined),
  /** A till's day starts again with each batch. */
  'blind-till': () => wrap(OriginState.prototype, 'loadDay', () => undefined),
  /** Each step of a recall skips the last of its earns. */
  'hasty-recall': () =>
    wrap(Ledger.prototype, 'submitAllWithin', (submit, [manager, given, ...rest]) => {
      const commands = given as Command[];
      const isRecall = commands.length > 1 && commands[0]?.notes.eventType === 'recall';
      return submit(manager, isRecall ? commands.slice(0, -1) : commands, ...rest);
    }),
  /** Some webhooks are never queued. */
  'dropped-webhook': () => {
    const isDropped = everyNth(3);
    wrap(Webhooks.prototype, 'notifyLinkedPartners', (tell, args) => (isDropped() ? undefined : tell(...args)));
  },
};

BUGS[process.env.PLANTED_BUG ?? 'none']?.();
