import { Injectable } from '@nestjs/common';
import type { Partner } from '../../partners/partner.entity.js';
import type { WebhookDelivery } from '../../webhooks/delivery.entity.js';
import type { OutgoingPost } from '../../webhooks/outgoing/outgoing-calls.service.js';
import { WebhookDispatcher } from '../../webhooks/webhook-dispatcher.service.js';
import { ProviderGateway } from './provider/provider-gateway.service.js';

const LOGOUT_EVENT = 'http://schemas.openid.net/event/backchannel-logout';

/** OpenID Connect Back-Channel Logout. A logout token lives two minutes, so each try gets a new one. */
@Injectable()
export class BackChannelLogout {
  constructor(
    private readonly gateway: ProviderGateway,
    dispatcher: WebhookDispatcher,
  ) {
    dispatcher.define('logout', (delivery, partner) => this.compose(delivery, partner));
  }

  private async compose(
    { id, memberId, details }: WebhookDelivery,
    partner: Partner,
  ): Promise<OutgoingPost | undefined> {
    const provider = await this.gateway.provider();
    const client = await provider.Client.find(partner.clientId);
    if (!client || !partner.backchannelLogoutUri) return undefined;
    const token = new provider.IdToken({}, { client });
    const claims = { sub: details.sub ?? memberId, sid: details.sid, jti: id, events: { [LOGOUT_EVENT]: {} } };
    for (const [name, value] of Object.entries(claims)) token.set(name, value);
    const body = new URLSearchParams({ logout_token: await token.issue({ use: 'logout' }) }).toString();
    return {
      url: partner.backchannelLogoutUri,
      headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
      body,
    };
  }
}
