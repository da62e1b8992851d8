import { Injectable } from '@nestjs/common';
import { ClaimDecisions } from '../../../modules/claims/claim-decisions.service.js';
import { ClaimEvidence, hasNumberOf } from '../../../modules/claims/claim-evidence.service.js';
import type { ClaimView } from '../../../modules/claims/claim.js';
import { AlreadyCredited, ClaimCredit, ClaimDecline, MAX_NOTE_LENGTH } from '../../../modules/claims/claims.input.js';
import { Claims } from '../../../modules/claims/claims.service.js';
import { nameOf } from '../../../modules/members/member.entity.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import { MemberFinder } from '../../../modules/operator/member-finder.service.js';
import { ShopAdmin } from '../../../modules/operator/shop-admin.service.js';
import type { RefusedEarnView } from '../../../modules/refused-earns/refused-earn.view.js';
import { CreditRequest } from '../../../modules/refused-earns/refused-earns.input.js';
import {
  RefusedEarns,
  type CreditResult,
  type CreditTerms,
} from '../../../modules/refused-earns/refused-earns.service.js';
import type { Outcome } from '../../../platform/envelope.js';
import { pluralise } from '../../../platform/format.js';
import { msg } from '../../../platform/i18n/message.js';
import { validate } from '../../../platform/input/validate.js';
import { currencyName } from '../../../platform/money.js';
import { invalidRequest } from '../../../platform/refusal.js';
import type { FieldSpec, Values } from '../../../ui/field-spec.js';
import type { Option } from '../../../ui/fields.js';
import { ClaimFacts, payableIn } from '../claims/claim.page.js';
import { RefusedFacts } from '../claims/refused-earn.page.js';
import { placeOf, receiptTitle, worthOf } from '../claims/refused-parts.js';
import { consolePath } from '../layout.js';
import {
  REASON,
  WHO,
  type Action,
  type ActionDetails,
  type ActionTable,
  type ActionTarget,
  type Confirmation,
} from './action.js';

/** No branch's code has a space. */
const NO_BRANCH = 'no branch';

const CREDIT_REASON: FieldSpec = { ...REASON, hint: 'The member and the partner can read this.' };
const USUAL_REASON = 'Missing receipt';

type CreditAction = Action<Outcome<CreditResult>>;

const creditDone: CreditAction['done'] = ({ data }, { name }) =>
  'pending' in data
    ? 'The credit waits for a second person’s approval.'
    : `${name} was credited with ${pluralise(data.transaction.amount, 'Spark')}.`;

/** The target's `id` is the member, and its `item` is the report or the refused earn. */
@Injectable()
export class ClaimActions {
  constructor(
    private readonly claims: Claims,
    private readonly evidence: ClaimEvidence,
    private readonly decisions: ClaimDecisions,
    private readonly refused: RefusedEarns,
    private readonly shops: ShopAdmin,
    private readonly finder: MemberFinder,
    private readonly members: MemberAdmin,
  ) {}

  table(): ActionTable {
    return {
      'credit-refused-earn': this.creditRefusedEarn(),
      'credit-claim': this.creditClaim(),
      'credit-receipt': this.creditReceipt(),
      'confirm-claim': this.confirmClaim(),
      'decline-claim': {
        title: 'Decline the report',
        right: 'sparks_write',
        isDestructive: true,
        description: 'No Sparks move, and the member is told.',
        fields: [
          {
            name: 'reason',
            label: 'Why it is declined',
            kind: 'long',
            maxLength: MAX_NOTE_LENGTH,
            hint: 'The member reads this as you write it. Say nothing of another member.',
          },
        ],
        load: async ({ actor, item }) => detailsOf(await this.claims.get(actor, item)),
        run: (values, { actor, item }) => this.decisions.decline(actor, item, validate(ClaimDecline, values)),
        done: (_, { name }) => `${name} was declined.`,
      },
    };
  }

  private creditRefusedEarn(): CreditAction {
    const requestOf = async ({ who, ...values }: Values, { actor }: ActionTarget): Promise<CreditRequest> => {
      const request = validate(CreditRequest, values);
      return who ? { ...request, userId: await this.finder.idOf(actor, who) } : request;
    };
    return {
      title: 'Credit this receipt',
      button: 'Continue',
      right: 'sparks_write',
      fields: [CREDIT_REASON],
      load: async ({ actor, item }) => {
        const refused = await this.refused.get(actor, item);
        const who = { ...WHO, hint: 'What the till sent names no member. Check that the receipt is theirs.' };
        return {
          tab: 'claims',
          back: consolePath('refused-earns', refused.id),
          name: receiptTitle(refused),
          summary: (
            <div class="confirmation">
              <RefusedFacts refused={refused} />
            </div>
          ),
          fields: [...(refused.userId === null ? [who] : []), CREDIT_REASON],
          values: { reason: USUAL_REASON },
        };
      },
      confirm: async (values, target) => {
        const [{ actor, item }, { userId }] = [target, await requestOf(values, target)];
        const preview = await this.refused.preview(actor, item, userId);
        if ('refusal' in preview) throw preview.refusal;
        const { member } = await this.members.get(actor, preview.memberId);
        return confirmationOf(await this.refused.get(actor, item), nameOf(member), preview);
      },
      run: async (values, target) => this.refused.credit(target.actor, target.item, await requestOf(values, target)),
      done: creditDone,
    };
  }

