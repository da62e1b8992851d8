import { oneOf, text } from '../../platform/input/checks.js';
import { Optional, Required } from '../../platform/input/rule.js';
import { ACCOUNT_EVENTS } from '../partners/event-types.js';

export class AccountEvent {
  @Required(oneOf(ACCOUNT_EVENTS)) type!: (typeof ACCOUNT_EVENTS)[number];
  /** The member's ID. */
  @Required(text(255)) sub!: string;
  @Optional(text(500, 0)) reason?: string | null;
}
