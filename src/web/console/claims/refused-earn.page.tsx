import type { VNode } from 'preact';
import type { ClaimView } from '../../../modules/claims/claim.js';
import type { RefusedEarnView } from '../../../modules/refused-earns/refused-earn.view.js';
import type { CreditPreview } from '../../../modules/refused-earns/refused-earns.service.js';
import { pluralise } from '../../../platform/format.js';
import { translate } from '../../../platform/i18n/translate.js';
import { StatusBadge } from '../../../ui/badges.js';
import { Card, FactList, Notice } from '../../../ui/components.js';
import { When } from '../../../ui/figures.js';
import { Table } from '../../../ui/table.js';
import { ConsolePage, consolePath, crumbOf, type ConsoleContext } from '../layout.js';
import { PageActions } from '../page-actions.js';
import { claimTable, REFUSED_EARNS } from './claim-parts.js';
import { Customer, receiptTitle, REFUSED_BADGES, worthOf } from './refused-parts.js';

interface Props {
  context: ConsoleContext;
  refused: RefusedEarnView;
  /** Only for one that is not paid. */
  preview: CreditPreview | undefined;
  claims: ClaimView[];
}

export function RefusedEarnPage(props: Props): VNode {
  const { context, refused, preview, claims } = props;
  // One that names no member is credited to whom staff name.
  const canCredit = preview !== undefined && (!('refusal' in preview) || refused.userId === null);
  const action = canCredit && (
    <PageActions
      context={context}
      id={refused.userId ?? undefined}
      main={[['credit-refused-earn', 'Plus', refused.id]]}
    />
  );
  return (
    <ConsolePage
      context={context}
      tab="claims"
      title={receiptTitle(refused)}
      crumbs={[crumbOf('claims'), { href: REFUSED_EARNS, label: 'Refused earns' }]}
      badges={<StatusBadge of={REFUSED_BADGES[refused.status]} />}
      actions={action}
    >
      <StatusNotice {...props} />
      <Card title={refused.cause === 'never_sent' ? 'What staff entered' : 'What the till sent'}>
        <RefusedFacts refused={refused} />
      </Card>
      {claims.length > 0 && (
        <Card title="Reports of this number">
          <Table label="Reports of this number" {...claimTable(claims)} />
        </Card>
      )}
    </ConsolePage>
  );
}

export function RefusedFacts({ refused }: { refused: RefusedEarnView }): VNode {
  const { attempts, refusedAt, lastRefusedAt } = refused;
  const facts = {
    'Why it was refused': refused.explanation,
    Customer: <Customer refused={refused} />,
    For: worthOf(refused),
    Partner: <a href={consolePath('partners', refused.clientId)}>{refused.partnerName}</a>,
    Branch: refused.branchName ?? refused.branch,
    Till: refused.tillName,
    Cashier: refused.cashier,
    Sold: <When at={refused.occurredAt} />,
    Refused: attempts > 0 ? <When at={refusedAt} /> : null,
    'Sent again':
      attempts > 1 ? (
        <>
          {pluralise(attempts - 1, 'time')}; last: <When at={lastRefusedAt} />
        </>
      ) : null,
  };
  return <FactList of={facts} />;
}

function StatusNotice({ refused, preview }: Props): VNode {
  const { status, transactionId, paidAmount, paidUserId, userId, partnerName } = refused;
  if (preview && 'refusal' in preview && preview.refusal.code === 'budget_exceeded')
    return (
      <Notice isWarning>
        This cannot be credited until the budget of{' '}
        <a href={consolePath('partners', refused.clientId)}>{partnerName}</a> is topped up.
      </Notice>
    );
  if (preview && 'refusal' in preview) return <Notice isWarning>{translate(preview.refusal.reason)}</Notice>;
  if (preview)
    return (
      <Notice>
        A credit would give the member {pluralise(preview.sparks, 'Spark')} from the budget of {partnerName}.
      </Notice>
    );
  if (status === 'pending')
    return (
      <Notice>
        Its credit waits for a second person, in <a href={consolePath('approvals')}>Approvals</a>.
      </Notice>
    );
  const sparks = pluralise(paidAmount ?? 0, 'Spark');
  const earn = transactionId ? <a href={consolePath('transactions', transactionId)}>{sparks}</a> : sparks;
  if (status === 'credited') return <Notice>Staff credited this receipt with {earn}.</Notice>;
  return (
    <Notice>
      The partner sent this number again, and it gave {earn} to{' '}
      {paidUserId === userId ? 'this member' : 'another member'}. It cannot be credited.
    </Notice>
  );
}
