import { DAY_MS } from '../../../platform/clock.js';
import { timeOrderedUuid } from '../../ledger/entry-id.js';
import type { FindingView } from '../alert.js';
import { ALERT_KINDS, ALERT_RULES, type AlertKind } from '../rules/index.js';

const MAX_FLOOD_MEMBERS = 100;

/** A row of a rule's query. */
export interface Found extends Pick<FindingView, 'kind' | 'figures' | 'tillId' | 'cashier'> {
  partnerId: number | null;
  accountId: string | null;
  /** The account that remains, if that one has been merged. */
  memberId: string | null;
  firstAt: Date;
  lastAt: Date;
}

export interface OpenAlert extends Pick<Found, 'partnerId' | 'accountId' | 'memberId'> {
  id: string;
  findings: FindingView[];
  raisedAt: Date;
}

const has = ({ findings }: OpenAlert, kind: AlertKind): boolean => findings.some((finding) => finding.kind === kind);
const sizeOf = ({ kind, figures }: Pick<Found, 'kind' | 'figures'>): number => figures[ALERT_RULES[kind].measure] ?? 0;
const rankOf = ({ kind }: { kind: AlertKind }): number => ALERT_KINDS.indexOf(kind);

export const isForPartner = ({ partnerId, findings }: OpenAlert): boolean =>
  partnerId !== null && findings.some(({ kind }) => ALERT_RULES[kind].isForPartner);

/** Decides which alert each finding belongs to, so that one cause makes one alert. It does no I/O. */
export class FindingGrouper {
  readonly changed = new Set<OpenAlert>();
  private readonly floodMembers = new Map<OpenAlert, Set<string>>();

  constructor(
    private readonly open: OpenAlert[],
    private readonly maxAlerts: number,
    private readonly now: Date,
  ) {}

  /** The worst of each kind go first, so that they are the ones with alerts of their own in a flood. */
  addAll(rows: Found[]): void {
    for (const found of rows.toSorted((one, other) => rankOf(one) - rankOf(other) || sizeOf(other) - sizeOf(one))) {
      if (this.isAftermath(found)) continue;
      const alert = this.alertFor(found);
      if (alert) this.record(alert, findingOf(found));
      else if (found.kind !== 'unusual_issuing' && this.isFull(found)) this.addToFlood(found);
      else this.record(this.raise(found), findingOf(found));
    }
  }

  private alertFor({ kind, partnerId, memberId, lastAt }: Found): OpenAlert | undefined {
    const isOwn = (alert: OpenAlert): boolean => memberId !== null && alert.memberId === memberId;
    const atPartner = this.open.filter((alert) => alert.partnerId === partnerId);
    // A spend or a transfer follows from whatever else is amiss with the member.
    if (!ALERT_RULES[kind].isForPartner) return atPartner.find(isOwn) ?? this.open.find(isOwn);
    if (kind !== 'unusual_issuing') return atPartner.find(isOwn);
    const current = atPartner.filter((alert) => isCurrent(alert, lastAt));
    const forAll = current.find((alert) => alert.memberId === null);
    return memberId === null || (forAll && has(forAll, kind)) ? forAll : atPartner.find(isOwn);
  }

  /** Ordinary trade keeps a partner's total high for a day after one member's Sparks raised it. Doubling it is news. */
  private isAftermath({ kind, partnerId, memberId, figures, lastAt }: Found): boolean {
    if (kind !== 'unusual_issuing' || memberId !== null) return false;
    return this.open
      .filter((alert) => alert.partnerId === partnerId && alert.memberId !== null && isCurrent(alert, lastAt))
      .some(({ findings }) =>
        findings.some((each) => each.kind === kind && sizeOf({ kind, figures }) < 2 * sizeOf(each)),
      );
  }

  /** Alerts that no partner may see share one allowance, and one flood. */
  private isFull(found: Found): boolean {
    const [group, since] = [groupOf(found), this.now.getTime() - DAY_MS];
    const isCounted = (alert: OpenAlert): boolean =>
      alert.memberId !== null &&
      alert.raisedAt.getTime() > since &&
      (isForPartner(alert) ? alert.partnerId : null) === group;
    return this.open.filter(isCounted).length >= this.maxAlerts;
  }

  private addToFlood(found: Found): void {
    const partnerId = groupOf(found);
    const alert =
      this.open.find(
        (each) => each.partnerId === partnerId && each.memberId === null && isCurrent(each, found.lastAt),
      ) ?? this.raise({ partnerId, accountId: null, memberId: null });
    const earlier = alert.findings.find(({ kind }) => kind === 'flood')?.userIds ?? [];
    const members = (this.floodMembers.get(alert) ?? new Set(earlier)).add(found.memberId as string);
    this.floodMembers.set(alert, members);
    const userIds = earlier.length < MAX_FLOOD_MEMBERS ? [...members] : earlier;
    this.record(alert, { ...findingOf(found), kind: 'flood', figures: { members: members.size }, userIds });
  }

  private raise({ partnerId, accountId, memberId }: Pick<Found, 'partnerId' | 'accountId' | 'memberId'>): OpenAlert {
    const alert = {
      id: timeOrderedUuid(this.now.getTime()),
      partnerId,
      accountId,
      memberId,
      findings: [],
      raisedAt: this.now,
    };
    this.open.push(alert);
    return alert;
  }

  private record(alert: OpenAlert, finding: FindingView): void {
    const earlier = alert.findings.find(({ kind }) => kind === finding.kind);
    const others = alert.findings.filter((each) => each !== earlier);
    alert.findings = [...others, earlier ? joined(earlier, finding) : finding].sort(
      (one, other) => rankOf(one) - rankOf(other),
    );
    this.changed.add(alert);
  }
}

const groupOf = ({ kind, partnerId }: Found): number | null => (ALERT_RULES[kind].isForPartner ? partnerId : null);

/** An alert about a whole partner that has been quiet for a day is over, so the next trouble is news. */
const isCurrent = ({ findings }: OpenAlert, at: Date): boolean =>
  findings.some(({ from, to }) => Date.parse(from) - DAY_MS < at.getTime() && at.getTime() < Date.parse(to) + DAY_MS);

function findingOf({ kind, figures, tillId, cashier, firstAt, lastAt }: Found): FindingView {
  return {
    kind,
    figures,
    tillId,
    cashier,
    from: firstAt.toISOString(),
    to: new Date(lastAt.getTime() + 1).toISOString(),
  };
}

function joined(earlier: FindingView, later: FindingView): FindingView {
  return {
    ...later,
    figures: (sizeOf(later) >= sizeOf(earlier) ? later : earlier).figures,
    tillId: earlier.tillId === later.tillId ? later.tillId : null,
    cashier: earlier.cashier?.toLowerCase() === later.cashier?.toLowerCase() ? later.cashier : null,
    from: earlier.from < later.from ? earlier.from : later.from,
    to: earlier.to > later.to ? earlier.to : later.to,
  };
}
