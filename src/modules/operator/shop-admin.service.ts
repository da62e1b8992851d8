import { Injectable } from '@nestjs/common';
import type { Outcome } from '../../platform/envelope.js';
import type { KeyedRequest } from '../../platform/input/keyed-request.js';
import { changesBetween, withChanges, type FieldChange } from '../auth/staff/audit-changes.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import {
  ShopFiles,
  type CheckedShopFile,
  type ImportedShops,
  type ShopFilePreview,
} from '../imports/shop-file/shop-files.service.js';
import { Branches, type BranchList } from '../shops/branches.service.js';
import type { BranchResult, BranchView, TillResult, TillSecretResult, TillView } from '../shops/shop-views.js';
import type { BranchChanges, BranchQuery, NewBranch, NewTill, TillChanges, TillQuery } from '../shops/shops.input.js';
import { TillLists, type TillList } from '../shops/till-lists.service.js';
import { Tills } from '../shops/tills.service.js';
import { ShopManagers } from './shop-managers.service.js';

/** Operators' use cases for a partner's branches and tills. */
@Injectable()
export class ShopAdmin {
  constructor(
    private readonly managers: ShopManagers,
    private readonly branches: Branches,
    private readonly tills: Tills,
    private readonly tillLists: TillLists,
    private readonly files: ShopFiles,
  ) {}

  @Requires('organizations_read')
  async listBranches(actor: OperatorActor, clientId: string, query: BranchQuery): Promise<BranchList> {
    return this.branches.list(await this.managers.of(actor, clientId), query);
  }

  @Requires('organizations_read')
  async allBranches(actor: OperatorActor, clientId: string, query?: BranchQuery): Promise<BranchView[]> {
    return this.branches.all(await this.managers.of(actor, clientId), query);
  }

  @Requires('organizations_read')
  async getBranch(actor: OperatorActor, clientId: string, code: string): Promise<BranchResult> {
    return this.branches.get(await this.managers.of(actor, clientId), code);
  }

  @Requires('organizations_write')
  async createBranch(actor: OperatorActor, clientId: string, input: NewBranch): Promise<Outcome<BranchResult>> {
    return this.branches.create(await this.managers.of(actor, clientId), input);
  }

  @Requires('organizations_write')
  async updateBranch(
    actor: OperatorActor,
    clientId: string,
    code: string,
    changes: BranchChanges,
  ): Promise<Outcome<BranchResult>> {
    const by = await this.managers.of(actor, clientId);
    const { branch: before } = await this.branches.get(by, code);
    const outcome = await this.branches.update(by, code, changes);
    withChanges(outcome.data, changesTo(before, outcome.data.branch, ['name', 'address', 'isActive']));
    return outcome;
  }

  @Requires('organizations_read')
  async listTills(actor: OperatorActor, clientId: string, query: TillQuery): Promise<TillList> {
    return this.tillLists.list(await this.managers.of(actor, clientId), query);
  }

  @Requires('organizations_read')
  async allTills(actor: OperatorActor, clientId: string, query: TillQuery): Promise<AsyncIterable<TillView>> {
    return this.tillLists.all(await this.managers.of(actor, clientId), query);
  }

  @Requires('organizations_read')
  async getTill(actor: OperatorActor, clientId: string, id: string): Promise<TillResult> {
    return this.tillLists.get(await this.managers.of(actor, clientId), id);
  }

  @Requires('organizations_write')
  async createTill(actor: OperatorActor, clientId: string, input: NewTill): Promise<Outcome<TillSecretResult>> {
    return this.tills.create(await this.managers.of(actor, clientId), input);
  }

  @Requires('organizations_write')
  async updateTill(
    actor: OperatorActor,
    clientId: string,
    id: string,
    changes: TillChanges,
  ): Promise<Outcome<TillResult>> {
    const by = await this.managers.of(actor, clientId);
    const { till: before } = await this.tillLists.get(by, id);
    const outcome = await this.tills.update(by, id, changes);
    withChanges(outcome.data, changesTo(before, outcome.data.till, ['name', 'branch', 'rights', 'dailyLimit']));
    return outcome;
  }

  @Requires('organizations_write')
  async replaceTillSecret(
    actor: OperatorActor,
    clientId: string,
    id: string,
    request: KeyedRequest,
  ): Promise<Outcome<TillSecretResult>> {
    return this.tills.replaceSecret(await this.managers.of(actor, clientId), id, request);
  }

  @Requires('organizations_write')
  async revokeTill(
    actor: OperatorActor,
    clientId: string,
    id: string,
    request: KeyedRequest,
  ): Promise<Outcome<TillResult>> {
    return this.tills.revoke(await this.managers.of(actor, clientId), id, request);
  }

  @Requires('organizations_write')
  async checkFile(actor: OperatorActor, clientId: string, upload: AsyncIterable<Buffer>): Promise<CheckedShopFile> {
    return this.files.check(await this.managers.of(actor, clientId), upload);
  }

  @Requires('organizations_write')
  async previewFile(actor: OperatorActor, clientId: string, id: string): Promise<ShopFilePreview> {
    return this.files.preview(await this.managers.of(actor, clientId), id);
  }

  @Requires('organizations_write')
  async confirmFile(actor: OperatorActor, clientId: string, id: string, tag?: string): Promise<ImportedShops> {
    const imported = await this.files.confirm(await this.managers.of(actor, clientId), id, tag);
    return withChanges(imported, [
      { field: 'branchesAdded', after: imported.branches },
      { field: 'tillsAdded', after: imported.tills.length },
    ]);
  }
}

/** A shop's names and addresses are public, so the log keeps their text. */
function changesTo<View extends object>(before: View, after: View, fields: (keyof View & string)[]): FieldChange[] {
  return changesBetween(before, after, fields).filter(({ field }) => fields.some((name) => name === field));
}
