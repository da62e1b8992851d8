import type { VNode } from 'preact';
import type { PendingAdjustment } from '../../modules/adjustments/pending-adjustment.entity.js';
import { memberIdIn } from '../../modules/auth/staff/rights.js';
import { shortened } from '../../platform/format.js';
import { Card } from '../../ui/components.js';
import { Table } from '../../ui/table.js';
import { ConsolePage, consolePath, type Desk } from './layout.js';
import type { Names } from './programme.page.js';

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
