import { Injectable } from '@nestjs/common';
import type { AdapterPayload } from 'oidc-provider';
import { DataSource } from 'typeorm';
import { currentRequestState } from '../request-state.js';
import { ReadOnlyAdapter } from './read-only-adapter.js';

interface Row {
  accountId: string;
  clientId: string;
  granted: string;
  allowed: string[];
}

/**
 * A grant groups the tokens that came from one code, and `TokenAdapter` stores it with that code. It has no expiry, so
 * it outlives every renewal of its refresh token. A suspended member's grants are not found, which disables their
 * tokens without revoking them.
 */
@Injectable()
export class GrantAdapter extends ReadOnlyAdapter {
  constructor(private readonly dataSource: DataSource) {
    super();
  }

  override async find(id: string): Promise<AdapterPayload | undefined> {
    const row = await this.findRow(id);
    if (!row) return undefined;
    const { accountId, clientId, granted, allowed } = row;
    const scopes = granted.split(' ').filter((scope) => allowed.includes(scope));
    return { kind: 'Grant', jti: id, accountId, clientId, openid: { scope: scopes.join(' ') } };
  }

  override async destroy(id: string): Promise<void> {
    await this.dataSource.query('DELETE FROM oauth_grants WHERE id = $1', [id]);
  }

  private async findRow(id: string): Promise<Row | undefined> {
    const { refresh } = currentRequestState();
    if (refresh?.grant.id === id) {
      const { grant, partner } = refresh;
      return { accountId: grant.accountId, clientId: partner.clientId, granted: grant.scope, allowed: partner.scopes };
    }
    const [row] = await this.dataSource.query<Row[]>(
      `SELECT coalesce(former_id, member_id) AS "accountId", client_id AS "clientId", scope AS granted, scopes AS allowed
       FROM oauth_grants AS grants JOIN partners ON partners.id = partner_id JOIN members ON members.id = member_id
       WHERE grants.id = $1 AND status = 'active'`,
      [id],
    );
    return row;
  }
}
