import { msg, Message } from '../../platform/i18n/message.js';
import { invalidRequest } from '../../platform/refusal.js';
import { timeOrderedUuid } from '../ledger/entry-id.js';
import { IDENTIFIER_KINDS } from '../members/identifier.js';
import { doubtAbout } from '../members/phone.js';
import type { DryRunRow, RowOutcome } from './importer.js';
import { hashesOf, hashOf, hasKind, type Details, type KnownIdentifiers, type KnownMember } from './known-members.js';
import type { MemberRow, ReadMember } from './member-row.js';

interface HashedIdentifier {
  kind: 'phone' | 'email';
  value: string;
  hash: string;
}

export function identifiersOf(row: MemberRow): HashedIdentifier[] {
  return IDENTIFIER_KINDS.flatMap((kind) => {
    const value = row[kind];
    return value === undefined ? [] : { kind, value, hash: hashOf(kind, value) };
  });
}

/** The members, details and balances that a step's rows will add. */
export class MemberImportPlan {
  readonly newMembers = new Map<string, Details & { id: string }>();
  /** What existing members lack. */
  readonly fills = new Map<string, Details & { id: string }>();
  readonly identifiers = new Map<string, DryRunRow>();
  readonly credits = new Map<string, number>();
  readonly members = new Set<string>();
  /** Rows that gave an existing member a name, a phone or an address, or a balance that their first import lacked. */
  filledIn = 0;
  /** Rows with a phone or an address that their member lacks, and was not given. */
  contactsNotAdded = 0;

  constructor(
    private readonly known: KnownIdentifiers,
    private readonly nowMs: number,
  ) {}

  add(read: ReadMember): RowOutcome {
    const row = this.underKnownPhone(read);
    if (row instanceof Message) return { refusal: row };
    const identifiers = identifiersOf(row);
    const found = this.memberOf(identifiers, row.phoneAsWritten ?? '');
    if (found instanceof Message) return { refusal: found };
    if (!found) return this.create(row, identifiers);

    const [{ id, balance: earlier }, { balance = 0 }] = [found, row];
    const isRepeat = earlier === balance || (earlier !== null && row.balance === undefined);
    if (!isRepeat && earlier) return { refusal: msg('import.otherBalance', { balance: earlier }) };
    if (id === null || found.status === 'closed')
      return isRepeat ? 'already' : { refusal: msg('import.accountClosed') };

    const isFilled = this.fill(id, found, row, identifiers);
    if (isFilled || (!isRepeat && earlier === 0)) this.filledIn += 1;
    if (!isRepeat) this.credit(id, found, balance);
    this.remember(id, found, isRepeat ? identifiers.filter(({ hash }) => !found.importedAs.has(hash)) : identifiers);
    return isRepeat ? 'already' : 'imported';
  }

  /** A member who was imported under the row's other number must not get a second account, and their balance again. */
  private underKnownPhone(row: ReadMember): ReadMember | Message {
    const { phone, sparePhone, email, name, balance } = row;
    const other = sparePhone && this.known.members.get(hashOf('phone', sparePhone));
    if (!other || other.balance === null || !phone || this.known.members.has(hashOf('phone', phone))) return row;
    const asBefore = { ...row, phone: sparePhone };
    const byEmail = email && this.known.members.get(hashOf('email', email));
    if (byEmail) return byEmail.id === other.id ? asBefore : row;
    if (email && hasKind(other.has, 'email')) return row;
    if (!name || !hasKind(other.has, 'name') || other.has.has(hashOf('name', name))) return asBefore;
    // A relative at the same number, or the same person with their name corrected.
    return balance && balance === other.balance ? msg('import.sparePhoneKnown') : row;
  }

  private memberOf(identifiers: HashedIdentifier[], phoneAsWritten: string): KnownMember | Message | undefined {
    const unknown = identifiers.filter(({ hash }) => !this.known.members.has(hash));
    // A number that a member already has is never doubted.
    if (unknown.some(({ kind }) => kind === 'phone') && doubtAbout(phoneAsWritten))
      return invalidRequest({ phone: msg('input.newPhone') }).reason;
    const found = identifiers.flatMap(({ hash }) => this.known.members.get(hash) ?? []);
    if (new Set(found.map(({ id }) => id)).size > 1) return msg('import.twoMembers');
    const [member] = found;
    // Refused rather than joined: families share an address, and lists are padded with one placeholder.
    const other = member && unknown.find(({ kind }) => hasKind(member.has, kind) || hasKind(member.importedAs, kind));
    return other ? msg(other.kind === 'phone' ? 'import.otherPhone' : 'import.otherEmail') : member;
  }

  private create({ phone, email, name, balance = 0 }: MemberRow, identifiers: HashedIdentifier[]): RowOutcome {
    const id = timeOrderedUuid(this.nowMs);
    const has = new Set(identifiers.map(({ hash }) => hash).concat(hashesOf({ name })));
    const member: KnownMember = { id, status: 'active', balance, has, importedAs: new Set(), isUnclaimed: true };
    this.newMembers.set(id, { id, phone, email, name });
    this.credit(id, member, balance);
    this.remember(id, member, identifiers);
    return 'imported';
  }

  /** True if the member gains something. */
  private fill(id: string, member: KnownMember, { name }: MemberRow, identifiers: HashedIdentifier[]): boolean {
    // A number that the member no longer has may be somebody else's by now, and so may the rest of the row.
    const isTheirs = identifiers.some(({ hash }) => member.has.has(hash));
    const lacked = identifiers.filter(({ kind }) => !hasKind(member.has, kind));
    const added = lacked.filter(({ hash }) => isTheirs && member.isUnclaimed && !this.known.taken.has(hash));
    if (added.length < lacked.length) this.contactsNotAdded += 1;
    const details: Details = Object.fromEntries(added.map(({ kind, value }) => [kind, value]));
    if (name && isTheirs && !hasKind(member.has, 'name')) details.name = name;
    const hashes = hashesOf(details);
    if (hashes.length === 0) return false;
    for (const hash of hashes) member.has.add(hash);
    const pending = this.newMembers.has(id) ? this.newMembers : this.fills;
    pending.set(id, { ...pending.get(id), ...details, id });
    return true;
  }

  private credit(id: string, member: KnownMember, balance: number): void {
    member.balance = balance;
    this.credits.set(id, balance);
  }

  /** Also an identifier that the account was not given, so that a row with only that one makes no second account. */
  private remember(memberId: string, member: KnownMember, identifiers: HashedIdentifier[]): void {
    this.members.add(memberId);
    for (const { hash } of identifiers) {
      member.importedAs.add(hash);
      this.known.members.set(hash, member);
      this.identifiers.set(hash, { name: hash, memberId, amount: member.balance ?? 0 });
    }
  }
}
