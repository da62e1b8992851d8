import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../platform/clock.js';
import { Link } from './link.entity.js';

@Injectable()
export class LinksService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  async find(memberId: string, partnerId: number): Promise<Link | undefined> {
    return (await this.dataSource.manager.findOneBy(Link, { memberId, partnerId })) ?? undefined;
  }

  /** The member has pressed Allow. What they allowed before stays allowed. */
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

  /** The database ends the link's grants and tokens with it. */
  async end(memberId: string, partnerId: number): Promise<void> {
    await this.dataSource.manager.delete(Link, { memberId, partnerId });
  }

  async clientIdsOf(memberId: string): Promise<string[]> {
    const rows = await this.dataSource.query<{ client_id: string }[]>(
      'SELECT client_id FROM links JOIN partners ON id = partner_id WHERE member_id = $1 ORDER BY id',
      [memberId],
    );
    return rows.map((row) => row.client_id);
  }
}
