import { Injectable } from '@nestjs/common';
import {
  NewOperatorKey,
  OperatorKeys,
  type OperatorKeyView,
} from '../../../modules/auth/staff/operator-keys.service.js';
import { STAFF_ROLES } from '../../../modules/auth/staff/rights.js';
import { parseIdentifier } from '../../../modules/members/identifier.js';
import { nameOf } from '../../../modules/members/member.entity.js';
import { doubtAbout } from '../../../modules/members/phone.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import { MemberFinder } from '../../../modules/operator/member-finder.service.js';
import type { MemberResult, MemberView } from '../../../modules/operator/member-views.service.js';
import { StaffChange } from '../../../modules/operator/operator.input.js';
import { StaffAdmin } from '../../../modules/operator/staff-admin.service.js';
import { capitalise, formatIdentifier } from '../../../platform/format.js';
import { msg } from '../../../platform/i18n/message.js';
import { isUuid } from '../../../platform/input/checks.js';
import { validate } from '../../../platform/input/validate.js';
import { invalidRequest } from '../../../platform/refusal.js';
import type { FieldSpec, Values } from '../../../ui/field-spec.js';
import { staffRoleWords } from '../../shared/access-words.js';
import { PATHS } from '../../shared/paths.js';
import { consolePath } from '../layout.js';
import type { ActionDetails, ActionTable, ActionTarget, Confirmation } from './action.js';

const right = 'staff_write';
const STAFF_PAGE: ActionDetails = { tab: 'staff', back: consolePath('staff') };

const ROLE: FieldSpec = {
  name: 'role',
  label: 'Role',
  kind: 'radio',
  options: STAFF_ROLES.map((role) => [role, staffRoleWords(role).label, staffRoleWords(role).explanation]),
};

const hasRole = ({ member }: MemberResult): string =>
  `${nameOf(member)} now has the role ${staffRoleWords(member.staffRole ?? '').label}.`;

@Injectable()
export class StaffActions {
  constructor(
    private readonly members: MemberAdmin,
    private readonly finder: MemberFinder,
    private readonly staff: StaffAdmin,
    private readonly keys: OperatorKeys,
  ) {}

  table(): ActionTable {
    return { ...this.peopleActions(), ...this.keyActions() };
  }

  private peopleActions(): ActionTable {
    const { staff } = this;
    const load = async ({ actor, id }: ActionTarget): Promise<ActionDetails> => {
      const { member } = await this.members.get(actor, id);
      return { ...STAFF_PAGE, name: nameOf(member), values: { role: member.staffRole } };
    };
    return {
      appoint: {
        title: 'Add staff',
        right,
        description: 'They need not be a member yet. They get a message that tells them where to sign in.',
        fields: [{ name: 'who', label: 'Their phone number or e-mail address' }, ROLE],
        load: () => ({ ...STAFF_PAGE, values: { role: 'viewer' } }),
        confirm: (values, target) => this.confirmAppointment(values, target),
        run: async (values, { actor }) => {
          const [who, { role }] = [whoIn(values), validate(StaffChange, values)];
          return isUuid(who) ? staff.setRole(actor, who, role) : staff.add(actor, who, role);
        },
        done: hasRole,
      },
      'change-role': {
        title: 'Change the role',
        right,
        description: 'It holds from their next click.',
        fields: [ROLE],
        load,
        isEdit: true,
        run: (_, { actor, id }, values) => staff.setRole(actor, id, validate(StaffChange, values).role),
        done: hasRole,
      },
      dismiss: {
        title: 'Take off the staff',
        right,
        isDestructive: true,
        description: 'They lose the console at once, and stay a member. Keys that they made go on working.',
        load,
        run: (_, { actor, id }) => staff.setRole(actor, id, null),
        // Somebody who has removed themselves can no longer open the staff page.
        after: ({ member }: MemberResult, { actor }) => (member.id === actor.memberId ? { next: PATHS.overview } : {}),
        done: (_, { name }) => `${name} is off the staff.`,
      },
      'reset-authenticator': {
        title: 'Reset the authenticator',
        right,
        isDestructive: true,
        description: 'Whoever next signs in as them sets up a new one. Be sure who is asking.',
        load,
        run: (_, { actor, id }) => staff.resetAuthenticator(actor, id),
        done: (_, { name }) => `${name} sets up a new authenticator at their next visit.`,
      },
    };
  }

  private keyActions(): ActionTable {
    return {
      'add-key': {
        title: 'Make a key',
        right,
        description: 'A key lets a program use the operator API. It never waits for a second person.',
        fields: [{ name: 'name', label: 'Name', hint: 'What will use it, such as help-desk.', maxLength: 64 }, ROLE],
        load: () => ({ ...STAFF_PAGE, values: { role: 'viewer' } }),
        run: (values, { actor }) => this.keys.create(actor, validate(NewOperatorKey, values)),
        after: ({ key }: { key: OperatorKeyView }) => ({ secrets: { Key: key.secret } }),
        done: ({ key }: { key: OperatorKeyView }) => `The key ${key.name} was made.`,
      },
      'revoke-key': {
        title: 'Revoke the key',
        shortTitle: 'Revoke',
        right,
        isDestructive: true,
        description: 'Every program that uses it is refused at once. This cannot be undone.',
        load: async ({ actor, id }) => ({ ...STAFF_PAGE, name: (await this.keys.get(actor, id)).name }),
        run: (_, { actor, id }) => this.keys.revoke(actor, id),
        done: (_, { name }) => `The key ${name} no longer works.`,
      },
    };
  }

  /** A slip of one digit would give the role to a stranger, so staff see who it is first. */
  private async confirmAppointment(values: Values, { actor }: ActionTarget): Promise<Confirmation> {
    const [who, { role }] = [whoIn(values), validate(StaffChange, values)];
    const member: MemberView | undefined = isUuid(who)
      ? (await this.members.get(actor, who)).member
      : (await this.finder.search(actor, { identifier: who })).members[0];
    const { kind, value = '' } = parseIdentifier(who) ?? {};
    if (!member && kind === 'phone' && doubtAbout(who)) throw invalidRequest({ who: msg('staff.who') });
    const { label, explanation } = staffRoleWords(role);
    return {
      question: `Give ${member ? nameOf(member) : formatIdentifier(value)} the role ${label}?`,
      facts: {
        Account: member ? capitalise(member.status) : 'Not yet a member. An account will be made.',
        Phone: member?.phone && formatIdentifier(member.phone),
        'E-mail': member?.email,
        'Role now': member?.staffRole && staffRoleWords(member.staffRole).label,
        'They may': explanation,
      },
      warning:
        !member?.staffRole && 'Whoever first signs in as them sets up the authenticator, so ask them to do it at once.',
      button: 'Give the role',
    };
  }
}

/** A member's ID is also accepted. */
function whoIn({ who }: Values): string {
  if (typeof who === 'string' && (isUuid(who) || parseIdentifier(who))) return who;
  throw invalidRequest({ who: msg('staff.who') });
}
