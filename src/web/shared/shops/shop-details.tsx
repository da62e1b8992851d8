import type { ComponentChildren, VNode } from 'preact';
import { TILL_RIGHTS, type TillRight } from '../../../modules/partners/rights.js';
import type { BranchView, TillView } from '../../../modules/shops/shop-views.js';
import { pluralise } from '../../../platform/format.js';
import { Card, FactList, Notice, Rows, type Facts, type Row } from '../../../ui/components.js';
import { Copyable } from '../../../ui/copy.js';
import { When } from '../../../ui/figures.js';
import type { Link } from '../../../ui/navigation.js';
import { BranchTills, LastUse } from './shop-listings.js';
import type { ShopPaths } from './shop-paths.js';
import { branchLabel, TILL_RIGHT_WORDS } from './shop-words.js';

interface DetailsProps {
  paths: ShopPaths;
  /** False for staff who may not see transactions. */
  linksToTransactions?: boolean;
}

export function BranchDetails(
  props: DetailsProps & { branch: BranchView; tills: TillView[]; add: Link | undefined },
): VNode {
  const { paths, branch, linksToTransactions = true } = props;
  const transactions = <a href={paths.transactions({ branch: branch.code })}>Its transactions</a>;
  return (
    <>
      {!branch.isActive && <Notice isWarning>This branch is closed, so its tills are refused.</Notice>}
      <div class="columns">
        <BranchTills {...props} />
        <Card title="Details" end={linksToTransactions && transactions}>
          <FactList
            of={{
              Code: <Copyable label="the branch's code" text={branch.code} />,
              Address: branch.address,
              Added: <When at={branch.createdAt} />,
            }}
          />
        </Card>
      </div>
    </>
  );
}

/** The children are further cards, which stand under the till's details. */
export function TillDetails(props: DetailsProps & { till: TillView; children?: ComponentChildren }): VNode {
  const { paths, till, children, linksToTransactions = true } = props;
  const transactions = <a href={paths.transactions({ tillId: till.id })}>Its transactions</a>;
  return (
    <>
      {till.status === 'stopped' && (
        <Notice isWarning>This till is refused while its branch is closed or its partner is switched off.</Notice>
      )}
      {till.status === 'revoked' && <Notice isWarning>This till is revoked for good. Its transactions stay.</Notice>}
      <div class="columns">
        <div>
          <Card title="Details" end={linksToTransactions && transactions}>
            <FactList
              of={{
                Branch: (
                  <a href={paths.branch(till.branch)}>{branchLabel({ code: till.branch, name: till.branchName })}</a>
                ),
                'Last used': <LastUse till={till} />,
                'Awarded today': pluralise(till.issuedToday, 'Spark'),
                'Daily limit': till.dailyLimit === null ? 'None' : pluralise(till.dailyLimit, 'Spark'),
                Added: <When at={till.createdAt} />,
                Revoked: till.revokedAt && <When at={till.revokedAt} />,
                'Till ID': <Copyable label="the till's ID" text={till.id} />,
              }}
            />
          </Card>
          {children}
        </div>
        {till.status !== 'revoked' && (
          <Card title="What it may do">
            <Rows rows={TILL_RIGHTS.map((right) => rightRow(till, right))} />
          </Card>
        )}
      </div>
    </>
  );
}

function rightRow({ rights, effectiveRights }: TillView, right: TillRight): Row {
  const [title, hint] = TILL_RIGHT_WORDS[right];
  if (effectiveRights.includes(right)) return { icon: 'Check', tone: 'good', title, detail: hint };
  return rights.includes(right)
    ? { icon: 'Lock', tone: 'warn', title, detail: 'The operator has not allowed this for the partner.' }
    : { icon: 'X', tone: 'plain', title, detail: 'Not allowed at this till.' };
}

export function closingFacts({ tills }: BranchView): Facts {
  return {
    Tills: tills === 0 ? 'It has none.' : `${pluralise(tills, 'till')} will be refused at once, also in mid-sale.`,
    Records: 'Its transactions stay, and members keep their Sparks.',
    Later: 'You can reopen it, and its tills then work with the same secrets.',
  };
}

export function reopeningFacts({ tills }: BranchView): Facts {
  return {
    Tills: tills === 0 ? 'It has none.' : `${pluralise(tills, 'till')} will work again, with the same secrets.`,
  };
}

export function newSecretFacts(till: TillView): Facts {
  return {
    Branch: till.branchName,
    'Last used': <LastUse till={till} />,
    'New secret': 'Shown once, on the next page.',
    'Current secret': 'Stops at once. The till is refused until it has the new one.',
  };
}

export function revokingFacts(till: TillView): Facts {
  return {
    Branch: till.branchName,
    'Last used': <LastUse till={till} />,
    'This till': 'Its secret and its paired devices stop at once, and for good. Other tills go on.',
    Records: 'Its transactions stay, and members keep their Sparks.',
  };
}
