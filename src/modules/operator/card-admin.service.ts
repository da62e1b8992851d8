import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Outcome } from '../../platform/envelope.js';
import { KeyedWrites } from '../../platform/keyed-writes.service.js';
import { notFound } from '../../platform/refusal.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { operatorKeyScope, type OperatorActor } from '../auth/staff/rights.js';
import { viewCard, type Card, type CardView } from '../cards/card.entity.js';
import { CardsService } from '../cards/cards.service.js';
import { MembersService } from '../members/members.service.js';
import type { CardReplacement, CardRequest } from './cards.input.js';

export interface CardResult {
  card: CardView;
}

/** What support does with a member's cards. The member's own limits on tries and replacements do not apply. */
@Injectable()
export class CardAdmin {
  constructor(
    private readonly members: MembersService,
    private readonly cards: CardsService,
    private readonly writes: KeyedWrites,
  ) {}

  /** Oldest first, with the blocked ones. */
  @Requires('people_read')
  async list(_actor: OperatorActor, id: string): Promise<{ cards: CardView[] }> {
    return { cards: (await this.cards.cardsOf((await this.members.get(id)).id)).map(viewCard) };
  }

  /** By its ID, which stands for a card in addresses and logs. */
  @Requires('people_write')
  async getForChange(actor: OperatorActor, id: string, cardId: string): Promise<CardView> {
    const card = (await this.list(actor, id)).cards.find((each) => each.id === cardId);
    if (!card) throw notFound('card');
    return card;
  }

  @Requires('people_write')
  attach(actor: OperatorActor, id: string, request: CardRequest): Promise<Outcome<CardResult>> {
    return this.write(actor, 'cards.attach', id, request, (manager) => this.cards.attach(id, request.card, manager));
  }

  @Requires('people_write')
  block(actor: OperatorActor, id: string, request: CardRequest): Promise<Outcome<CardResult>> {
    return this.write(actor, 'cards.block', id, request, (manager) => this.cards.block(manager, id, request.card));
  }

  /** Answers with the new card. */
  @Requires('people_write')
  replace(actor: OperatorActor, id: string, request: CardReplacement): Promise<Outcome<CardResult>> {
    return this.write(actor, 'cards.replace', id, request, (manager) =>
      this.cards.replace(manager, id, request.card, request.newCard ?? undefined),
    );
  }

  /** The key keeps only the card's ID, so a replay shows the card as it is now, and nothing once its member is erased. */
  private async write(
    actor: OperatorActor,
    action: string,
    id: string,
    request: CardRequest,
    change: (manager: EntityManager) => Promise<Card>,
  ): Promise<Outcome<CardResult>> {
    const keyed = { scope: operatorKeyScope(actor), key: request.idempotencyKey, action, input: { ...request, id } };
    const { data: cardId, isReplay } = await this.writes.run(
      keyed,
      async (manager) => viewCard(await change(manager)).id,
    );
    return new Outcome({ card: await this.getForChange(actor, id, cardId) }, isReplay);
  }
}
