import type { VNode } from 'preact';
import { CORRECTIONS } from '../../modules/ledger/entry-kinds.js';
import type { HistoryPage } from '../../modules/ledger/history.service.js';
import type { Transaction } from '../../modules/ledger/transaction.js';
import type { LinkedPartner } from '../../modules/members/links.service.js';
import { isVerified, nameOf } from '../../modules/members/member.entity.js';
import type { MemberView } from '../../modules/operator/member-views.service.js';
import { pluralise, localTime, truncate } from '../../platform/format.js';
import type { Page } from '../../platform/input/paging.js';
import { Card, FactList, Notice } from '../../ui/components.js';
import { Field } from '../../ui/fields.js';
import { Pager, urlWith } from '../../ui/pager.js';
import { Table, type Cell } from '../../ui/table.js';
import { transactionLabel } from '../shared/transaction-rows.js';
import { ConsolePage, consolePath, type ConsoleContext } from './layout.js';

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
  context: ConsoleContext;
  member: MemberView;
  history: HistoryPage;
  linked: Page<LinkedPartner>;
  at: string | undefined;
  past: { at: Date; balance: number } | undefined;
}

export function ConsoleMemberPage({ context, member, history, linked, at, past }: MemberProps): VNode {
  const [path, when] = [
    consolePath('members', member.id),
    (time: Date | string | null) => time && localTime(time, context.timeZone),
  ];
  const facts = {
    Balance: pluralise(member.sparksBalance, 'Spark'),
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
    <ConsolePage context={context} tab="members" title={nameOf(member)}>
      {context.buttons(actionsFor(member), member.id)}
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
                rows={linked.items.map(({ partner: { clientId, name } }) => [
                  <>
                    <a href={consolePath('partners', clientId)}>{name}</a> ·{' '}
                    {context.link('unlink', member.id, clientId)}
                  </>,
                ])}
              />
              <Pager
                label="Pages of partners"
                pagination={linked.pagination}
                urlOf={(linksPage) => urlWith(path, { linksPage })}
              />
            </Card>
            <Card title="An earlier balance">
              {past && (
                <Notice>
                  At {when(past.at)} it was {pluralise(past.balance, 'Spark')}.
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
            head={['When', 'What', 'Sparks#', 'Balance#', 'Partner', 'Reference']}
            rows={history.transactions.map((each) => rowOf(each, member.id, context))}
          />
          <Pager pagination={history.pagination} urlOf={(page) => urlWith(path, { page })} />
        </Card>
      </div>
    </ConsolePage>
  );
}

function rowOf(
  { id, type, cause, reason, occurredAt, partnerName, reference, amount, balanceAfter }: Transaction,
  memberId: string,
  context: ConsoleContext,
): Cell[] {
  const undo = CORRECTIONS.find(({ originals }) =>
    originals.some(({ apiType, apiCause }) => apiType === type && apiCause === cause),
  )?.verb;
  const what = (
    <>
      {transactionLabel(type, cause)}
      {reason && `: ${truncate(reason, 80)}`} {undo && context.link(undo, memberId, id)}
    </>
  );
  return [
    localTime(occurredAt, context.timeZone),
    what,
    amount,
    balanceAfter,
    partnerName,
    reference && truncate(reference, 40),
  ];
}
