import type { QueryOf, Schemas } from './schemas.js';

type MemberField = 'userId' | 'phone' | 'card';
/** Exactly one of the fields that name a member. The description has each as optional. */
type ForMember<Request> = Omit<Request, MemberField> &
  { [Given in MemberField]: Record<Given, string> & { [Other in Exclude<MemberField, Given>]?: null } }[MemberField];

/** A receipt has its `lines`, or its `total`, or both. */
type Sale<Request> = ForMember<Omit<Request, 'occurredAt'>> & { occurredAt?: Date | string | null } & (
    { lines: PurchaseLine[] } | { total: string | number }
  );

type AnyEvent = Schemas['WebhookEvent'];
type EventOf<Type extends AnyEvent['type'], Sub, Own extends keyof AnyEvent = never> = { type: Type; sub: Sub } & Pick<
  AnyEvent,
  'reason' | 'ts'
> &
  Required<Pick<AnyEvent, Own>>;

export type AccountEvent = Schemas['AccountEvent'];
export type Award = Schemas['Award'];
export type Balance = Schemas['Balance'];
export type BatchRequest = Omit<Schemas['BatchRequest'], 'earns'> & { earns: EarnRequest[] };
export type BatchResult = Schemas['BatchResult'];
export type Budget = Schemas['Budget'];
export type CaptureReceipt = Schemas['CaptureReceipt'];
export type CaptureRequest = Schemas['CaptureRequest'];
export type CorrectionRequest = Schemas['CorrectionRequest'] & ({ transactionId: string } | { reference: string });
export type DirectoryQuery = QueryOf<'getRewards'>;
export type EarnRequest = ForMember<Omit<Schemas['EarnRequest'], 'occurredAt'>> & { occurredAt?: Date | string | null };
export type Insights = Schemas['Insights'];
export type InsightsQuery = Omit<QueryOf<'getInsights'>, 'format' | 'table'>;
export type Totals = Schemas['Totals'];
export type TotalsQuery = Omit<QueryOf<'getSparksTotals'>, 'format'>;
export type Enrolment = Schemas['EnrolmentResult']['enrolment'];
export type EnrolmentConfirmation = Schemas['EnrolmentConfirmation'];
export type FeedPage = Schemas['FeedPage'];
export type FeedQuery = QueryOf<'getSparksTransactions'>;
export type HistoryPage = Schemas['HistoryPage'];
export type HistoryQuery = QueryOf<'getSparksHistory'>;
export type Hold = Schemas['Hold'];
export type HoldReceipt = Schemas['HoldReceipt'];
export type HoldRequest = Schemas['HoldRequest'];
export type KeyedRequest = Schemas['KeyedRequest'];
export type MemberLookup = Schemas['MemberLookup'];
export type NamedMember = ForMember<Schemas['NamedMember']>;
export type NewEnrolment = Schemas['NewEnrolment'];
export type NewReward = Schemas['NewReward'] &
  Required<Pick<Schemas['NewReward'], 'name' | 'costSparks'>> &
  ({ redeemUrl: string } | { fulfilment: 'voucher' });
export type Purchase = Schemas['Purchase'];
export type PurchaseBatchRequest = Omit<Schemas['PurchaseBatchRequest'], 'purchases'> & {
  purchases: PurchaseRequest[];
};
export type PurchaseBatchResult = Schemas['PurchaseBatchResult'];
export type PurchaseLine = Schemas['PurchaseLine'];
export type PurchaseRequest = Sale<Schemas['PurchaseRequest']>;
export type PurchaseResult = Schemas['PurchaseResult'];
export type QuoteRequest = Sale<Schemas['QuoteRequest']>;
export type Receipt = Schemas['Receipt'];
export type ReturnRequest = Schemas['ReturnRequest'];
export type Reward = Schemas['Reward'];
export type RewardChanges = Schemas['RewardChanges'];
export type RewardList = Schemas['RewardList'];
export type SpendRequest = Schemas['SpendRequest'];
export type TransferRequest = Schemas['TransferRequest'];
export type TillCodeReceipt = Schemas['TillCodeReceipt'];
export type TillCodeRequest = ForMember<Schemas['TillCodeRequest']>;
export type TillHoldRequest = ForMember<Schemas['TillHoldRequest']>;
export type Transaction = Schemas['Transaction'];
export type CancelVoucherRequest = Schemas['CancelVoucherRequest'] & ({ code: string } | { id: string });
export type ListedVoucher = Schemas['ListedVoucher'];
export type OwnVoucher = Schemas['OwnVoucher'];
export type RedeemRequest = Schemas['RedeemRequest'];
export type Redemption = Schemas['Redemption'];
export type Voucher = Schemas['Voucher'];
export type VoucherRequest = Schemas['VoucherRequest'] & ({ code: string } | { id: string });
export type VouchersQuery = Omit<QueryOf<'getVouchers'>, 'before'>;
export type WebhookEvent =
  | EventOf<Exclude<AnyEvent['type'], 'user.merged' | 'budget.low' | 'voucher.issued' | 'test'>, string>
  | EventOf<'user.merged', string, 'mergedInto'>
  | EventOf<'budget.low', null, 'clientId' | 'remaining' | 'threshold'>
  | EventOf<
      'voucher.issued',
      string,
      'clientId' | 'voucherId' | 'code' | 'rewardId' | 'rewardName' | 'costSparks' | 'expiresAt' | 'phone'
    >
  | EventOf<'test', null>;
