import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { msg } from '../../platform/i18n/message.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import { AppOwners } from '../partners/app-owners.service.js';
import { Partner } from '../partners/partner.entity.js';
import type { NewPartner, PartnerChanges } from '../partners/partner.input.js';
import { PartnersService, type SavedPartner } from '../partners/partners.service.js';
import { isMemberScope, SCOPES, SPARKS_SCOPES } from '../partners/scopes.js';
import { AppInvitation } from './invitations.service.js';

/** What an owner may set. Everything else about a partner is the operator's. */
const OWNERS_FIELDS = [
  'name',
  'description',
  'logoUrl',
  'redirectUris',
  'postLogoutRedirectUris',
  'logoutUri',
  'backchannelLogoutUri',
  'webhookUrl',
  'webhookEvents',
  'contactEmail',
  'lowBudgetThreshold',
] as const;

const REGISTRATIONS: RateLimit = { name: 'newApps', count: 20, per: 'hour' };

const isSparksScope = (scope: string): boolean => SPARKS_SCOPES.includes(scope);

/** An owner chooses among a member's scopes, and every app can sign people in. */
const chosenOf = (scopes: string[] | null | undefined): string[] =>
  SCOPES.filter((scope) => scope === 'openid' || scopes?.includes(scope));

function ownersPartOf(changes: PartnerChanges): PartnerChanges {
  return Object.fromEntries(OWNERS_FIELDS.map((field) => [field, changes[field]]));
}

/** Giving up a scope acts at once. A new one waits for an operator, unless any unreviewed app could have it. */
function scopesAfter(app: Partner, changes: PartnerChanges): Partial<Partner> {
  if (changes.scopes === undefined) return {};
  const chosen = chosenOf(changes.scopes);
  const requestedScopes = chosen.filter(
    (scope) => !app.scopes.includes(scope) && (app.isReviewed || isSparksScope(scope)),
  );
  const scopes = [
    ...chosen.filter((scope) => !requestedScopes.includes(scope)),
    ...app.scopes.filter((scope) => !isMemberScope(scope)),
  ];
  return { scopes: scopes.length > 0 ? scopes : app.scopes, requestedScopes };
}

/** An approved app keeps its name and logo until the new ones are approved, or it could pass for another. */
function lookAfter(app: Partner, { name, logoUrl = null }: PartnerChanges): Partial<Partner> {
  if (!app.isReviewed || name === undefined) return {};
  const isSame = name === app.name && logoUrl === app.logoUrl;
  return { name: app.name, logoUrl: app.logoUrl, requestedLook: isSame ? null : { name, logoUrl } };
}

/** What members do with the apps that they own. */
@Injectable()
export class Apps {
  constructor(
    private readonly dataSource: DataSource,
    private readonly partners: PartnersService,
    private readonly owners: AppOwners,
    private readonly limiter: RateLimiter,
  ) {}

  /** Another's app is like one that does not exist. */
  async owned(memberId: string, clientId: string): Promise<Partner> {
    const app = await this.partners.find(clientId);
    if (!app || !(await this.owners.of(app.id)).includes(memberId)) throw notFound('ownApp');
    return app;
  }

  async register(memberId: string, input: NewPartner): Promise<SavedPartner> {
    await this.limiter.take(REGISTRATIONS, memberId);
    const chosen = chosenOf(input.scopes);
    const { name, redirectUris, isPublic } = input;
    const app = {
      ...ownersPartOf(input),
      name,
      redirectUris,
      isPublic,
      canEarn: false,
      scopes: chosen.filter((scope) => !isSparksScope(scope)),
    };
    const review = {
      isReviewed: false,
      needsReview: true,
      requestedScopes: chosen.filter(isSparksScope),
      requestedLook: null,
    };
    return this.dataSource.transaction(async (manager) => {
      const saved = await this.partners.create(manager, app, undefined, review);
      await this.owners.add(manager, memberId, saved.partner.id);
      return saved;
    });
  }

  async edit({ clientId }: Partner, changes: PartnerChanges): Promise<void> {
    await this.partners.change(clientId, ownersPartOf(changes), (app) => {
      const judged = { ...scopesAfter(app, changes), ...lookAfter(app, changes) };
      const { isReviewed, requestedScopes, requestedLook } = { ...app, ...judged };
      return { ...judged, needsReview: !isReviewed || requestedScopes.length > 0 || requestedLook !== null };
    });
  }

  /** An unreviewed app is switched off when its last owner leaves. A reviewed one may hold Sparks, so it keeps one. */
  removeOwner({ clientId }: Partner, memberId: string): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      const app = await this.partners.lock(manager, clientId);
      await this.owners.remove(manager, memberId, app.id);
      if ((await this.owners.of(app.id, manager)).length > 0) return;
      if (app.isReviewed) throw new Refusal('not_allowed', msg('app.needsOwner'));
      await manager.update(Partner, app.id, { isActive: false, needsReview: false });
      await manager.delete(AppInvitation, { partnerId: app.id });
    });
  }
}
