import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type FindOptionsWhere } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { msg } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { changesIn } from '../../platform/input/validate.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import { Partner } from '../partners/partner.entity.js';
import { PartnersService } from '../partners/partners.service.js';
import { Reward, viewReward, type RewardView } from './reward.entity.js';
import type { NewReward, RewardChanges } from './rewards.input.js';

const MAX_LISTINGS_PER_PARTNER = 1000;

type Options = Pick<Reward, 'description' | 'imageUrl' | 'category' | 'isCrossPlatform'>;
const DEFAULTS: Options = { description: null, imageUrl: null, category: null, isCrossPlatform: false };

export interface RewardResult {
  reward: RewardView;
}

/** The acting partner: one that called the API, or an app whose owner is in the portal. */
export type RewardOwner = Pick<Partner, 'id' | 'clientId'>;

/** A partner manages its own rewards. An operator can list and hide any partner's. */
@Injectable()
export class RewardsService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly partners: PartnersService,
    private readonly clock: Clock,
  ) {}

  create({ clientId }: RewardOwner, input: NewReward): Promise<RewardResult> {
    return this.dataSource.transaction(async (manager) => {
      // Counted under the partner's lock, so that simultaneous listings cannot pass the limit together.
      const partner = await this.partners.lock(manager, clientId);
      if ((await manager.countBy(Reward, { partnerId: partner.id })) >= MAX_LISTINGS_PER_PARTNER) {
        const reason = msg('reward.tooManyListings', { max: MAX_LISTINGS_PER_PARTNER });
        throw new Refusal('not_allowed', reason, { maxListings: MAX_LISTINGS_PER_PARTNER });
      }
      const { name, costSparks, redeemUrl } = input;
      const now = this.clock.now();
      const state = {
        id: randomUUID(),
        partnerId: partner.id,
        isActive: true,
        isHidden: false,
        createdAt: now,
        updatedAt: now,
      };
      const reward = manager.create(Reward, {
        ...DEFAULTS,
        ...changesIn(input, DEFAULTS),
        name,
        costSparks,
        redeemUrl,
        ...state,
      });
      await manager.insert(Reward, reward);
      return { reward: viewReward(reward, partner) };
    });
  }

  update({ id: partnerId }: RewardOwner, update: RewardChanges): Promise<RewardResult> {
    return this.change({ id: update.id, partnerId }, ({ name, costSparks, redeemUrl, isActive }) =>
      changesIn(update, { ...DEFAULTS, name, costSparks, redeemUrl, isActive }),
    );
  }

  listOwn({ clientId }: RewardOwner): Promise<{ rewards: RewardView[] }> {
    return this.list(clientId);
  }

  @Requires('organizations_read')
  listOf(_actor: OperatorActor, clientId: string): Promise<{ rewards: RewardView[] }> {
    return this.list(clientId);
  }

  @Requires('organizations_write')
  setHidden(_actor: OperatorActor, id: string, isHidden: boolean): Promise<RewardResult> {
    return this.change({ id }, () => ({ isHidden }));
  }

  /** Oldest first, including inactive and hidden rewards. */
  private async list(clientId: string): Promise<{ rewards: RewardView[] }> {
    const partner = await this.partners.get(clientId);
    const order = { createdAt: 'ASC', id: 'ASC' } as const;
    const rewards = await this.dataSource.manager.find(Reward, { where: { partnerId: partner.id }, order });
    return { rewards: rewards.map((reward) => viewReward(reward, partner)) };
  }

  private async change(
    where: FindOptionsWhere<Reward> & { id: string },
    changesTo: (reward: Reward) => Partial<Reward>,
  ): Promise<RewardResult> {
    const { manager } = this.dataSource;
    const reward = isUuid(where.id) ? await manager.findOneBy(Reward, where) : null;
    if (!reward) throw notFound('reward');
    const changes = { ...changesTo(reward), updatedAt: this.clock.now() };
    await manager.update(Reward, reward.id, changes);
    const partner = await manager.findOneByOrFail(Partner, { id: reward.partnerId });
    return { reward: viewReward(Object.assign(reward, changes), partner) };
  }
}
