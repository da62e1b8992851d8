import type { VNode } from 'preact';
import type { NamedRequest } from '../../../modules/audit/approval-list.service.js';
import type { RecallView } from '../../../modules/recalls/recall.js';
import type { RefusedEarnView } from '../../../modules/refused-earns/refused-earn.view.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { FactList, type Facts } from '../../../ui/components.js';
import { When } from '../../../ui/figures.js';
import { Mentioned } from '../audit/mentioned.js';
import { StateBadge } from '../audit/state-badge.js';
import { consolePath } from '../layout.js';

interface Props {
  request: NamedRequest;
  recall?: RecallView;
  refused?: RefusedEarnView;
}

/** What the second person decides on. */
export function RequestFacts({ request, recall, refused }: Props): VNode {
  const { recipient, reason, asker, createdAt, status, decider } = request;
  return (
    <div class="confirmation">
      <FactList
        of={{
          For: <Mentioned phrase={recipient} />,
          ...(recall && recallFacts(recall)),
          ...(refused && creditFacts(refused)),
          Reason: reason,
          'Asked by': <Mentioned phrase={asker} />,
          Asked: <When at={createdAt} />,
          Status: <StateBadge state={status} />,
          'Decided by': decider && <Mentioned phrase={decider} />,
        }}
      />
    </div>
  );
}

function recallFacts({ tillName, userId, from, to, expected }: RecallView): Facts {
  return {
    Till: tillName ?? 'Any',
    Member: userId ? <a href={consolePath('members', userId)}>One member</a> : 'Any',
    'Recorded from': <When at={new Date(from)} />,
    'Recorded until': <When at={new Date(to)} />,
    'Takes back': `${pluralise(expected.earns, 'earn')} from ${pluralise(expected.members, 'member')}`,
    'Not covered by balances': formatNumber(expected.uncovered),
  };
}

function creditFacts({ id, reference, partnerName, explanation }: RefusedEarnView): Facts {
  return {
    Receipt: <a href={consolePath('refused-earns', id)}>{reference}</a>,
    'Paid by': partnerName,
    'Why it was refused': explanation,
  };
}
