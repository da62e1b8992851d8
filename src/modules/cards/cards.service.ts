import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, Not, type EntityManager } from 'typeorm';
import { serialBatchedCall } from '../../platform/batched-call.js';
import { Clock } from '../../platform/clock.js';
import { queryPrepared } from '../../platform/database/prepared.js';
import { msg } from '../../platform/i18n/message.js';
import { invalidRequest, limitReached, notFound, Refusal } from '../../platform/refusal.js';
import { MembersService } from '../members/members.service.js';
import { parseCardNumber, randomCardNumber, requireCardNumber } from './card-number.js';
import { Card } from './card.entity.js';

const MAX_PLASTIC_CARDS = 5;

const INSERT_DIGITAL = `
  INSERT INTO cards (number, member_id, attached_at) VALUES ($1, $2, $3) ON CONFLICT (number) DO NOTHING RETURNING id`;

/** Which member each card names. Every change to a member's cards is made under that member's lock. */
@Injectable()
export class CardsService {
  /** Takes what `parseCardNumber` gives. Undefined for a blocked, unattached or unknown card. */
  readonly memberIdOf = serialBatchedCall(async (numbers: readonly string[]) => {
    const cards = await queryPrepared<{ number: string; member_id: string | null }>(
      this.dataSource,
      'members_by_card',
      'SELECT number, member_id FROM cards WHERE number = ANY ($1) AND blocked_at IS NULL',
      [numbers],
    );
    const ids = new Map(cards.map((card) => [card.number, card.member_id]));
    return numbers.map((number) => ids.get(number) ?? undefined);
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly clock: Clock,
  ) {}

  /**
   * Gives the member a plastic card, by its number as typed. Safe to repeat. A card that is unknown, blocked or another
   * member's is `not_found`, all alike. `manager` must be in a transaction.
   */
  async attach(memberId: string, typed: string, manager?: EntityManager): Promise<Card> {
    if (!manager) return this.dataSource.transaction((own) => this.attach(memberId, typed, own));
    const number = requireCardNumber(typed);
    const member = await this.members.lockUnerased(manager, memberId);
    const held = await manager.findBy(Card, { memberId: member.id, blockedAt: IsNull() });
    const own = held.find((card) => card.number === number);
    if (own) return own;
    if (held.filter(({ batchId }) => batchId !== null).length >= MAX_PLASTIC_CARDS) {
      throw limitReached('plasticCards', msg('card.tooMany', { max: MAX_PLASTIC_CARDS }));
    }
    const { affected } = await manager.update(
      Card,
      { number, batchId: Not(IsNull()), attachedAt: IsNull(), blockedAt: IsNull() },
      { memberId: member.id, attachedAt: this.clock.now() },
    );
    if (!affected) throw new Refusal('not_found', msg('card.unavailable'));
    return manager.findOneByOrFail(Card, { number });
  }

  /** Safe to repeat. `manager` must be in a transaction. */
  async block(manager: EntityManager, memberId: string, typed: string): Promise<Card> {
    const card = await this.lockedCard(manager, memberId, typed);
    if (card.blockedAt) return card;
    const blockedAt = this.clock.now();
    await manager.update(Card, card.id, { blockedAt });
    return { ...card, blockedAt };
  }

  /**
   * Blocks a card, and returns the one in its place: the plastic card `typedNew`, or without that a new digital one.
   * Safe to repeat. `manager` must be in a transaction, so that a new card that is refused leaves the old one working.
   */
  async replace(manager: EntityManager, memberId: string, typed: string, typedNew?: string): Promise<Card> {
    const old = await this.lockedCard(manager, memberId, typed);
    if (typedNew === undefined && old.batchId !== null) throw invalidRequest({ newCard: msg('card.newNeeded') });
    if (parseCardNumber(typedNew ?? '') === old.number) throw invalidRequest({ newCard: msg('card.sameAsOld') });
    await this.block(manager, memberId, old.number);
    if (typedNew !== undefined) return this.attach(memberId, typedNew, manager);
    const { id } = await this.members.lock(manager, memberId);
    return (old.blockedAt && (await this.findDigital(manager, id))) ?? this.issueDigital(manager, id);
  }

  /** It is made on first need, so that signing up and importing do nothing for it. */
  async digitalCardOf(memberId: string): Promise<Card> {
    return (
      (await this.findDigital(this.dataSource.manager, memberId)) ??
      this.dataSource.transaction(async (manager) => {
        const member = await this.members.lockUnerased(manager, memberId);
        return (await this.findDigital(manager, member.id)) ?? this.issueDigital(manager, member.id);
      })
    );
  }

  /** For staff, who also need the member of a blocked card. Undefined for any text but the number of a member's card. */
  async holderOf(typed: string): Promise<string | undefined> {
    const number = parseCardNumber(typed);
    return (number && (await this.dataSource.manager.findOneBy(Card, { number }))?.memberId) ?? undefined;
  }

  /** Oldest first, with the blocked ones. */
  cardsOf(memberId: string, manager = this.dataSource.manager): Promise<Card[]> {
    return manager.find(Card, { where: { memberId }, order: { attachedAt: 'ASC', id: 'ASC' } });
  }

  private async lockedCard(manager: EntityManager, memberId: string, typed: string): Promise<Card> {
    const number = requireCardNumber(typed);
    const member = await this.members.lock(manager, memberId);
    const card = await manager.findOneBy(Card, { number, memberId: member.id });
    if (!card) throw notFound('card');
    return card;
  }

  /** The newest, as a merge can leave a member with several. */
  private findDigital(manager: EntityManager, memberId: string): Promise<Card | null> {
    const where = { memberId, batchId: IsNull(), blockedAt: IsNull() };
    return manager.findOne(Card, { where, order: { attachedAt: 'DESC', id: 'DESC' } });
  }

  /** A number that was ever issued is drawn again. */
  private async issueDigital(manager: EntityManager, memberId: string): Promise<Card> {
    const number = randomCardNumber();
    const inserted = await manager.query<unknown[]>(INSERT_DIGITAL, [number, memberId, this.clock.now()]);
    return inserted.length > 0 ? manager.findOneByOrFail(Card, { number }) : this.issueDigital(manager, memberId);
  }
}
