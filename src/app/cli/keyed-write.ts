import { randomUUID } from 'node:crypto';
import type { Command } from 'commander';
import type { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import { asNumber, type Flags } from './flags.js';

export function withWriteFlags(command: Command): Command {
  return command
    .option('--amount <sparks>', 'how many Sparks', asNumber)
    .option('--reason <text>', 'why, such as an invoice number')
    .option('--idempotency-key <key>', 'makes running it again harmless for 24 hours');
}

/** Generates an idempotency key if none was given, and prints it if the outcome is unknown, so that a retry is safe. */
export async function keyedWrite<Data>(flags: Flags, write: (keyed: Flags) => Promise<Outcome<Data>>): Promise<Data> {
  const idempotencyKey = (flags.idempotencyKey as string | undefined) ?? randomUUID();
  try {
    const { data, isReplay } = await write({ ...flags, idempotencyKey });
    if (isReplay && !flags.json) console.log('This was done before, under the same key. Its answer was:\n');
    return data;
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'unavailable') throw error;
    const reason = msg('unavailable.runAgainWithKey', { idempotencyKey });
    throw new Refusal('unavailable', reason, { idempotencyKey });
  }
}
