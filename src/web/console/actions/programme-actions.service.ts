import { Injectable } from '@nestjs/common';
import {
  NewOperatorKey,
  OperatorKeys,
  type OperatorKeyView,
} from '../../../modules/auth/staff/operator-keys.service.js';
import { STAFF_ROLES } from '../../../modules/auth/staff/rights.js';
import { StaffChange } from '../../../modules/auth/staff/staff.service.js';
import { Reports } from '../../../modules/finance/reports.service.js';
import { nameOf } from '../../../modules/members/member.entity.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import { ProgrammeChanges } from '../../../modules/programme/programme.input.js';
import { ProgrammeService } from '../../../modules/programme/programme.service.js';
import { validate } from '../../../platform/input/validate.js';
import type { FieldSpec } from '../../../ui/form-fields.js';
import { urlWith } from '../../../ui/pager.js';
import { monthName } from '../../shared/statement-view.js';
import { consolePath } from '../layout.js';
import { optionsOf, WHO, type ActionTable, type Subject, type Target } from './action.js';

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
    private readonly programme: ProgrammeService,
    private readonly reports: Reports,
    private readonly members: MemberAdmin,
    private readonly keys: OperatorKeys,
  ) {}

  table(): ActionTable {
    const [{ programme, members, keys }, right] = [this, 'staff_write'] as const;
    const staffPage: Subject = { tab: 'staff', back: consolePath('staff') };
    const openStaff = async ({ id }: Target): Promise<Subject> => ({
      ...staffPage,
      name: nameOf((await members.get(id)).member),
    });
    return {
      'edit-programme': {
        title: 'Change the settings',
        right: 'policies_write',
        fields: PROGRAMME_FIELDS,
        open: async () => ({ tab: 'settings', back: consolePath('settings'), values: await programme.get() }),
        run: (values) => programme.update(validate(ProgrammeChanges, values)),
      },
      'close-month': {
        title: 'Close the month',
        right: 'books_write',
        isDestructive: true,
        about:
          'Its statements, and those of every month before it, are then fixed for good. Check first that every partner has its rate.',
        open: ({ id }) => ({
          tab: 'finance',
          back: urlWith(consolePath('finance'), { month: id }),
          name: monthName(id),
        }),
        run: (_, { id }) => this.reports.close(id),
      },
      appoint: {
        title: 'Give somebody a role',
        right,
        fields: [WHO, ROLE],
        about: 'They must be a member. At their first visit here they set up an authenticator app.',
        open: () => staffPage,
        run: async (values) => members.setStaffRole(await members.idOf(values.who), validate(StaffChange, values).role),
      },
      dismiss: {
        title: 'Take off the staff',
        short: 'Remove',
        right,
        isDestructive: true,
        open: openStaff,
        run: (_, { id }) => members.setStaffRole(id, null),
      },
      'reset-authenticator': {
        title: 'Reset the authenticator',
        short: 'Reset',
        right,
        isDestructive: true,
        about: 'Whoever next signs in as them sets up a new one. Be sure who is asking.',
        open: openStaff,
        run: (_, { id }) => members.resetAuthenticator(id),
      },
      'add-key': {
        title: 'Make a key',
        right,
        fields: [{ name: 'name', label: 'Name', hint: 'What will use it, such as help-desk.' }, ROLE],
        open: () => staffPage,
        run: (values, { actor }) => keys.create(validate(NewOperatorKey, values), actor),
        after: ({ key }: { key: OperatorKeyView }) => ({ secrets: { Key: key.secret } }),
      },
      'revoke-key': {
        title: 'Revoke the key',
        short: 'Revoke',
        right,
        isDestructive: true,
        open: ({ id }) => ({ ...staffPage, name: id }),
        run: (_, { id }) => keys.revoke(id),
      },
    };
  }
}
