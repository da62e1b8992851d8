import {
  boolean,
  both,
  listOf,
  matching,
  oneLine,
  oneOf,
  text,
  webUrl,
  wholeNumber,
} from '../platform/input/checks.js';
import { emailAddress } from '../platform/input/email.js';
import { Optional, Required, Unclearable } from '../platform/input/rule.js';
import { sparksTotal } from '../programme/programme.input.js';
import { ACCOUNT_EVENTS, OPTIONAL_EVENTS } from './event-types.js';
import { consistentRedirectUris, redirectUri } from './redirect-uris.js';
import { ALL_SCOPES, INTERFACES } from './scopes.js';

const DAY_SECONDS = 24 * 60 * 60;

const name = oneLine(100);
const redirectUris = both(listOf(redirectUri, 20), consistentRedirectUris);

const scopes = listOf(oneOf(ALL_SCOPES), 50, 1);

export class PartnerOptions {
  @Optional(text(1000, 0)) description?: string | null;
  @Optional(listOf(redirectUri, 20)) postLogoutRedirectUris?: string[] | null;
  @Optional(webUrl) logoUrl?: string | null;
  @Optional(scopes) scopes?: string[] | null;
  @Optional(listOf(oneOf(INTERFACES), 10, 1)) interfaces?: string[] | null;
  @Optional(boolean) canEarn?: boolean | null;
  @Optional(boolean) canReportEvents?: boolean | null;
  @Optional(boolean) requireVerifiedId?: boolean | null;
  @Optional(boolean) isPublic?: boolean | null;
  @Optional(sparksTotal) dailyCap?: number | null;
  @Optional(sparksTotal) monthlyCap?: number | null;
  @Optional(wholeNumber(0, 1_000_000)) requestsPerSecond?: number | null;
  @Optional(wholeNumber(1, 90 * DAY_SECONDS)) accessTokenSeconds?: number | null;
  @Optional(matching(/^[\w-]{1,64}$/, '1 to 64 letters, digits, hyphens or underscores')) portal?: string | null;
  @Optional(webUrl) webhookUrl?: string | null;
  @Optional(listOf(oneOf([...ACCOUNT_EVENTS, ...OPTIONAL_EVENTS]), 20)) webhookEvents?: string[] | null;
  @Optional(webUrl) logoutUri?: string | null;
  @Optional(webUrl) backchannelLogoutUri?: string | null;
  @Optional(emailAddress) contactEmail?: string | null;
  @Optional(sparksTotal) lowBudgetThreshold?: number | null;
}

export class NewPartner extends PartnerOptions {
  @Required(name) name!: string;
  @Required(redirectUris) redirectUris!: string[];
  @Optional(sparksTotal) budget?: number | null;
}

export class PartnerChanges extends PartnerOptions {
  @Unclearable(name) name?: string;
  @Unclearable(redirectUris) redirectUris?: string[];
  @Unclearable(boolean) isActive?: boolean;
}

export class Approval {
  @Optional(scopes) scopes?: string[] | null;
  @Optional(boolean) canEarn?: boolean | null;
  @Optional(boolean) canReportEvents?: boolean | null;
}

export const DEFAULT_OVERLAP_SECONDS = DAY_SECONDS;

export class SecretRotation {
  @Optional(wholeNumber(0, 30 * DAY_SECONDS)) overlapSeconds?: number | null;
}
