import type { Identifier } from '../members/identifier.js';

export interface OutgoingMessage {
  to: Identifier;
  /** Used where the channel has one. */
  subject: string;
  text: string;
  /** The code within the text, which the sandbox's outbox shows apart. */
  code?: string;
  /** Nobody is waiting for it, so it may use only half of the day's texts, and leaves the rest for codes. */
  canWait?: boolean;
}
