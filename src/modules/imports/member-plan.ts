import { sha256 } from '../../platform/crypto/secrets.js';
import { msg } from '../../platform/i18n/message.js';
import { text, wholeNumber } from '../../platform/input/checks.js';
import { emailAddress } from '../../platform/input/email.js';
import { Optional, RequiredUnless } from '../../platform/input/rule.js';
import { invalidRequest } from '../../platform/refusal.js';
import { MAX_AMOUNT } from '../ledger/amounts.js';
import { timeOrderedUuid } from '../ledger/entry-id.js';
import type { MemberStatus } from '../members/member.entity.js';
import { memberName } from '../members/member.input.js';
import { doubtAbout } from '../members/phone.js';
import type { DryRunRow, RowOutcome } from './importer.js';

export class MemberRow {
  @RequiredUnless('email', text(255)) phone?: string;
  @Optional(emailAddress) email?: string;
  @Optional(memberName) name?: string;
  @Optional(wholeNumber(0, MAX_AMOUNT)) balance?: number;
}

/** `phoneAsWritten` is the cell, which shows whether the number had its country code. */
export type ReadMember = MemberRow & { phoneAsWritten?: string };

/** Who has a phone or an e-mail address now, and the balance that it or its member was imported with. */
export interface KnownIdentifier {
  memberId: string | null;
  status: MemberStatus | null;
  /** Null if neither has been imported. */
  balance: number | null;
  /** Which of `phone` and `email` the member has, or was imported with. */
  kinds: string[];
}

export function identifiersOf(row: MemberRow): { kind: string; value: string; hash: string }[] {
  return (['phone', 'email'] as const).flatMap((kind) => {
    const value = row[kind];
    return value === undefined ? [] : { kind, value, hash: `${kind}:${sha256(value)}` };
  });
}

/** The members, identifiers and balances that a step's rows will create. */
export class MemberImportPlan {
  readonly newMembers: (MemberRow & { id: string })[] = [];
  readonly identifiers = new Map<string, DryRunRow>();
  readonly credits = new Map<string, number>();
  readonly members = new Set<string>();
  private readonly kinds = new Map<string | null, string[]>();

  constructor(
    private readonly known: Map<string, KnownIdentifier>,
    private readonly nowMs: number,
  ) {}

  add({ phoneAsWritten = '', ...row }: ReadMember): RowOutcome {
    const { balance = 0 } = row;
    const identifiers = identifiersOf(row).map((each) => ({ ...each, known: this.knownAs(each.hash) }));
    // A number that a member already has is never doubted.
    if (identifiers.some(({ kind, known }) => kind === 'phone' && !known) && doubtAbout(phoneAsWritten))
      return { refusal: invalidRequest({ phone: msg('input.newPhone') }).reason };
    const found = identifiers.flatMap(({ known }) => known ?? []);
    if (new Set(found.map(({ memberId }) => memberId)).size > 1) return { refusal: msg('import.twoMembers') };
    const [{ memberId: knownId = null, status = null, balance: stored = null, kinds: storedKinds = [] } = {}] = found;
    const kinds = [...storedKinds, ...(this.kinds.get(knownId) ?? [])];
    // Refused rather than joined: families share an address, and lists are padded with one placeholder.
    const other = identifiers.find(({ kind, known }) => !known && kinds.includes(kind));
    if (other)
      return {
        refusal: msg(other.kind === 'phone' ? 'import.otherPhone' : 'import.otherEmail'),
      };

    const earlier = this.credits.get(knownId ?? '') ?? stored;
    const isClosed = found.length > 0 && (knownId === null || status === 'closed');
    if (earlier === balance || (earlier !== null && row.balance === undefined)) {
      if (knownId !== null && !isClosed) this.members.add(knownId);
      return 'already';
    }
    if (earlier)
      return {
        refusal: msg('import.otherBalance', { balance: earlier }),
      };
    if (isClosed) return { refusal: msg('import.accountClosed') };

    const memberId = knownId ?? timeOrderedUuid(this.nowMs);
    if (knownId === null) this.newMembers.push({ ...row, id: memberId });
    this.members.add(memberId);
    this.credits.set(memberId, balance);
    this.kinds.set(memberId, [...kinds, ...identifiers.map(({ kind }) => kind)]);
    for (const { hash: name } of identifiers) {
      this.known.set(name, { memberId, status, balance, kinds });
      this.identifiers.set(name, { name, memberId, amount: balance });
    }
    return 'imported';
  }

  private knownAs(hash: string): KnownIdentifier | undefined {
    const known = this.known.get(hash);
    return known?.memberId === null && known.balance === null ? undefined : known;
  }
}
