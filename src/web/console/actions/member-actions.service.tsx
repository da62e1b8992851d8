import { Injectable } from '@nestjs/common';
import { AdjustmentRequest } from '../../../modules/adjustments/adjustments.input.js';
import { Adjustments, type AdjustmentResult } from '../../../modules/adjustments/adjustments.service.js';
import { ROLES } from '../../../modules/members/member.entity.js';
import { MemberChanges, NewMember } from '../../../modules/members/member.input.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import type { MemberResult, MemberView } from '../../../modules/operator/member-views.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { Compatibility } from '../../../modules/partners/compatibility.service.js';
import { Switches } from '../../../modules/programme/switches.service.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { PHONE_EXAMPLE } from '../../../platform/home-country.js';
import { text } from '../../../platform/input/checks.js';
import { Required } from '../../../platform/input/rule.js';
import { validate } from '../../../platform/input/validate.js';
import type { FieldSpec } from '../../../ui/field-spec.js';
import type { Option } from '../../../ui/fields.js';
import { choicesInWords, memberRoleWords } from '../../shared/access-words.js';
import { countWas } from '../../shared/formats.js';
import { consolePath } from '../layout.js';
import { memberTitle } from '../members/member-name.js';
import { partnerOptions } from '../partners/partner-choices.js';
import { REASON, type Action, type ActionTable, type ActionDetails, type ActionTarget } from './action.js';
import { memberDetails } from './member-details.js';

const AMOUNT: FieldSpec = { name: 'amount', label: 'Sparks', kind: 'sparks' };
const WHY: FieldSpec = { ...REASON, hint: 'The member sees this in their history.' };
const NAME: FieldSpec = { name: 'name', label: 'Name' };

class LinkChoice {
  @Required(text(64)) clientId!: string;
}

/** The actions on a member's profile, links and balance. */
@Injectable()
export class MemberActions {
  constructor(
    private readonly admin: MemberAdmin,
    private readonly partners: PartnerAdmin,
    private readonly adjustments: Adjustments,
    private readonly compatibility: Compatibility,
    private readonly switches: Switches,
  ) {}

  table(): ActionTable {
    return { ...this.profileActions(), ...this.linkActions(), ...this.sparksActions() };
  }

  private async memberOf({ actor, id }: ActionTarget): Promise<MemberView> {
    return (await this.admin.get(actor, id)).member;
  }

  private profileActions(): ActionTable {
    const [{ admin }, right] = [this, 'people_write'] as const;
    const load: Action['load'] = async (target) => memberDetails(await this.memberOf(target));
    return {
      'add-member': {
        title: 'Add a member',
        right,
        description: 'Give a phone number, an e-mail address or both. They sign in with a code that is sent there.',
        fields: [
          { name: 'phone', label: 'Phone number', kind: 'phone', hint: `Such as ${PHONE_EXAMPLE.example}.` },
          { name: 'email', label: 'E-mail address', kind: 'email' },
          NAME,
        ],
        load: () => ({ tab: 'members', back: consolePath('members') }),
        run: (values, { actor }) => admin.create(actor, validate(NewMember, values)),
        after: ({ member }: MemberResult) => ({ next: consolePath('members', member.id) }),
        done: ({ member }: MemberResult) => `${memberTitle(member)} is now a member.`,
      },
      'edit-member': {
        title: 'Edit name, language and roles',
        button: 'Save',
        right,
        isEdit: true,
        load: (target) => this.loadProfile(target),
        run: (values, { actor, id }) => admin.update(actor, id, validate(MemberChanges, values)),
        done: ({ member }: MemberResult) => `The details of ${memberTitle(member)} were saved.`,
      },
      verify: {
        title: 'Verify identity',
        right,
        description: 'Do this once you have checked their ID. Some partners admit only verified members.',
        load,
        run: (_, { actor, id }) => admin.setVerified(actor, id, true),
        done: (_, { name }) => `The identity of ${name} is verified.`,
      },
      unverify: {
        title: 'Refuse verification',
        right,
        description: 'They cannot sign in to partners that admit only verified members. They can ask again.',
        load,
        run: (_, { actor, id }) => admin.setVerified(actor, id, false),
        done: (_, { name }) => `${name} is not verified.`,
      },
    };
  }

