import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';

export interface Totals {
  members: number;
  partners: number;
  sparksIssued: number;
  sparksRedeemed: number;
  sparksOutstanding: number;
}

const TOTALS = `
  SELECT (SELECT count(*) FROM members WHERE status IN ('active', 'suspended')) AS members,
    (SELECT count(*) FROM partners WHERE is_active) AS partners,
    coalesce(sum(earned), 0)::bigint AS "sparksIssued", coalesce(sum(spent), 0)::bigint AS "sparksRedeemed",
    coalesce(sum(balance), 0)::bigint AS "sparksOutstanding"
  FROM member_accounts`;

/** The programme in figures. */
@Injectable()
export class Metrics {
  constructor(private readonly dataSource: DataSource) {}

  async totals(): Promise<Totals> {
    return (await this.dataSource.query<[Totals]>(TOTALS))[0];
  }
}
