import { Injectable } from '@nestjs/common';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { ShopAdmin } from '../../../modules/operator/shop-admin.service.js';
import type { BranchResult, BranchView, TillSecretResult, TillView } from '../../../modules/shops/shop-views.js';
import { BranchChanges, NewBranch, NewTill, TillChanges } from '../../../modules/shops/shops.input.js';
import type { Outcome } from '../../../platform/envelope.js';
import { KeyedRequest } from '../../../platform/input/keyed-request.js';
import { validate } from '../../../platform/input/validate.js';
import { FactList, type Facts } from '../../../ui/components.js';
import { closingFacts, newSecretFacts, reopeningFacts, revokingFacts } from '../../shared/shops/shop-details.js';
import { BRANCH_FIELDS, NEW_BRANCH_FIELDS, newTillValues, tillFields } from '../../shared/shops/shop-fields.js';
import { consoleShopPaths } from '../shops/shop-paths.js';
import type { Action, ActionDetails, ActionResult, ActionTable, ActionTarget } from './action.js';
import { partnerDetails } from './partner-details.js';

const right = 'organizations_write';

type FactsOf<View> = (view: View) => Facts;

/** A partner's branches and tills. `id` is the partner's, and `item` is a branch's code or a till's ID. */
@Injectable()
export class ShopActions {
  constructor(
    private readonly partners: PartnerAdmin,
    private readonly shops: ShopAdmin,
  ) {}

  table(): ActionTable {
    return { ...this.branchActions(), ...this.tillActions() };
  }

  private branchActions(): ActionTable {
    const update =
      (fixed: BranchChanges = {}): Action['run'] =>
      (values, { actor, id, item }) =>
        this.shops.updateBranch(actor, id, item, validate(BranchChanges, { ...values, ...fixed }));
    return {
      'add-branch': {
        title: 'Add a branch',
        right,
        fields: NEW_BRANCH_FIELDS,
        load: async ({ actor, id }) => partnerDetails((await this.partners.get(actor, id)).partner, 'branches'),
        run: (values, { actor, id }) => this.shops.createBranch(actor, id, validate(NewBranch, values)),
        after: ({ data }: Outcome<BranchResult>, { id }) => ({ next: consoleShopPaths(id).branch(data.branch.code) }),
        done: ({ data }: Outcome<BranchResult>) => `${data.branch.name} was added.`,
      },
      'edit-branch': {
        title: 'Edit this branch',
        button: 'Save',
        right,
        isEdit: true,
        fields: BRANCH_FIELDS,
        load: (target) => this.loadBranch(target),
        run: update(),
        done: () => 'The branch was saved.',
      },
      'close-branch': {
        title: 'Close this branch',
        right,
        isDestructive: true,
        load: (target) => this.loadBranch(target, closingFacts),
        run: update({ isActive: false }),
        done: (_, { name }) => `${name} is closed.`,
      },
      'reopen-branch': {
        title: 'Reopen this branch',
        right,
        load: (target) => this.loadBranch(target, reopeningFacts),
        run: update({ isActive: true }),
        done: (_, { name }) => `${name} is open.`,
      },
    };
  }

  private tillActions(): ActionTable {
    return {
      'add-till': {
        title: 'Add a till',
        right,
        load: async ({ actor, id, item }) => ({
          ...partnerDetails((await this.partners.get(actor, id)).partner, 'tills'),
          fields: tillFields(await this.shops.allBranches(actor, id)),
          values: newTillValues(item),
        }),
        run: (values, { actor, id }) => this.shops.createTill(actor, id, validate(NewTill, values)),
        after: showSecret,
        done: ({ data }: Outcome<TillSecretResult>) => `${data.till.name} was added to ${data.till.branchName}.`,
      },
      'edit-till': {
        title: 'Edit this till',
        button: 'Save',
        right,
        isEdit: true,
        load: async (target) => ({
          ...(await this.loadTill(target)),
          fields: tillFields(await this.shops.allBranches(target.actor, target.id)),
        }),
        run: (values, { actor, id, item }) => this.shops.updateTill(actor, id, item, validate(TillChanges, values)),
        done: () => 'The till was saved.',
      },
      'replace-till-secret': {
        title: 'Replace the secret',
        right,
        load: (target) => this.loadTill(target, newSecretFacts),
        run: (values, { actor, id, item }) =>
          this.shops.replaceTillSecret(actor, id, item, validate(KeyedRequest, values)),
        after: showSecret,
        done: (_, { name }) => `${name} has a new secret. The old one no longer works.`,
      },
      'revoke-till': {
        title: 'Revoke this till',
        right,
        isDestructive: true,
        load: (target) => this.loadTill(target, revokingFacts),
        run: (values, { actor, id, item }) => this.shops.revokeTill(actor, id, item, validate(KeyedRequest, values)),
        done: (_, { name }) => `${name} is revoked.`,
      },
    };
  }

  private async loadBranch({ actor, id, item }: ActionTarget, factsOf?: FactsOf<BranchView>): Promise<ActionDetails> {
    const { branch } = await this.shops.getBranch(actor, id, item);
    return detailsOf(branch, consoleShopPaths(id).branch(branch.code), factsOf);
  }

  private async loadTill({ actor, id, item }: ActionTarget, factsOf?: FactsOf<TillView>): Promise<ActionDetails> {
    const { till } = await this.shops.getTill(actor, id, item);
    return detailsOf(till, consoleShopPaths(id).till(till.id), factsOf);
  }
}

function detailsOf<View extends { name: string }>(view: View, back: string, factsOf?: FactsOf<View>): ActionDetails {
  return { tab: 'partners', back, name: view.name, values: view, summary: factsOf && <FactList of={factsOf(view)} /> };
}

function showSecret({ data: { till } }: Outcome<TillSecretResult>, { id }: ActionTarget): ActionResult {
  return { next: consoleShopPaths(id).till(till.id), secrets: { 'Till ID': till.id, 'Till secret': till.secret } };
}
