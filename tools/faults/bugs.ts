// Faults of the service's own, to show that the checker can fail. This file is loaded into the server before it starts.
import pg from 'pg';
import type { Command } from '../../src/modules/ledger/commands.js';
import { Ledger } from '../../src/modules/ledger/ledger.service.js';
import { LedgerMemberData } from '../../src/modules/ledger/member-data.service.js';
import { CapCounts } from '../../src/modules/ledger/state/cap-counts.js';
import { MemberState } from '../../src/modules/ledger/state/member-state.js';
import { Webhooks } from '../../src/modules/webhooks/webhooks.service.js';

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

export const BUGS: Record<string, () => void> = {
  none: () => undefined,
  /** Some of the writer's commits are answered, but rolled back. */
  'lost-commit': () => {
    const isLost = everyNth(25);
    wrap(pg.Client.prototype, 'query', (query, [text, ...rest], client) => {
      const isWriters = (
        client as { connectionParameters: { application_name: string } }
      ).connectionParameters.application_name.endsWith('writer');
      return query(text === 'COMMIT' && isWriters && isLost() ? 'ROLLBACK' : text, ...rest);
    });
  },
  /** A spend's key is not kept, so a retry spends again. */
  'forgotten-key': () =>
    wrap(Ledger.prototype, 'submit', (submit, [given]) => {
      const command = given as Command;
      return submit(command.operation === 'spend' ? { ...command, key: undefined } : command);
    }),
  /** Caps count only what is earned within one commit. */
  'blind-caps': () => wrap(CapCounts.prototype, 'load', () => undefined),
  /** Held Sparks can be spent. */
  'blind-holds': () => wrap(MemberState.prototype, 'held', () => 0),
  /** A merge forgets which credits each account had spent, so that expiry dates move. */
  'forgetful-merge': () => wrap(LedgerMemberData.prototype, 'recordSpentCredits', () => undefined),

  /** Some webhooks are never queued. */
  'dropped-webhook': () => {
    const isDropped = everyNth(3);
    wrap(Webhooks.prototype, 'notifyLinkedPartners', (tell, args) => (isDropped() ? undefined : tell(...args)));
  },
};

BUGS[process.env.PLANTED_BUG ?? 'none']?.();
