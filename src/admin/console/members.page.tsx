import type { VNode } from 'preact';
import { CAUSE_WORDS, TYPE_WORDS } from '../../dashboard/overview/transaction-rows.js';
import type { HistoryPage } from '../../ledger/history.js';
import type { Transaction } from '../../ledger/transaction.js';
import { isVerified, nameOf } from '../../members/member.entity.js';
import type { Partner } from '../../partners/partner.entity.js';
import { FactList, Notice } from '../../platform/pages/components.js';
import { Field } from '../../platform/pages/fields.js';
import { counted, localTime, shortened } from '../../platform/pages/format.js';
import { Pager, urlWith } from '../../platform/pages/pager.js';
import { Card, Table, type Cell } from '../../platform/pages/table.js';
import { memberIdIn } from '../../staff/rights.js';
import type { MemberView } from '../member-admin.js';
import type { PendingAdjustment } from '../second-person.js';
import { ConsolePage, consolePath, SearchForm, type Desk } from './layout.js';
import type { Names } from './programme.page.js';

export function FindMembersPage({
  desk,
  q,
  members,
}: {
  desk: Desk;
  q: string | undefined;
  members: MemberView[];
}): VNode {
  return (
    <ConsolePage desk={desk} tab="members" title="Members">
      {desk.buttons(['add-member'])}
      <section class="card">
        <SearchForm path={consolePath('members')} label="Phone, e-mail address, ID or receipt reference" q={q} />
        <h2>{q === undefined ? 'Waiting to be verified' : 'Found'}</h2>
        <Table
          label="Members"
          head={['Member', 'Phone', 'Sparks#']}
          rows={members.map((member) => [
            <a href={consolePath('members', member.id)}>{nameOf(member)}</a>,
            member.phone,
            member.sparksBalance,
          ])}
        />
      </section>
    </ConsolePage>
  );
}

function actionsFor(member: MemberView): (string | false)[] {
  const { status, verificationAskedAt, hasPassword } = member;
  if (status === 'erased') return ['adjust'];
  return [
    'bonus',
    'adjust',
    'edit-member',
    !isVerified(member) && 'verify',
    (isVerified(member) || verificationAskedAt !== null) && 'unverify',
    'link',
    'merge',
    hasPassword && 'remove-password',
    member.suspensions.length > 0 && 'unsuspend',
    status === 'active' && 'suspend',
    status === 'closed' ? 'reopen' : 'close',
    'erase',
  ];
}

export interface MemberProps {
  desk: Desk;
  member: MemberView;
  history: HistoryPage;
  linked: Partner[];
  at: string | undefined;
  past: { at: Date; balance: number } | undefined;
}

export function ConsoleMemberPage({ desk, member, history, linked, at, past }: MemberProps): VNode {
  const [path, when] = [
    consolePath('members', member.id),
    (time: Date | string | null) => time && localTime(time, desk.timeZone),
  ];
  const facts = {
    Balance: counted(member.sparksBalance, 'Spark'),
    Held: member.sparksHeld || null,
    Status: member.status,
    'Suspended by': member.suspensions
      .map(({ clientId, reason }) => `${clientId ?? 'an operator'} (${reason ?? 'no reason given'})`)
      .join('; '),
    'To be erased': when(member.eraseAt),
    'Asked to be verified': when(member.verificationAskedAt),
    Phone: member.phone,
    'E-mail address': member.email,
    Roles: member.roles.join(' '),
    'Staff role': member.staffRole,
    Joined: when(member.createdAt),
    ID: member.id,
    'Merged IDs': member.formerIds.join(' '),
  };
  return (
    <ConsolePage desk={desk} tab="members" title={nameOf(member)}>
      {desk.buttons(actionsFor(member), member.id)}
      <div class="stack">
        <div class="grid fit">
          <section class="card">
            <FactList of={facts} />
            <a href={`${path}/export`}>Export their data</a>
          </section>
          <div>
            <Card title="Linked partners">
              <Table
                label="Linked partners"
                head={['Partner']}
                rows={linked.slice(0, 20).map(({ clientId, name }) => [
                  <>
                    <a href={consolePath('partners', clientId)}>{name}</a> · {desk.link('unlink', member.id, clientId)}
                  </>,
                ])}
              />
            </Card>
            <Card title="An earlier balance">
              {past && (
                <Notice>
                  At {when(past.at)} it was {counted(past.balance, 'Spark')}.
                </Notice>
              )}
              <form class="filters" action={path}>
                <Field name="at" label="At" hint="2026-03-01, or 2026-03-01 14:30+02:00" value={at} maxLength={40} />
                <button class="button quiet">Show</button>
              </form>
            </Card>
          </div>
        </div>
        <Card title="History">
          <Table
            label="History"
            head={['When', 'What', 'Partner', 'Reference', 'Sparks#', 'Balance#']}
            rows={history.transactions.map((each) => rowOf(each, member.id, desk))}
          />
          <Pager pagination={history.pagination} urlOf={(page) => urlWith(path, { page })} />
        </Card>
      </div>
    </ConsolePage>
  );
}

function rowOf(
  { id, type, cause = '', reason, occurredAt, partnerName, reference, amount, balanceAfter }: Transaction,
  memberId: string,
  desk: Desk,
): Cell[] {
  const undo = { EARN: 'reverse', SPEND: 'refund' }[type as string];
  const what = (
    <>
      {CAUSE_WORDS[cause] ?? TYPE_WORDS[type]}
      {reason && `: ${shortened(reason, 80)}`} {undo && desk.link(undo, memberId, id)}
    </>
  );
  return [
    localTime(occurredAt, desk.timeZone),
    what,
    partnerName,
    reference && shortened(reference, 40),
    amount,
    balanceAfter,
  ];
}

export function ApprovalsPage({
  desk,
  adjustments,
  names,
}: {
  desk: Desk;
  adjustments: PendingAdjustment[];
  names: Names;
}): VNode {
  return (
    <ConsolePage desk={desk} tab="approvals" title="Approvals">
      <Card title="Adjustments that wait for a second person">
        <Table
          label="Adjustments"
          head={['Member', 'Sparks#', 'Reason', 'Asked by', 'Decision']}
          rows={adjustments.map(({ id, memberId, amount, reason, askedBy }) => [
            <a href={consolePath('members', memberId)}>{names.get(memberId)}</a>,
            amount,
            shortened(reason, 100),
            names.get(memberIdIn(askedBy)),
            <>
              {askedBy !== desk.actor.name && desk.link('approve-adjustment', id)} {desk.link('decline-adjustment', id)}
            </>,
          ])}
        />
      </Card>
    </ConsolePage>
  );
}
