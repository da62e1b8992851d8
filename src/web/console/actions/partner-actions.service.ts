import { Injectable } from '@nestjs/common';
import { NewRate, Rates } from '../../../modules/finance/rates.service.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import { TopUpRequest } from '../../../modules/operator/operator.input.js';
import { PartnerAdmin, type PartnerAnswer } from '../../../modules/operator/partner-admin.service.js';
import { Approval, NewPartner, PartnerChanges, SecretRotation } from '../../../modules/partners/partner.input.js';
import { PartnersService } from '../../../modules/partners/partners.service.js';
import { RewardsService } from '../../../modules/rewards/rewards.service.js';
import { validate } from '../../../platform/input/validate.js';
import { consolePath } from '../layout.js';
import { REASON, WHO, type Action, type ActionTable, type ActionResult, type Subject, type Target } from './action.js';
import { APPROVAL_FIELDS, LIMIT_FIELDS, NEW_PARTNER_FIELDS, PARTNER_FIELDS, RATE_FIELDS } from './partner-fields.js';

const right = 'organizations_write';

const withSecret = ({ partner }: PartnerAnswer): ActionResult => ({
  next: consolePath('partners', partner.clientId),
  secrets: partner.clientSecret ? { 'Client ID': partner.clientId, 'Client secret': partner.clientSecret } : undefined,
});

@Injectable()
export class PartnerActions {
  constructor(
    private readonly admin: PartnerAdmin,
    private readonly partners: PartnersService,
    private readonly members: MemberAdmin,
    private readonly rewards: RewardsService,
    private readonly rates: Rates,
  ) {}

  table(): ActionTable {
    const { admin } = this;
    const open = (target: Target): Promise<Subject> => this.open(target);
    const update: Action['run'] = (values, { id }) => admin.update(id, validate(PartnerChanges, values));
    return {
      'add-partner': {
        title: 'Add a partner',
        right,
        fields: NEW_PARTNER_FIELDS,
        open: () => ({ tab: 'partners', back: consolePath('partners') }),
        run: (values) => admin.create(validate(NewPartner, values)),
        after: withSecret,
      },
      approve: {
        title: 'Approve',
        right,
        fields: APPROVAL_FIELDS,
        about:
          'Members will no longer be warned of this app. Check who runs it, and that its name and redirect URIs are theirs.',
        open: (target) => this.openReview(target),
        run: (values, { id, item }) => admin.approve(id, validate(Approval, values), item || undefined),
      },
      'edit-partner': {
        title: 'Edit',
        right,
        fields: PARTNER_FIELDS,
        open,
        run: update,
        after: (answer: PartnerAnswer) => (answer.partner.clientSecret ? withSecret(answer) : {}),
      },
      'set-caps': { title: 'Set caps and limits', right, fields: LIMIT_FIELDS, open, run: update },
      deactivate: {
        title: 'Deactivate',
        right,
        isDestructive: true,
        about: 'Its credentials and tokens stop at once, and its rewards leave the directory.',
        open,
        run: (_, target) => update({ isActive: false }, target),
      },
      activate: { title: 'Activate', right, open, run: (_, target) => update({ isActive: true }, target) },
      'top-up': {
        title: 'Top up',
        right: 'budgets_write',
        fields: [{ name: 'amount', label: 'Sparks', kind: 'number' }, REASON],
        open,
        run: (values, { id }) => admin.topUp(id, validate(TopUpRequest, values)),
      },
      'set-rate': {
        title: 'Set a rate',
        right: 'books_write',
        fields: RATE_FIELDS,
        about: 'It holds from that day until the next rate. A closed month cannot be priced again.',
        open,
        run: async (values, { id }) => this.rates.set((await this.partners.get(id)).id, validate(NewRate, values)),
      },
      'rotate-secret': {
        title: 'Rotate the secret',
        right,
        isDestructive: true,
        fields: [
          {
            name: 'overlapSeconds',
            label: 'Seconds for which the old one works on',
            kind: 'number',
            hint: 'A day, if empty.',
          },
        ],
        open,
        run: (values, { id }) => admin.rotateSecret(id, validate(SecretRotation, values)),
        after: withSecret,
      },
      'add-owner': {
        title: 'Add an owner',
        right,
        fields: [WHO],
        open,
        run: async (values, { id }) => admin.setOwner(id, await this.members.idOf(values.who), true),
      },
      'remove-owner': {
        title: 'Remove this owner',
        short: 'Remove',
        right,
        open,
        run: (_, { id, item }) => admin.setOwner(id, item, false),
      },
      resend: {
        title: 'Resend',
        right,
        open: (target) => this.open(target, 'deliveries'),
        run: (_, { id, item }) => admin.resend(id, item),
      },
      hide: {
        title: 'Hide this listing',
        short: 'Hide',
        right,
        open: (target) => this.open(target, 'rewards'),
        run: (_, { item }) => this.rewards.setHidden(item, true),
      },
      unhide: {
        title: 'Show this listing',
        short: 'Show',
        right,
        open: (target) => this.open(target, 'rewards'),
        run: (_, { item }) => this.rewards.setHidden(item, false),
      },
    };
  }

  private async open({ id }: Target, part = ''): Promise<Subject> {
    const { partner } = await this.admin.get(id);
    return { tab: 'partners', back: consolePath('partners', id, part), name: partner.name, values: partner };
  }

  private async openReview(target: Target): Promise<Subject> {
    const { name, requestedLook, scopes, requestedScopes, canEarn, canReportEvents, isReviewed, isPublic } = (
      await this.admin.get(target.id)
    ).partner;
    const values = {
      scopes: [...scopes, ...requestedScopes],
      canEarn: isReviewed ? canEarn : !isPublic,
      canReportEvents,
    };
    return { ...(await this.open(target)), name: requestedLook?.name ?? name, values };
  }
}
