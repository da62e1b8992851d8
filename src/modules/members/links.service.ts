import { Injectable } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { Partner } from '../partners/partner.entity.js';
import { Webhooks } from '../webhooks/webhooks.service.js';
import { Link } from './link.entity.js';
import { MembersService } from './members.service.js';

export interface LinkedPartner {
  partner: Partner;
  link: Link;
}

@Injectable()
export class LinksService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly webhooks: Webhooks,
    private readonly clock: Clock,
  ) {}

  async find(memberId: string, partnerId: number): Promise<Link | undefined> {
    return (await this.dataSource.manager.findOneBy(Link, { memberId, partnerId })) ?? undefined;
  }

  /** Records the member's consent to `scopes`, in addition to those that they allowed before. */
  async consent(memberId: string, partnerId: number, scopes: string[]): Promise<void> {
    await this.dataSource.query(
      `INSERT INTO links (member_id, partner_id, scopes, created_at, consented_at) VALUES ($1, $2, $3, $4, $4)
       ON CONFLICT (member_id, partner_id) DO UPDATE
       SET scopes = ARRAY(SELECT DISTINCT unnest(links.scopes || excluded.scopes)), consented_at = $4`,
      [memberId, partnerId, scopes, this.clock.now()],
    );
  }

  /** An operator records consent that was given elsewhere. It allows earning, and no scope. */
  async record(memberId: string, partnerId: number): Promise<void> {
    const link = { memberId, partnerId, scopes: [], createdAt: this.clock.now() };
    await this.dataSource.createQueryBuilder().insert().into(Link).values(link).orIgnore().execute();
  }

  /** Deleting the link cascades to its grants and tokens. */
  end(memberId: string, partnerId: number): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      await this.members.lock(manager, memberId);
      if (!(await manager.existsBy(Link, { memberId, partnerId }))) return;
      await this.webhooks.notifyPartner(manager, partnerId, { type: 'user.unlinked', memberId });
      await manager.delete(Link, { memberId, partnerId });
    });
  }

  /** In the order in which the partners joined the programme. */
  async partnersOf(memberId: string): Promise<LinkedPartner[]> {
    const { manager } = this.dataSource;
    const links = new Map((await manager.findBy(Link, { memberId })).map((link) => [link.partnerId, link]));
    if (links.size === 0) return [];
    const partners = await manager.find(Partner, { where: { id: In([...links.keys()]) }, order: { id: 'ASC' } });
    return partners.map((partner) => ({ partner, link: links.get(partner.id) as Link }));
  }
}
