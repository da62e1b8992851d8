import { Injectable } from '@nestjs/common';
import { AdjustmentApprovals } from '../../../modules/adjustments/adjustment-approvals.service.js';
import { AdjustmentRequest, OperatorCorrection } from '../../../modules/adjustments/adjustments.input.js';
import { Adjustments } from '../../../modules/adjustments/adjustments.service.js';
import { StaffService } from '../../../modules/auth/staff/staff.service.js';
import { nameOf, ROLES } from '../../../modules/members/member.entity.js';
import { MemberChanges, NewMember } from '../../../modules/members/member.input.js';
import { MemberAdmin, type MemberAnswer } from '../../../modules/operator/member-admin.service.js';
import { STATUS_ACTIONS, StandingRequest, type StatusAction } from '../../../modules/operator/operator.input.js';
import { counted } from '../../../platform/format.js';
import { msg } from '../../../platform/i18n/message.js';
import { validate } from '../../../platform/input/validate.js';
import { Refusal } from '../../../platform/refusal.js';
import type { FieldSpec } from '../../../ui/form-fields.js';
import { consolePath } from '../layout.js';
import { optionsOf, REASON, WHO, type Action, type ActionTable, type Subject, type Target } from './action.js';

const AMOUNT: FieldSpec = { name: 'amount', label: 'Sparks', kind: 'number' };
const PART: FieldSpec = { ...AMOUNT, hint: 'All that is left, if empty.' };
const NAME: FieldSpec = { name: 'name', label: 'Name' };

const STANDING: Record<StatusAction, Pick<Action, 'title' | 'about' | 'isDestructive'>> = {
  suspend: {
    title: 'Suspend',
    isDestructive: true,
    about: 'They cannot sign in, earn or spend until it is lifted. Their partners are told, with the reason.',
  },
  unsuspend: { title: 'Lift the suspension', about: "This lifts partners' suspensions too." },
  close: { title: 'Close the account', isDestructive: true, about: 'Until it is erased, it can be reopened.' },
  reopen: { title: 'Reopen' },
  erase: {
    title: 'Erase now',
    isDestructive: true,
    about: 'Their personal data goes for good, and they cannot reach their Sparks again. The figures stay.',
  },
};

@Injectable()
export class MemberActions {
  constructor(
    private readonly admin: MemberAdmin,
    private readonly staff: StaffService,
    private readonly adjustments: Adjustments,
    private readonly approvals: AdjustmentApprovals,
  ) {}

  table(): ActionTable {
    return { ...this.records(), ...this.sparks(), ...this.accounts() };
  }

  private readonly open = async ({ id }: Target): Promise<Subject> => {
    const { member } = await this.admin.get(id);
    const name = `${nameOf(member)}, with ${counted(member.sparksBalance, 'Spark')}`;
    return { tab: 'members', back: consolePath('members', member.id), name, values: member };
  };

  private records(): ActionTable {
    const [{ admin, open }, right] = [this, 'people_write'] as const;
    return {
      'add-member': {
        title: 'Add a member',
        right,
        fields: [{ name: 'phone', label: 'Phone number' }, { name: 'email', label: 'E-mail address' }, NAME],
        open: () => ({ tab: 'members', back: consolePath('members') }),
        run: (values) => admin.create(validate(NewMember, values)),
        after: ({ member }: MemberAnswer) => ({ next: consolePath('members', member.id) }),
      },
      'edit-member': {
        title: 'Edit name and roles',
        right,
        fields: [NAME, { name: 'roles', label: 'Roles', kind: 'choices', options: optionsOf(ROLES) }],
        open,
        run: (values, { id }) => admin.update(id, validate(MemberChanges, values)),
      },
      verify: {
        title: 'Verify identity',
        right,
        about: 'Do this once you have checked their ID.',
        open,
        run: (_, { id }) => admin.setVerified(id, true),
      },
      unverify: { title: 'Refuse verification', right, open, run: (_, { id }) => admin.setVerified(id, false) },
      link: {
        title: 'Link a partner',
        right,
        about: 'For consent that the member has given elsewhere.',
        fields: [{ name: 'clientId', label: "The partner's client ID" }],
        open,
        run: ({ clientId }, { id }) => admin.setLink(id, clientId as string, true),
      },
      unlink: {
        title: 'Unlink this partner',
        short: 'Unlink',
        right,
        open,
        run: (_, { id, item }) => admin.setLink(id, item, false),
      },
    };
  }

