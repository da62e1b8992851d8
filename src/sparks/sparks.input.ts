import { sparksAmount } from '../ledger/commands.js';
import { text } from '../platform/input/checks.js';
import { jsonObject } from '../platform/input/json-object.js';
import { Optional, Required } from '../platform/input/rule.js';
import { instant } from '../platform/input/times.js';

class WriteRequest {
  @Required(sparksAmount) amount!: number;
  @Optional(text(255)) idempotencyKey?: string | null;
  @Optional(text(255)) reference?: string | null;
  @Optional(jsonObject({ maxBytes: 8192, maxLevels: 8 })) metadata?: object | null;
}

export class EarnRequest extends WriteRequest {
  @Required(text(255)) userId!: string;
  @Required(text(100)) eventType!: string;
  @Optional(text(500, 0)) reason?: string | null;
  @Optional(instant) occurredAt?: string | null;
}

export class SpendRequest extends WriteRequest {
  @Required(text(500)) reason!: string;
}
