import type { VNode } from 'preact';
import type { PendingAdjustment } from '../../modules/adjustments/pending-adjustment.entity.js';
import { memberIdIn } from '../../modules/auth/staff/rights.js';
import { truncate } from '../../platform/format.js';
import { Card } from '../../ui/components.js';
import { Table } from '../../ui/table.js';
import { ConsolePage, consolePath, type ConsoleContext } from './layout.js';
import type { Names } from './programme.page.js';

export function ApprovalsPage({
  context,
  adjustments,
  names,
}: {
  context: ConsoleContext;
  adjustments: PendingAdjustment[];
  names: Names;
}): VNode {
  return (
    <ConsolePage context={context} tab="approvals" title="Approvals">
      <Card title="Adjustments that wait for a second person">
        <Table
          label="Adjustments"
          head={['Member', 'Sparks#', 'Reason', 'Asked by', 'Decision']}
          rows={adjustments.map(({ id, memberId, amount, reason, askedBy }) => [
            <a href={consolePath('members', memberId)}>{names.get(memberId)}</a>,
            amount,
            truncate(reason, 100),
            names.get(memberIdIn(askedBy)),
            <>
              {askedBy !== context.actor.name && context.link('approve-adjustment', id)}{' '}
              {context.link('decline-adjustment', id)}
            </>,
          ])}
        />
      </Card>
    </ConsolePage>
  );
}