  private sparks(): ActionTable {
    const [{ admin, approvals, open }, right] = [this, 'sparks_write'] as const;
    const adjustment = (type: string): Pick<Action, 'right' | 'open' | 'run' | 'after' | 'about'> => ({
      right,
      open,
      about: 'A large one, or one to your own account, waits for a second person.',
      run: (values, { id, actor }) =>
        approvals.adjust(validate(AdjustmentRequest, { ...values, type, userId: id }), actor),
      after: (result: object) => ('pending' in result ? { next: consolePath('approvals') } : {}),
    });
    const correction = (operation: 'reversal' | 'refund'): Pick<Action, 'right' | 'open' | 'run' | 'fields'> => ({
      right,
      open,
      fields: [PART, REASON],
      run: async (values, { item, actor }) => {
        const { members } = await admin.search({ q: item });
        if (members.some(({ id }) => id === actor.memberId))
          throw new Refusal('not_allowed', msg('adjustment.ownTransaction'));
        return this.adjustments.correct(operation, validate(OperatorCorrection, { ...values, transactionId: item }));
      },
    });
    const decision = (status: 'approved' | 'declined'): Pick<Action, 'right' | 'open' | 'run'> => ({
      right,
      open: async (target) => {
        const { memberId, amount, reason } = await approvals.get(target.id);
        const name = `${counted(amount, 'Spark')} for ${(await open({ ...target, id: memberId })).name}: ${reason}`;
        return { tab: 'approvals', back: consolePath('approvals'), name };
      },
      run: (_, { id, actor }) => approvals.decide(id, status, actor),
    });
    return {
      bonus: { title: 'Give a bonus', fields: [AMOUNT, REASON], ...adjustment('BONUS') },
      adjust: {
        title: 'Adjust the balance',
        fields: [{ ...AMOUNT, hint: 'With a minus sign to take Sparks away.' }, REASON],
        ...adjustment('ADJUSTMENT'),
      },
      reverse: { title: 'Reverse this earn', short: 'Reverse', ...correction('reversal') },
      refund: { title: 'Refund this spend', short: 'Refund', ...correction('refund') },
      'approve-adjustment': { title: 'Approve the adjustment', short: 'Approve', ...decision('approved') },
      'decline-adjustment': { title: 'Decline the adjustment', short: 'Decline', ...decision('declined') },
    };
  }

  private accounts(): ActionTable {
    const [{ admin, open }, right] = [this, 'accounts_write'] as const;
    const guarded =
      (run: Action['run']): Action['run'] =>
      async (values, target) => {
        await this.staff.requireMayChangeAccount(target.actor, target.id);
        return run(values, target);
      };
    const standing = STATUS_ACTIONS.map((what): [string, Action] => {
      const run = guarded((values, { id }) =>
        admin.changeStatus(id, what, validate(StandingRequest, values).reason ?? null),
      );
      return [what, { ...STANDING[what], right, fields: [REASON], open, run }];
    });
    return {
      ...Object.fromEntries(standing),
      merge: {
        title: 'Merge another account in',
        right,
        isDestructive: true,
        fields: [WHO],
        about: 'Its Sparks, history and partners move to this one, which cannot be undone.',
        open,
        run: async ({ who }, { id }) => admin.merge(id, { userId: await admin.idOf(who) }),
      },
      'remove-password': {
        title: 'Remove the password',
        right,
        isDestructive: true,
        about: 'Whoever holds their phone can then sign in. Be sure who is asking.',
        open,
        run: guarded((_, { id }) => admin.removePassword(id)),
      },
    };
  }
}
