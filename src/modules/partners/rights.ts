import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import type { CallingPartner } from './partner-credentials.service.js';
import type { Partner } from './partner.entity.js';

export const TILL_RIGHTS = ['enrol', 'earn', 'purchase', 'spend', 'correct'] as const;
export type TillRight = (typeof TILL_RIGHTS)[number];

/** The fields of an authenticated till that a request needs. */
export interface CallingTill {
  id: number;
  publicId: string;
  branchId: number;
  branchCode: string;
  rights: TillRight[];
  dailyLimit: number | null;
}

/** A partner that acts for itself, with its own credentials or through one of its tills. */
export interface PartnerActor {
  kind: 'partner';
  partner: CallingPartner;
  till?: CallingTill;
}

/** For a person who acts for a partner on a page. Who they are, and whether they may, is the caller's to check. */
export function onBehalfOf(partner: Partner): PartnerActor {
  const [canSpend, canEnrol] = [partner.scopes.includes('sparks'), partner.canEnrol && partner.isReviewed];
  return { kind: 'partner', partner: { ...partner, canSpend, canEnrol } };
}

/** Whose idempotency keys a request's are, for `KeyedWrites`. A till's are its own. */
export function keyScopeOf({ partner, till }: PartnerActor): string {
  return till ? `till:${till.id}` : `partner:${partner.id}`;
}

/** For each right of a partner: why it is refused, and the right that a till needs as well. */
const PARTNER_RIGHTS = {
  canEarn: { reason: msg('access.partnerCannotEarn'), ofTill: 'earn' },
  canSpend: { reason: msg('access.partnerCannotSpend'), ofTill: 'spend' },
  canEnrol: { reason: msg('access.partnerCannotEnrol'), ofTill: 'enrol' },
} as const;

/** Returns a refusal if the partner lacks the right, or its till does. */
export function checkPartnerRight(
  actor: PartnerActor,
  right: keyof typeof PARTNER_RIGHTS,
  ofTill: TillRight = PARTNER_RIGHTS[right].ofTill,
): Refusal | undefined {
  return actor.partner[right]
    ? checkTillRight(actor, ofTill)
    : new Refusal('not_allowed', PARTNER_RIGHTS[right].reason);
}

/** The rights that work for this partner's tills. A purchase is an earn, so it needs the same right of the partner. */
export function tillRightsOf(partner: CallingPartner): TillRight[] {
  const lacking = Object.entries(PARTNER_RIGHTS).flatMap(([right, { ofTill }]): TillRight[] =>
    partner[right as keyof typeof PARTNER_RIGHTS] ? [] : [ofTill],
  );
  return TILL_RIGHTS.filter((right) => !lacking.includes(right === 'purchase' ? 'earn' : right));
}

/** Returns a refusal if the actor is a till without the right. */
export function checkTillRight({ till }: PartnerActor, right: TillRight): Refusal | undefined {
  if (!till || till.rights.includes(right)) return undefined;
  return new Refusal('not_allowed', msg('access.tillLacksRight', { right }));
}

/** Returns a refusal if the actor is a till, for what only its partner may do. */
export function checkNotTill({ till }: PartnerActor): Refusal | undefined {
  return till && new Refusal('not_allowed', msg('access.notForTills'));
}
