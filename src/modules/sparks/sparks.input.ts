import { ApiProperty } from '@nestjs/swagger';
import { DAY_SECONDS } from '../../platform/clock.js';
import { listOf, oneLine, text, wholeNumber } from '../../platform/input/checks.js';
import { jsonObject } from '../../platform/input/json-object.js';
import { KeyedRequest } from '../../platform/input/keyed-request.js';
import { Optional, Required, RequiredUnless, withLimits } from '../../platform/input/rule.js';
import { instant } from '../../platform/input/times.js';
import { sparksAmount } from '../ledger/amounts.js';
import { MAX_CASHIER_LENGTH } from '../ledger/origin.js';
import { MemberCard, MemberId, MemberPhone } from './named-member.input.js';

const MAX_EARNS_PER_BATCH = 1000;
const MAX_HOLD_SECONDS = 7 * DAY_SECONDS;

const cashier = oneLine(MAX_CASHIER_LENGTH);
/** A till with nobody signed in sends a blank, which must not cost the member their Sparks. */
const cashierOrBlank = withLimits({ maxLength: MAX_CASHIER_LENGTH }, (value, input) =>
  typeof value === 'string' && value.length <= MAX_CASHIER_LENGTH && /^ *$/.test(value)
    ? undefined
    : cashier(value, input),
);
const metadata = jsonObject({ maxBytes: 8192, maxLevels: 8 });

/** A write that may say where it was made, and by whom. */
export class TillWrite extends KeyedRequest {
  /** The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
  @Optional(text(100)) branch?: string | null;
  /** Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
  @Optional(cashierOrBlank) cashier?: string | null;
}

class WithAmount extends TillWrite {
  @Required(sparksAmount) amount!: number;
}

/** A request in which a partner names the member, and how much. */
class ForMember extends WithAmount {
  /** The member's ID, which is `sub` at sign-in. Send this, `phone` or `card`. */
  @MemberId() userId?: string | null;
  /** As people type it. Without a country code, it is in the programme's home country. */
  @MemberPhone() phone?: string | null;
  /** The number of one of the member's cards, as it was scanned or typed. */
  @MemberCard() card?: string | null;
}

export class TillCodeRequest extends ForMember {}

export class EarnRequest extends ForMember {
  /** The partner's own word for what earned it, such as `purchase`. */
  @Required(text(100)) eventType!: string;
  @Optional(text(500, 0)) reason?: string | null;
  /** Such as a receipt number. It is unique for ever among the partner's earns at one branch. */
  @Optional(text(255)) reference?: string | null;
  /** Up to 8,192 bytes and 8 levels. `[]` counts as `{}`. */
  @Optional(metadata) metadata?: object | null;
  /** When the sale was made, in ISO 8601 with an offset. It may be up to the programme's `lateEarnDays` ago. */
  @Optional(instant) occurredAt?: string | null;
}

/** Its `branch` and `cashier` stand in for those that its earns lack. */
export class BatchRequest extends TillWrite {
  @ApiProperty({ type: [EarnRequest] })
  @Required(listOf(() => undefined, MAX_EARNS_PER_BATCH))
  earns!: unknown[];
}

export class SpendRequest extends WithAmount {
  @Required(text(500)) reason!: string;
  /** Such as an order number. It is unique for ever among the partner's spends at one branch. */
  @Optional(text(255)) reference?: string | null;
  @Optional(metadata) metadata?: object | null;
}

export class CorrectionRequest extends TillWrite {
  /** The original. Send this or `reference`. */
  @RequiredUnless('reference', text(255)) transactionId?: string | null;
  /** The original's reference. */
  @Optional(text(255)) reference?: string | null;
  /** The code of the original's branch, or `""` if it had none. Without it, `reference` is looked for in the caller's branch. */
  @Optional(text(100, 0)) originalBranch?: string | null;
  @Required(text(500)) reason!: string;
  /** Without it, all that is left of the original. */
  @Optional(sparksAmount) amount?: number | null;
  /** The correction's own reference, such as a credit note's number. */
  @Optional(text(255)) correctionReference?: string | null;
}

export class HoldRequest extends WithAmount {
  @Required(text(500)) reason!: string;
  /** 900 by default. */
  @Optional(wholeNumber(1, MAX_HOLD_SECONDS)) expiresInSeconds?: number | null;
}

export class TillHoldRequest extends HoldRequest {
  /** Send this, `phone` or `card`. */
  @MemberId() userId?: string | null;
  @MemberPhone() phone?: string | null;
  /** The number of one of the member's cards, as it was scanned or typed. */
  @MemberCard() card?: string | null;
  /** The code that the member was sent. */
  @Required(text(20)) tillCode!: string;
}

/** Without a `branch` or a `cashier`, it takes the hold's. */
export class CaptureRequest extends TillWrite {
  /** Without it, all of the hold. */
  @Optional(sparksAmount) amount?: number | null;
  @Optional(text(255)) reference?: string | null;
  @Optional(metadata) metadata?: object | null;
}
