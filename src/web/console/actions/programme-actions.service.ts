import { Injectable } from '@nestjs/common';
import { h } from 'preact';
import {
  NewOperatorKey,
  OperatorKeys,
  type OperatorKeyView,
} from '../../../modules/auth/staff/operator-keys.service.js';
import { STAFF_ROLES } from '../../../modules/auth/staff/rights.js';
import { NewLateRate } from '../../../modules/finance/late-rates.service.js';
import { monthName } from '../../../modules/finance/months.js';
import { MONTH } from '../../../modules/finance/months.js';
import { nameOf } from '../../../modules/members/member.entity.js';
import { FinanceAdmin } from '../../../modules/operator/finance-admin.service.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import { MemberFinder } from '../../../modules/operator/member-finder.service.js';
import { StaffChange } from '../../../modules/operator/operator.input.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { ProgrammeAdmin } from '../../../modules/operator/programme-admin.service.js';
import { StaffAdmin } from '../../../modules/operator/staff-admin.service.js';
import { ProgrammeChanges } from '../../../modules/programme/programme.input.js';
import { validate } from '../../../platform/input/validate.js';
import { notFound } from '../../../platform/refusal.js';
import type { FieldSpec } from '../../../ui/form-fields.js';
import { urlWith } from '../../../ui/pager.js';
import { ClosingSummary } from '../finance-unpriced.js';
import { consolePath } from '../layout.js';
import { optionsOf, WHO, type ActionTable, type ActionDetails, type ActionTarget } from './action.js';
import { RATE_FIELDS } from './partner-fields.js';

export const PROGRAMME_FIELDS: FieldSpec[] = [
  { name: 'name', label: 'Name' },
  { name: 'logoUrl', label: 'Logo URL', hint: 'A small square picture.' },
  { name: 'colour', label: 'Colour', hint: 'Such as #0a6650. It is darkened as far as text needs.' },
  { name: 'timeZone', label: 'Time zone' },
  {
    name: 'dailyCap',
    label: 'Daily cap',
    kind: 'number',
    hint: 'The most that one member may earn, at all partners together.',
  },
  { name: 'monthlyCap', label: 'Monthly cap', kind: 'number' },
  { name: 'lateEarnDays', label: 'Days that an earn may be late', kind: 'number' },
  {
    name: 'expiryMonths',
    label: 'Months until Sparks expire',
    kind: 'number',
    hint: 'Empty for never. Members get at least 30 days of notice.',
  },
  { name: 'erasureDays', label: 'Days until a closed account is erased', kind: 'number' },
  { name: 'secondPersonAbove', label: 'An adjustment needs a second person above', kind: 'number' },
];

const ROLE: FieldSpec = { name: 'role', label: 'Role', kind: 'select', options: optionsOf(STAFF_ROLES) };

@Injectable()
export class ProgrammeActions {
  constructor(
    private readonly programme: ProgrammeAdmin,
    private readonly finance: FinanceAdmin,
    private readonly partners: PartnerAdmin,
    private readonly members: MemberAdmin,
    private readonly finder: MemberFinder,
    private readonly staff: StaffAdmin,
    private readonly keys: OperatorKeys,
  ) {}

  table(): ActionTable {
    const [{ programme, members, finder, staff, keys }, right] = [this, 'staff_write'] as const;
    const staffPage: ActionDetails = { tab: 'staff', back: consolePath('staff') };
    const loadStaff = async ({ actor, id }: ActionTarget): Promise<ActionDetails> => ({
      ...staffPage,
      name: nameOf((await members.get(actor, id)).member),
    });
    return {
      'edit-programme': {
        title: 'Change the settings',
        right: 'policies_write',
        fields: PROGRAMME_FIELDS,
        load: async ({ actor }) => ({
          tab: 'settings',
          back: consolePath('settings'),
          values: await programme.settings(actor),
        }),
        run: (values, { actor }) => programme.update(actor, validate(ProgrammeChanges, values)),
      },
      'close-month': {
        title: 'Close the month',
        right: 'books_write',
        isDestructive: true,
        description: 'A closed month and its statements can never be changed.',
        load: async ({ actor, id }) => ({
          tab: 'finance',
          back: urlWith(consolePath('finance'), { month: id }),
          summary: h(ClosingSummary, await this.finance.previewClosing(actor, id)),
        }),
        run: (_, { actor, id }) => this.finance.closeMonth(actor, id),
      },
      'set-late-rate': {
        title: 'Set a late rate',
        shortTitle: 'Bill',
        right: 'books_write',
        fields: RATE_FIELDS.filter(({ name }) => name !== 'from'),
        description:
          "The Sparks that had no rate in this month, and their corrections, are billed at these prices on the partner's first open statement. The closed statement does not change. Enter 0 to charge nothing.",
        load: (target) => this.loadLateRate(target),
        run: (values, { actor, id, item: month }) =>
          this.finance.setLateRate(actor, id, validate(NewLateRate, { ...values, month })),
      },
      appoint: {
        title: 'Give somebody a role',
        right,
        fields: [WHO, ROLE],
        description: 'They must be a member. At their first visit here they set up an authenticator app.',
        load: () => staffPage,
        run: async (values, { actor }) =>
          staff.setRole(actor, await finder.idOf(actor, values.who), validate(StaffChange, values).role),
      },
      dismiss: {
        title: 'Take off the staff',
        shortTitle: 'Remove',
        right,
        isDestructive: true,
        load: loadStaff,
        run: (_, { actor, id }) => staff.setRole(actor, id, null),
      },
      'reset-authenticator': {
        title: 'Reset the authenticator',
        shortTitle: 'Reset',
        right,
        isDestructive: true,
        description: 'Whoever next signs in as them sets up a new one. Be sure who is asking.',
        load: loadStaff,
        run: (_, { actor, id }) => staff.resetAuthenticator(actor, id),
      },
      'add-key': {
        title: 'Make a key',
        right,
        fields: [{ name: 'name', label: 'Name', hint: 'What will use it, such as help-desk.' }, ROLE],
        load: () => staffPage,
        run: (values, { actor }) => keys.create(actor, validate(NewOperatorKey, values)),
        after: ({ key }: { key: OperatorKeyView }) => ({ secrets: { Key: key.secret } }),
      },
      'revoke-key': {
        title: 'Revoke the key',
        shortTitle: 'Revoke',
        right,
        isDestructive: true,
        load: ({ id }) => ({ ...staffPage, name: id }),
        run: (_, { actor, id }) => keys.revoke(actor, id),
      },
    };
  }

  private async loadLateRate({ actor, id, item: month }: ActionTarget): Promise<ActionDetails> {
    if (!MONTH.test(month)) throw notFound('month');
    return {
      tab: 'finance',
      back: urlWith(consolePath('partners', id, 'statement'), { month }),
      name: `${(await this.partners.get(actor, id)).partner.name}, ${monthName(month)}`,
      values: (await this.finance.lateRatesOf(actor, id)).lateRates.find((rate) => rate.month === month),
    };
  }
}
