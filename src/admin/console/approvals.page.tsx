import type { VNode } from 'preact';
import { shortened } from '../../platform/format.js';
import { Card } from '../../platform/pages/components.js';
import { Table } from '../../platform/pages/table.js';
import { memberIdIn } from '../../staff/rights.js';
import type { PendingAdjustment } from '../pending-adjustment.entity.js';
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
