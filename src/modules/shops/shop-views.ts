import type { TillRight } from '../partners/rights.js';

export interface BranchView {
  code: string;
  name: string;
  address: string | null;
  /** False for a closed branch. */
  isActive: boolean;
  /** How many tills it has, without the revoked ones. */
  tills: number;
  createdAt: string;
}

export interface TillView {
  /** Sent with its secret as Basic credentials. */
  id: string;
  name: string;
  /** The branch's code. */
  branch: string;
  branchName: string;
  /** As they were given. */
  rights: TillRight[];
  /** Those of `rights` that its partner has too, and so that work now. */
  effectiveRights: TillRight[];
  /** The most Sparks that it may issue in a day, or null for no limit. */
  dailyLimit: number | null;
  /** The Sparks that count towards `dailyLimit` today, in the programme's time zone. */
  issuedToday: number;
  /** `stopped` while its branch is closed or its partner is switched off. */
  status: 'active' | 'stopped' | 'revoked';
  /** It can be half a minute behind. */
  lastUsedAt: string | null;
  createdAt: string;
  revokedAt: string | null;
}

export interface TillWithSecret extends TillView {
  /** Shown this once. */
  secret: string;
}

export interface BranchResult {
  branch: BranchView;
}

export interface TillResult {
  till: TillView;
}

export interface TillSecretResult {
  till: TillWithSecret;
}