  private async loadProfile(target: ActionTarget): Promise<ActionDetails> {
    const [member, { memberRoles }] = [await this.memberOf(target), await this.compatibility.usedBy()];
    const isFolded = (role: string): boolean => !memberRoles && role !== 'VERIFIED' && !member.roles.includes(role);
    const roles = { name: 'roles', label: 'Roles', ...choicesInWords(ROLES, memberRoleWords, isFolded) };
    const { languages } = await this.switches.current();
    const language: FieldSpec = {
      name: 'language',
      label: 'Language',
      hint: 'Of their pages, texts and USSD.',
      kind: 'select',
      options: [['', 'Not chosen'], ...languages.map(({ tag, name }): Option => [tag, name])],
    };
    const fields = [NAME, ...(languages.length > 1 ? [language] : []), roles];
    return { ...memberDetails(member), values: member, fields };
  }

  private linkActions(): ActionTable {
    const [{ admin }, right] = [this, 'people_write'] as const;
    return {
      link: {
        title: 'Link a partner',
        right,
        description:
          'For consent that the member has given elsewhere. The partner can then award Sparks, but not spend them.',
        load: (target) => this.loadUnlinked(target),
        run: (values, { actor, id }) => admin.setLink(actor, id, validate(LinkChoice, values).clientId, true),
        done: (_, { name, fields }, { clientId }) => {
          const [, partner = 'the partner'] = fields?.[0]?.options?.find(([value]) => value === clientId) ?? [];
          return `${name} can now earn at ${partner}.`;
        },
      },
      unlink: {
        title: 'Unlink this partner',
        shortTitle: 'Unlink',
        right,
        isDestructive: true,
        description:
          'The partner can no longer award Sparks or make new charges. It can still collect what it has on hold.',
        load: async (target) => {
          const [member, { partner }] = [
            await this.memberOf(target),
            await this.partners.get(target.actor, target.item),
          ];
          return { ...memberDetails(member), name: `${memberTitle(member)} and ${partner.name}` };
        },
        run: (_, { actor, id, item }) => admin.setLink(actor, id, item, false),
        done: (_, { name }) => `${name} are no longer linked.`,
      },
    };
  }

  private async loadUnlinked(target: ActionTarget): Promise<ActionDetails> {
    const [member, partners] = [await this.memberOf(target), await this.partners.choices(target.actor)];
    const unlinked = partners.filter(({ clientId }) => !member.links.includes(clientId));
    const options: Option[] = [['', 'Choose a partner'], ...partnerOptions(unlinked)];
    return { ...memberDetails(member), fields: [{ name: 'clientId', label: 'Partner', kind: 'select', options }] };
  }

  private sparksActions(): ActionTable {
    const adjustment = (type: AdjustmentRequest['type']): Omit<Action, 'title'> => ({
      right: 'sparks_write',
      description: 'A large one, or one to your own account, waits for a second person.',
      load: async (target) => {
        const member = await this.memberOf(target);
        return {
          ...memberDetails(member),
          summary: <p>They have {pluralise(member.sparksAvailable, 'Spark')} available.</p>,
        };
      },
      run: (values, { actor, id }) =>
        this.adjustments.adjust(actor, validate(AdjustmentRequest, { ...values, type, userId: id })),
      after: (result: AdjustmentResult) => ('pending' in result ? { next: consolePath('approvals') } : {}),
      done: (result: AdjustmentResult, { name = '' }, { amount }) => adjustmentSentence(result, name, Number(amount)),
    });
    return {
      bonus: { title: 'Give a bonus', fields: [AMOUNT, WHY], ...adjustment('BONUS') },
      adjust: {
        title: 'Adjust the balance',
        fields: [{ ...AMOUNT, isSigned: true, hint: 'With a minus sign to take Sparks away.' }, WHY],
        ...adjustment('ADJUSTMENT'),
      },
    };
  }
}

function adjustmentSentence(result: AdjustmentResult, name: string, amount: number): string {
  const sparks = pluralise(Math.abs(amount), 'Spark');
  if ('pending' in result)
    return `${amount > 0 ? `Giving ${sparks} to` : `Taking ${sparks} from`} ${name} waits for a second person to approve it.`;
  const moved = `${countWas(Math.abs(amount), 'Spark')} ${amount > 0 ? 'given to' : 'taken from'} ${name}`;
  return `${moved}, which made the balance ${formatNumber(result.data.balance)}.`;
}
