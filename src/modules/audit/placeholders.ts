import { pluralise } from '../../platform/format.js';
import { isUuid } from '../../platform/input/checks.js';
import { BRANCH_ID_PREFIX, type AuditEvent } from '../auth/staff/audit-log.service.js';
import { REDACTED } from '../auth/staff/redaction.js';
import { staffRoleName } from '../auth/staff/rights.js';
import { MONTH, monthName } from '../finance/months.js';
import type { Phrase } from './phrase.js';
import type { LoggedEntry, LoggedRequest, Referents } from './referents.service.js';

const ID_FIELDS = ['id', 'member', 'who', 'userId', 'item', 'transactionId', 'clientId', 'partner', 'month', 'tillId'];

/** The IDs that an event was given, and last the one that it made. */
export function idsIn({ details, madeId }: AuditEvent): string[] {
  return [...ID_FIELDS.map((field) => details[field]), madeId]
    .filter((id): id is string => typeof id === 'string' && id !== REDACTED)
    .map((id) => (isUuid(id) ? id.toLowerCase() : id));
}

/** The words for each name in braces. An event may lack any ID, or name something that never existed. */
export class Placeholders {
  /** The ledger entry that the event made. */
  readonly made: LoggedEntry | undefined;
  /** The request that it made or decided. */
  readonly asked: LoggedRequest | undefined;
  /** The recall that it started, decided or stopped. */
  readonly recall: { clientId?: string | null; memberId?: string | null; reason: string } | undefined;
  private readonly ids: string[];

  constructor(
    private readonly event: AuditEvent,
    private readonly referents: Referents,
  ) {
    this.ids = idsIn(event);
    this.made = referents.entries.get(event.madeId ?? '');
    this.asked = this.first(referents.requests);
    this.recall = this.first(referents.recalls);
  }

  fill(name: string): Phrase {
    const { event, referents, asked } = this;
    const owner =
      this.first(referents.entries) ??
      asked ??
      this.recall ??
      this.first(referents.rewards) ??
      this.first(referents.claims);
    const amount = this.made?.amount ?? asked?.amount ?? event.details.amount;
    const { role, kind } = event.details;
    const words: Record<string, () => Phrase | undefined | false> = {
      member: () => this.first(referents.members) ?? referents.members.get(owner?.memberId ?? '') ?? 'a member',
      partner: () => this.first(referents.partners) ?? referents.partners.get(owner?.clientId ?? '') ?? 'a partner',
      sparks: () => (typeof amount === 'number' ? pluralise(Math.abs(amount), 'Spark') : 'some Sparks'),
      signedSparks: () => (typeof amount === 'number' ? signedSparks(amount) : 'some Sparks'),
      request: () => (asked ? describeRequest(asked) : 'a request'),
      transaction: () => this.original() ?? 'a transaction',
      reward: () => this.named('the reward', this.first(referents.rewards)) ?? 'a reward',
      branch: () =>
        event.madeId?.startsWith(BRANCH_ID_PREFIX) ? event.madeId.replace(BRANCH_ID_PREFIX, 'the branch ') : 'a branch',
      till: () => this.named('the till', this.first(referents.tills)) ?? 'a till',
      credential: () => (event.details.tillId ? this.fill('till') : 'the secrets'),
      campaign: () => this.named('the campaign', this.first(referents.campaigns)) ?? 'a campaign',
      voucher: () => this.named('the voucher for', this.first(referents.vouchers)) ?? 'a voucher',
      key: () => this.named('the key', this.first(referents.keys)) ?? 'a key',
      mapping: () =>
        typeof event.details.name === 'string' ? `the import mapping “${event.details.name}”` : 'an import mapping',
      cardBatch: () => this.named('the card batch', this.first(referents.cardBatches)) ?? 'a card batch',
      role: () => (staffRoleName(role) ? `the role ${staffRoleName(role)}` : 'a role'),
      month: () => this.ids.filter((id) => MONTH.test(id)).map(monthName)[0] ?? 'a month',
      file: () =>
        this.upload(kind === 'members' || kind === 'earns' || kind === 'purchases' ? `a file of ${kind}` : 'a file'),
      upload: () => this.upload('an uploaded file'),
      import: () => this.upload('an import'),
    };
    const phrase = words[name]?.();
    if (!phrase) throw new Error(`A sentence of the audit log has the unknown placeholder {${name}}.`);
    return phrase;
  }

  private first<Found>(byId: Map<string, Found>): Found | undefined {
    return this.ids.map((id) => byId.get(id)).find(Boolean);
  }

  private named(noun: string, found: { name: string } | undefined): string | undefined {
    return found && `${noun} “${found.name}”`;
  }

  private original(): Phrase | undefined {
    const entry = this.first(this.referents.entries);
    if (!entry) return undefined;
    const article = /^[aeiou]/.test(entry.operation) ? 'an' : 'a';
    const text = entry.reference ? `receipt ${entry.reference}` : `${article} ${entry.operation.replaceAll('_', ' ')}`;
    return { text, of: 'transaction', id: entry.id };
  }

  private upload(text: string): Phrase {
    const id = this.ids.find(isUuid);
    return id && this.event.outcome === 'done' ? { text, of: 'import', id } : text;
  }
}

const signedSparks = (amount: number): string => (amount < 0 ? '−' : '+') + pluralise(Math.abs(amount), 'Spark');

/** Such as "a bonus of 15,000 Sparks". */
export function describeRequest({ kind, amount }: Pick<LoggedRequest, 'kind' | 'amount'>): string {
  return kind === 'adjustment'
    ? `an adjustment of ${signedSparks(amount)}`
    : `a ${kind} of ${pluralise(amount, 'Spark')}`;
}
