import { sparksAmount } from '../ledger/commands.js';
import { phoneNumber } from '../members/member.input.js';
import { hasBearer } from '../platform/http/access.js';
import { inputParameter, readInput } from '../platform/http/input.js';
import { both, listOf, text, wholeNumber } from '../platform/input/checks.js';
import { jsonObject } from '../platform/input/json-object.js';
import { Optional, Required, RequiredUnless } from '../platform/input/rule.js';
import { instant } from '../platform/input/times.js';

const MAX_BATCH_BYTES = 4 * 1024 * 1024;
const MAX_EARNS_PER_BATCH = 1000;
const MAX_HOLD_SECONDS = 7 * 24 * 60 * 60;

const phoneAlone = both(phoneNumber, (_, { userId }) =>
  (userId ?? undefined) === undefined ? undefined : 'must not be given with userId',
);
const metadata = jsonObject({ maxBytes: 8192, maxLevels: 8 });

export class Keyed {
  @Optional(text(255)) idempotencyKey?: string | null;
}

class WithAmount extends Keyed {
  @Required(sparksAmount) amount!: number;
}

/** A request in which a partner names the member, and how much. */
export class ForMember extends WithAmount {
  @RequiredUnless('phone', text(255)) userId?: string | null;
  @Optional(phoneAlone) phone?: string | null;
}

export class EarnRequest extends ForMember {
  @Required(text(100)) eventType!: string;
  @Optional(text(500, 0)) reason?: string | null;
  @Optional(text(255)) reference?: string | null;
  @Optional(metadata) metadata?: object | null;
  @Optional(instant) occurredAt?: string | null;
}

/** Each earn is checked by itself, later. */
export class BatchRequest extends Keyed {
  @Required(listOf(() => undefined, MAX_EARNS_PER_BATCH)) earns!: unknown[];
}

export const BatchBody = inputParameter((request, type) => readInput(request, type, { maxBytes: MAX_BATCH_BYTES }));

export class SpendRequest extends WithAmount {
  @Required(text(500)) reason!: string;
  @Optional(text(255)) reference?: string | null;
  @Optional(metadata) metadata?: object | null;
}

export class CorrectionRequest extends Keyed {
  @RequiredUnless('reference', text(255)) transactionId?: string | null;
  @Optional(text(255)) reference?: string | null;
  @Required(text(500)) reason!: string;
  @Optional(sparksAmount) amount?: number | null;
  @Optional(text(255)) correctionReference?: string | null;
}

export class HoldRequest extends WithAmount {
  @Required(text(500)) reason!: string;
  @Optional(wholeNumber(1, MAX_HOLD_SECONDS)) expiresInSeconds?: number | null;
}

export class TillHoldRequest extends HoldRequest {
  @RequiredUnless('phone', text(255)) userId?: string | null;
  @Optional(phoneAlone) phone?: string | null;
  @Required(text(20)) tillCode!: string;
}

export const HoldBody = inputParameter((request) =>
  readInput(request, hasBearer(request) ? HoldRequest : TillHoldRequest),
);

export class CaptureRequest extends Keyed {
  @Optional(sparksAmount) amount?: number | null;
  @Optional(text(255)) reference?: string | null;
  @Optional(metadata) metadata?: object | null;
}
