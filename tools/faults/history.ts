// What the clients asked and were told. The checker knows the service only through this and the database's rows.

export type Kind =
  | 'earn'
  | 'purchase'
  | 'quote'
  | 'return'
  | 'spend'
  | 'reversal'
  | 'refund'
  | 'hold'
  | 'capture'
  | 'release'
  | 'till_code'
  | 'shown_code'
  | 'payment'
  | 'redeem'
  | 'use_voucher'
  | 'cancel_voucher'
  | 'transfer'
  | 'enrolment'
  | 'join'
  | 'bonus'
  | 'adjustment'
  | 'bonus_undo'
  | 'adjustment_undo'
  | 'credit'
  | 'recall'
  | 'top_up'
  | 'budget_reduction'
  | 'merge'
  | 'import'
  | 'opening_balance'
  | 'suspend'
  | 'unsuspend';

/** Who sends a write, or through what. A `token` is a member's, and a `page` is the cashier's. */
export type Way = 'partner' | 'till' | 'token' | 'staff' | 'batch' | 'page' | 'ussd' | 'file';

/** Only the cashier's page records this name, and its rows are known by it. */
export const PAGE_CASHIER = 'Chipo';

export interface Line {
  sku: string;
  category?: string;
  cents: number;
}

export interface PurchaseAnswer {
  id: string;
  total: string;
  sparks: number;
  clipped: number;
  awards: { campaignId: string | null; sparks: number }[];
}

export interface Receipt {
  /** Null where a purchase or a return moved no Sparks. */
  transaction?: { id: string; amount: number; balanceAfter: number } | null;
  purchase?: PurchaseAnswer;
  hold?: { id: string };
  voucher?: { id: string; code?: string };
  enrolment?: { id: string };
  recall?: { id: string; upTo: number; sparks: number };
  userId?: string;
  balance?: number;
}

export interface Origin {
  branch?: string | null;
  tillId?: string | null;
  cashier?: string | null;
}

/** One write, however many times it was sent. Its key is unique in the run, and is sent as its reason, by which its row is found. */
export interface Operation extends Origin {
  kind: Kind;
  way: Way;
  key: string;
  memberId?: string;
  clientId?: string;
  /** Not signed. Absent where the service is left to take all. */
  amount?: number;
  /**
   * The entry or purchase that it corrects, the hold or voucher that it closes, the reward that it buys, the member that it
   * pays, the account that it merges in, the till that it recalls, a joiner's referrer, or the key of a hold's shown code.
   */
  target?: string;
  /** Its own receipt number. */
  reference?: string;
  /** What is bought or returned. Absent in a return of all that is left. */
  lines?: Line[];
  /** The stranger who is joining, and the card that they are handed. */
  phone?: string;
  card?: string;
  /** Of a recall. Both ends are included. */
  period?: { fromMs: number; toMs: number };
  /** Of a recall: it had made some of its reversals, and was still running, just before a fault or the end. */
  wasUnderWay?: boolean;
  /** By `serviceNowMs`, so whatever it writes is dated no sooner. */
  firstSentMs: number;
  /** The `Receipt` of each answer that accepted it, as JSON. */
  acceptances: string[];
  /** The code of the last answer that refused it, with the limit's name if one was reached. */
  refusal?: string;
  /** Whether it was refused after it had been accepted. */
  isRetracted?: boolean;
}

/** One request. The status is 0 if its connection was lost. */
export interface Try {
  path: string;
  sentMs: number;
  endedMs: number;
  status: number;
  /** Why the connection was lost. */
  loss?: string;
  /** It replayed a write whose own answer never came. */
  isRecovery: boolean;
}

export interface Webhook {
  clientId: string;
  deliveryId: string;
  type: string;
  sub: string;
  reason?: string;
  voucherId?: string;
  code?: string;
  isSigned: boolean;
}

export interface Caps {
  dailyCap?: number;
  monthlyCap?: number;
}

/** A voucher reward, as it was first offered. */
export interface Reward {
  id: string;
  name: string;
  clientId: string;
  costSparks: number;
  stock: number;
  perMemberLimit: number;
}

export interface Campaign {
  id: string;
  multiplier?: number;
  bonus?: number;
  categories?: string[];
  /** Only a bonus has one of these three. */
  budget?: number;
  perMemberLimit?: number;
  everyNthPurchase?: number;
}

/** A shop's earning rule, and its campaigns, oldest first. They do not change during a run. */
export interface Offers {
  clientId: string;
  rule: { sparks: number; perCents: number; excludeCategories: string[] };
  campaigns: Campaign[];
}

/** The automatic bonuses, and what they may cost in a month. */
export type Bonuses = Record<'welcome' | 'birthday' | 'referral' | 'budget', number>;

/** The figures of a partner's statement that the checker works out again. */
export type Statement = { clientId: string } & Record<
  'openingBudget' | 'topUps' | 'issued' | 'earnCount' | 'reversed' | 'redeemed' | 'refunded' | 'closingBudget',
  number
>;

export interface History {
  /** How far the slowest node's clock is, at present, ahead of this machine's. */
  clockOffsetMs: number;
  /** As each was reported on closing. `owed` is its closing liability. */
  closedMonths: { month: string; owed: number; statements: Statement[] }[];
  /** Entries from before this are the setting up. */
  startedMs: number;
  operations: Operation[];
  tries: Try[];
  webhooks: Webhook[];
  /** The partners that every active member is linked to. */
  shops: (Caps & { clientId: string })[];
  programme: Caps;
  /** By till, for those that have one. */
  dailyLimits: Map<string, number>;
  /** Each was set when its member had `afterNumber` entries. */
  spendingLimits: { memberId: string; clientId: string; dailyLimit: number; afterNumber: number }[];
  transferDailyLimit: number;
  bonuses: Bonuses;
  rewards: Reward[];
  offers: Offers[];
  /** Members who do nothing, each with one earn that is due to expire. */
  dormantIds: string[];
  /** Those of them who have taken in an account that had used up its own, newer, Sparks. */
  mergedDormantIds: string[];
}

/** The time by the slowest node's clock. */
export const serviceNowMs = ({ clockOffsetMs }: History): number => Date.now() + clockOffsetMs;

export const hasFailed = ({ status }: Try): boolean => status === 0 || status >= 500;

export const receiptOf = ({ acceptances: [first] }: Operation): Receipt | undefined =>
  first === undefined ? undefined : (JSON.parse(first) as Receipt);