  private creditClaim(): CreditAction {
    const crediting = this.crediting((values) => values);
    return {
      title: 'Credit the refused earn',
      ...crediting,
      confirm: (values, target) => {
        if (!values.refusedEarnId) throw invalidRequest({ refusedEarnId: msg('input.required') });
        return crediting.confirm?.(values, target);
      },
      load: async ({ actor, item }) => {
        const details = await this.evidence.of(actor, item);
        const payable = payableIn(details);
        const options = payable.map((each): Option => [
          each.id,
          `${receiptTitle(each)}, ${placeOf(each)}: ${worthOf(each)}`,
        ]);
        const [same, another] = payable.filter((each) => hasNumberOf(details.claim, each));
        return {
          ...detailsOf(details.claim),
          fields: [
            { name: 'refusedEarnId', label: 'Which refused earn is it?', kind: 'radio', options },
            CREDIT_REASON,
          ],
          values: { refusedEarnId: another ? undefined : same?.id, reason: USUAL_REASON },
        };
      },
    };
  }

  private creditReceipt(): CreditAction {
    return {
      title: 'Credit it as a new earn',
      description: 'If the till sends it later with the same number and branch, it will not be paid again.',
      ...this.crediting(({ branch, ...values }) => ({
        ...values,
        ...(branch === NO_BRANCH ? { withoutBranch: true } : { branch }),
      })),
      load: async ({ actor, item }) => {
        const claim = await this.claims.get(actor, item);
        const branches = (await this.shops.allBranches(actor, claim.clientId)).map(({ code, name }): Option => [
          code,
          `${name} (${code})`,
        ]);
        const options: Option[] = [['', 'Choose a branch'], ...branches, [NO_BRANCH, 'None: its till names no branch']];
        const fields: FieldSpec[] = [
          {
            name: 'reference',
            label: 'Receipt number',
            hint: 'Correct it to exactly what the till would send, with its capitals.',
          },
          ...(branches.length > 0 ? [{ name: 'branch', label: 'Branch', kind: 'select', options } as const] : []),
          { name: 'total', label: `Total, in ${currencyName(claim.currency)}`, kind: 'money' },
          {
            name: 'amount',
            label: 'Sparks',
            kind: 'sparks',
            hint: 'Leave it empty to use the partner’s rule and campaigns of that day.',
          },
          CREDIT_REASON,
        ];
        return {
          ...detailsOf(claim),
          fields,
          values: { reference: claim.reference, total: claim.total, reason: USUAL_REASON },
        };
      },
    };
  }

  private crediting(orderOf: (values: Values) => Values): Omit<CreditAction, 'title' | 'load'> {
    return {
      button: 'Continue',
      right: 'sparks_write',
      confirm: async (values, { actor, item }) => {
        const preview = await this.decisions.preview(actor, item, validate(ClaimCredit, orderOf(values)));
        return confirmationOf(preview.receipt, (await this.claims.get(actor, item)).memberName, preview);
      },
      run: async (values, { actor, item }) =>
        this.decisions.credit(actor, item, validate(ClaimCredit, orderOf(values))),
      done: creditDone,
    };
  }

  private confirmClaim(): Action {
    return {
      title: 'Say it was already credited',
      right: 'sparks_write',
      description: 'No Sparks move, and the member is told that the receipt was already counted.',
      load: async ({ actor, item }) => {
        const { claim, matches } = await this.evidence.of(actor, item);
        const earns = matches.ownTransactions.map(({ id, reference, amount }): Option => [
          id,
          `${reference === null ? 'No receipt number' : receiptTitle({ reference })}: ${pluralise(amount, 'Spark')}`,
        ]);
        const options: Option[] = [...earns, ['', 'Another way, such as a bonus']];
        const fields: FieldSpec[] = [{ name: 'transactionId', label: 'Which earn was it?', kind: 'select', options }];
        return { ...detailsOf(claim), fields: earns.length > 0 ? fields : [] };
      },
      run: (values, { actor, item }) =>
        this.decisions.markAlreadyCredited(actor, item, validate(AlreadyCredited, values)),
      done: (_, { name }) => `${name} was marked as already credited.`,
    };
  }
}

function detailsOf(claim: ClaimView): ActionDetails {
  const summary = (
    <div class="confirmation">
      <ClaimFacts claim={claim} />
    </div>
  );
  return { tab: 'claims', back: consolePath('claims', claim.id), name: receiptTitle(claim), summary };
}

function confirmationOf(
  receipt: RefusedEarnView,
  memberName: string,
  { sparks, needsSecondPerson }: CreditTerms,
): Confirmation {
  const amount = pluralise(sparks, 'Spark');
  return {
    question: `Give ${memberName} ${amount}?`,
    facts: {
      Receipt: receipt.reference,
      Branch: receipt.branchName,
      Total: receipt.amount === null ? worthOf(receipt) : null,
      'Paid by': receipt.partnerName,
    },
    warning: needsSecondPerson ? 'A second person must approve this before any Sparks move.' : undefined,
    button: needsSecondPerson ? 'Ask for approval' : `Give ${amount}`,
  };
}
