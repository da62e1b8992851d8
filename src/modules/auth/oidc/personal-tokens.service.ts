import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../../platform/clock.js';
import { randomHex } from '../../../platform/crypto/secrets.js';
import { msg } from '../../../platform/i18n/message.js';
import { Refusal } from '../../../platform/refusal.js';
import { LinksService } from '../../members/links.service.js';
import { isVerified, type Member } from '../../members/member.entity.js';
import type { Partner } from '../../partners/partner.entity.js';
import { isMemberScope } from '../../partners/scopes.js';
import { ProviderGateway } from './provider/provider-gateway.service.js';

export interface TokenPair {
  accessToken: string;
  refreshToken: string;
  scope: string;
  expiresInSeconds: number;
}

/** Issues an app's owner tokens for their own account, as if they had pressed Allow on our own OAuth paths. */
@Injectable()
export class PersonalTokens {
  constructor(
    private readonly dataSource: DataSource,
    private readonly gateway: ProviderGateway,
    private readonly links: LinksService,
    private readonly clock: Clock,
  ) {}

  async issue(member: Member, partner: Partner): Promise<TokenPair> {
    const provider = await this.gateway.provider();
    const client = await provider.Client.find(partner.clientId);
    if (!client || partner.redirectUris.length === 0) throw new Refusal('not_allowed', msg('oauth.appInactive'));
    if (partner.requireVerifiedId && !isVerified(member)) {
      throw new Refusal('not_allowed', msg('oauth.verifiedOnly'));
    }
    const scopes = partner.scopes.filter(isMemberScope);
    await this.links.consent(member.id, partner.id, scopes);
    const grant = {
      grantId: randomHex(16),
      accountId: member.id,
      scope: scopes.join(' '),
      client,
      gty: 'authorization_code',
    };
    await this.dataSource.query(
      // If the link has just been ended, the tokens are revoked as they are issued.
      `INSERT INTO oauth_grants (id, member_id, partner_id, scope, created_at)
       SELECT $1, member_id, partner_id, $4, $5 FROM links WHERE member_id = $2 AND partner_id = $3 FOR KEY SHARE`,
      [grant.grantId, member.id, partner.id, grant.scope, this.clock.now()],
    );
    const access = new provider.AccessToken(grant);
    const [accessToken, refreshToken] = [await access.save(), await new provider.RefreshToken(grant).save()];
    return { accessToken, refreshToken, scope: grant.scope, expiresInSeconds: access.expiration };
  }
}
