import { oneLine, wholeNumber } from '../../platform/input/checks.js';
import { KeyedRequest } from '../../platform/input/keyed-request.js';
import { Optional, Required } from '../../platform/input/rule.js';
import { typedCard } from '../cards/card-number.js';

export const MAX_CARDS_PER_BATCH = 10_000;

export class NewCardBatch extends KeyedRequest {
  /** For more than 10,000, make several batches. */
  @Required(wholeNumber(1, MAX_CARDS_PER_BATCH)) count!: number;
  /** For your own records, such as the shop that the cards are for. */
  @Optional(oneLine(100)) name?: string | null;
}

export class CardRequest extends KeyedRequest {
  /** The card's number, as it was scanned or typed. */
  @Required(typedCard) card!: string;
}

export class CardReplacement extends CardRequest {
  /** The number of an unattached plastic card. Without it, a digital card is replaced by a new digital one. */
  @Optional(typedCard) newCard?: string | null;
}
