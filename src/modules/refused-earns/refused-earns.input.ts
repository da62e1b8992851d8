import { text, uuid } from '../../platform/input/checks.js';
import { KeyedRequest } from '../../platform/input/keyed-request.js';
import { Optional, Required } from '../../platform/input/rule.js';
import { typedCard } from '../cards/card-number.js';
import { phoneNumber } from '../members/member.input.js';

/** A refused earn must match all that are given. */
export class RefusedEarnFilter {
  /** The whole receipt number, in any letter case. */
  @Optional(text(255)) reference?: string;
  /** As people type it. It finds all of that number's member, and those that named it when it was nobody's. */
  @Optional(phoneNumber) phone?: string;
  /** Like `phone`, for a card's number. */
  @Optional(typedCard) card?: string;
  @Optional(text(255)) userId?: string;
  @Optional(text(255)) clientId?: string;
}

export class RefusedEarnsQuery extends RefusedEarnFilter {
  /** The `next` of the previous page. */
  @Optional(uuid) after?: string;
}

export class CreditRequest extends KeyedRequest {
  /** The member and the partner read it on the transaction. */
  @Required(text(500)) reason!: string;
  /** Who gets the Sparks, if what the till sent names no member, as when a number was mistyped. */
  @Optional(text(255)) userId?: string | null;
}
