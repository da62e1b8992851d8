import type { Identifier } from '../members/identifier.js';

export interface OutgoingMessage {
  to: Identifier;
  /** Used only by channels that have a subject line. */
  subject: string;
  text: string;
  /** The code within the text, which the sandbox's outbox shows separately. */
  code?: string;
  /** Marks a message that is not urgent. Those may use only half of the daily SMS quota, which leaves the rest for codes. */
  isLowPriority?: boolean;
}
