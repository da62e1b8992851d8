import { Injectable } from '@nestjs/common';
import { formatCardNumber } from '../../../modules/cards/card-number.js';
import type { CardView } from '../../../modules/cards/card.entity.js';
import {
  CardReplacement,
  CardRequest,
  MAX_CARDS_PER_BATCH,
  NewCardBatch,
} from '../../../modules/operator/cards.input.js';
import { CardAdmin, type CardResult } from '../../../modules/operator/card-admin.service.js';
import { CardBatchAdmin, type MadeBatch } from '../../../modules/operator/card-batch-admin.service.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import type { Outcome } from '../../../platform/envelope.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { KeyedRequest } from '../../../platform/input/keyed-request.js';
import { validate } from '../../../platform/input/validate.js';
import type { FieldSpec } from '../../../ui/field-spec.js';
import { batchTitle } from '../cards/batch-title.js';
import { consolePath } from '../layout.js';
import type { ActionDetails, ActionTable, ActionTarget } from './action.js';
import { memberDetails } from './member-details.js';

const BATCHES: ActionDetails = { tab: 'cards', back: consolePath('cards') };
const NUMBER = {
  kind: 'digits',
  hint: 'Scan it, or type its 14 digits.',
  autocomplete: 'off',
} satisfies Partial<FieldSpec>;

const numberIn = ({ data }: Outcome<CardResult>): string => formatCardNumber(data.card.number);

/** The actions on batches of plastic cards, and on a member's cards. */
@Injectable()
export class CardActions {
  constructor(
    private readonly batches: CardBatchAdmin,
    private readonly cards: CardAdmin,
    private readonly members: MemberAdmin,
  ) {}

  table(): ActionTable {
    return { ...this.batchActions(), ...this.memberActions() };
  }

  private batchActions(): ActionTable {
    const [{ batches }, right] = [this, 'cards_write'] as const;
    return {
      'make-cards': {
        title: 'Make a batch',
        right,
        description:
          'You get a file of new numbers for the printer. A card does nothing until it is attached to a member.',
        fields: [
          {
            name: 'count',
            label: 'How many cards',
            kind: 'number',
            hint: `Up to ${formatNumber(MAX_CARDS_PER_BATCH)}.`,
          },
          { name: 'name', label: 'Name (optional)', hint: 'Such as the shop that they are for.' },
        ],
        load: () => BATCHES,
        run: (values, { actor }) => batches.make(actor, validate(NewCardBatch, values)),
        done: ({ data: { batch } }: Outcome<MadeBatch>) =>
          `${batchTitle(batch)} was made, with ${pluralise(batch.count, 'card')}. Download its file for the printer below.`,
      },
      'block-batch': {
        title: 'Block a lost batch',
        shortTitle: 'Block',
        button: 'Block the unattached cards',
        right,
        isDestructive: true,
        load: async ({ actor, id }) => {
          const { batch } = await batches.get(actor, id);
          const summary = `${pluralise(batch.available, 'unattached card')} will be blocked for good. Cards that members already have go on working.`;
          return { ...BATCHES, name: batchTitle(batch), summary: <p>{summary}</p> };
        },
        run: (values, { actor, id }) => batches.block(actor, id, validate(KeyedRequest, values)),
        done: (_, { name }) => `The unattached cards of ${name} are blocked.`,
      },
    };
  }

  private memberActions(): ActionTable {
    const [{ cards }, right] = [this, 'people_write'] as const;
    return {
      'attach-card': {
        title: 'Attach a plastic card',
        button: 'Attach',
        right,
        description: 'It earns for this member at every partner that they are linked to.',
        fields: [{ name: 'card', label: 'Card number', ...NUMBER }],
        load: (target) => this.loadMember(target),
        run: (values, { actor, id }) => cards.attach(actor, id, validate(CardRequest, values)),
        done: (result: Outcome<CardResult>, { name }) => `Card ${numberIn(result)} now belongs to ${name}.`,
      },
      'block-card': {
        title: 'Block this card',
        shortTitle: 'Block',
        right,
        isDestructive: true,
        load: async (target) => this.loadCard(target, await this.cardOf(target)),
        run: async (values, target) => {
          const { number: card } = await this.cardOf(target);
          return cards.block(target.actor, target.id, validate(CardRequest, { ...values, card }));
        },
        done: (result: Outcome<CardResult>) => `Card ${numberIn(result)} is blocked.`,
      },
      'replace-card': {
        title: 'Replace this card',
        shortTitle: 'Replace',
        right,
        isDestructive: true,
        load: async (target) => {
          const card = await this.cardOf(target);
          const fields =
            card.kind === 'plastic' ? [{ name: 'newCard', label: "The new card's number", ...NUMBER }] : [];
          return { ...(await this.loadCard(target, card)), fields };
        },
        run: async (values, target) => {
          const { number: card } = await this.cardOf(target);
          return cards.replace(target.actor, target.id, validate(CardReplacement, { ...values, card }));
        },
        done: (result: Outcome<CardResult>) => `The old card is blocked. The new one is ${numberIn(result)}.`,
      },
    };
  }

  private async loadMember({ actor, id }: ActionTarget): Promise<ActionDetails> {
    const { member } = await this.members.get(actor, id);
    return { ...memberDetails(member), back: consolePath('members', member.id, 'cards') };
  }

  private async loadCard(target: ActionTarget, { kind, number }: CardView): Promise<ActionDetails> {
    const summary = (
      <p>
        Card <b class="nowrap">{formatCardNumber(number)}</b> will stop working for good. The member keeps their Sparks
        {kind === 'digital' && ', and their dashboard will show another barcode'}.
      </p>
    );
    return { ...(await this.loadMember(target)), summary };
  }

  private cardOf({ actor, id, item }: ActionTarget): Promise<CardView> {
    return this.cards.getForChange(actor, id, item);
  }
}
