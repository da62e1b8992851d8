import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { msg } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { paginationOf, windowOf, type Pagination } from '../../platform/input/paging.js';
import { RateLimiter } from '../../platform/rate-limiter.service.js';
import { invalidRequest, notFound, Refusal } from '../../platform/refusal.js';
import { requireRight, type OperatorActor } from '../auth/staff/rights.js';
import { Partner } from '../partners/partner.entity.js';
import type { ShopManager } from '../shops/shop-manager.js';
import { Imports } from './imports.service.js';
import { SavedMappings } from './mapping/saved-mappings.service.js';
import type { ImportKind, ImportOptions } from './options.js';
import { previewOf, type UploadPreview } from './preview.js';
import { NO_PROGRESS } from './progress.js';
import { MAX_PARTNER_UPLOAD_BYTES, PARTNER_RUNS, requireRoomForUpload } from './upload-limits.js';
import { dropPieces, keepFile, MAX_UPLOAD_BYTES, piecesOf } from './upload-pieces.js';
import { expireUpload } from './upload-retention.service.js';
import { UploadRunner } from './upload-runner.service.js';
import { viewUploads, type UploadView } from './upload-view.js';
import { Upload } from './upload.entity.js';
import type { UploadListQuery, UploadOptions, UploadStart } from './upload.input.js';

/** An operator, or a partner: one of its owners, or its own credentials. A partner has only its own earns and purchases. */
export type UploadActor = OperatorActor | ShopManager;

export interface UploadResult {
  import: UploadView;
}

export interface UploadList {
  imports: UploadView[];
  pagination: Pagination;
}

const isPartner = (actor: UploadActor): actor is ShopManager => 'partnerId' in actor;

export const maxUploadBytesFor = (actor: UploadActor): number =>
  isPartner(actor) ? MAX_PARTNER_UPLOAD_BYTES : MAX_UPLOAD_BYTES;

/** Imports that arrive over HTTP. The file waits in the database, so that any process can run it. */
@Injectable()
export class Uploads {
  constructor(
    private readonly dataSource: DataSource,
    private readonly imports: Imports,
    private readonly mappings: SavedMappings,
    private readonly runner: UploadRunner,
    private readonly limiter: RateLimiter,
    private readonly clock: Clock,
  ) {}

  /** Nothing is imported unless the whole file arrives. With `check`, nothing is imported until `start`. */
  async receive(
    actor: UploadActor,
    kind: ImportKind,
    { check, ...given }: UploadOptions,
    file: AsyncIterable<Buffer>,
  ): Promise<UploadResult> {
    const { manager } = this.dataSource;
    const [id, ownerId, isCheck] = [randomUUID(), ownerOf(actor), check === true || check === 'true'];
    const options = await this.admit(actor, { kind, ownerId, isCheck }, given);
    await this.dataSource.transaction(async (within) => {
      if (ownerId !== null) await requireRoomForUpload(within, ownerId);
      await within.insert(Upload, {
        id,
        kind,
        options,
        status: 'arriving',
        progress: NO_PROGRESS,
        createdAt: this.clock.now(),
        isCheck,
        ownerId,
        uploadedBy: isPartner(actor) ? actor.keyScope : actor.name,
      });
    });
    try {
      const bytes = await keepFile(manager, id, file, maxUploadBytesFor(actor));
      await manager.update(Upload, id, { ...newRun(actor), bytes });
    } catch (error) {
      await manager.delete(Upload, { id, status: 'arriving' });
      throw error;
    }
    return this.started(actor, id);
  }

  /** Checks the same file with these options in place of the last ones. Its name and partner stay unless they are given. */
  async recheck(actor: UploadActor, id: string, given: ImportOptions): Promise<UploadResult> {
    const upload = requireCheck(await this.find(actor, id));
    const { partner, fileName } = upload.options;
    const options = await this.admit(actor, upload, { partner, fileName, ...withoutUndefined(given) });
    await this.dataSource.transaction(async (manager) => {
      requireCheck(await this.find(actor, id, manager));
      await dropPieces(manager, id, 'refused');
      await manager.update(Upload, id, { ...newRun(actor), options, scan: null, sample: null, warnings: [] });
    });
    return this.started(actor, id);
  }

  /** Imports a checked file, with the options that were checked. Asking again changes nothing. */
  async start(actor: UploadActor, id: string, { checkId }: UploadStart = {}): Promise<UploadResult> {
    const { kind, options, isCheck } = await this.find(actor, id);
    if (isCheck) await this.imports.partnerFor(kind, options);
    await this.dataSource.transaction(async (manager) => {
      const upload = await this.find(actor, id, manager);
      if (!upload.isCheck) return;
      requireCheck(upload);
      if (checkId && checkId.toLowerCase() !== upload.runId)
        throw new Refusal('not_allowed', msg('import.checkedSince'));
      if (upload.status !== 'checked')
        throw new Refusal(
          'not_allowed',
          msg(upload.status === 'failed' ? 'import.checkFailed' : 'import.stillChecking'),
        );
      await dropPieces(manager, id, 'refused');
      await manager.update(Upload, id, { ...newRun(actor), isCheck: false });
    });
    return this.started(actor, id);
  }

  /** Deletes a file that has only been checked. Its line in the history stays. */
  async discard(actor: UploadActor, id: string): Promise<UploadResult> {
    await this.dataSource.transaction(async (manager) => {
      const upload = await this.find(actor, id, manager);
      if (!upload.isCheck) throw new Refusal('not_allowed', msg('import.alreadyStarted'));
      await expireUpload(manager, upload);
    });
    return this.get(actor, id);
  }

  async get(actor: UploadActor, id: string): Promise<UploadResult> {
    const [view] = await viewUploads(this.dataSource.manager, [await this.find(actor, id)]);
    return { import: view as UploadView };
  }

  /** The newest come first. */
  async list(actor: UploadActor, query: UploadListQuery = {}): Promise<UploadList> {
    const [ownerId, { limit, offset }] = [ownerOf(actor), windowOf(query)];
    const found = this.dataSource.manager.createQueryBuilder(Upload, 'upload');
    if (ownerId !== null) found.where({ ownerId });
    else if (query.partner) found.where(`upload.options ->> 'partner' = :partner`, { partner: query.partner });
    const [uploads, total] = await found
      .orderBy({ 'upload.createdAt': 'DESC', 'upload.id': 'DESC' })
      .offset(offset)
      .limit(limit)
      .getManyAndCount();
    return { imports: await viewUploads(this.dataSource.manager, uploads), pagination: paginationOf(query, total) };
  }

  /** It fills in as the run goes on, and is empty once the upload has expired. */
  async preview(actor: UploadActor, id: string): Promise<{ preview: UploadPreview }> {
    const { manager } = this.dataSource;
    const upload = await this.find(actor, id);
    const kept = await manager.findOne(Upload, { select: { id: true, sample: true }, where: { id } });
    return { preview: await previewOf({ ...upload, sample: kept?.sample ?? null }, piecesOf(manager, id, 'refused')) };
  }

  /** The rows that an upload refused, as CSV. */
  async refusedRows(actor: UploadActor, id: string): Promise<AsyncGenerator<Buffer>> {
    if ((await this.find(actor, id)).isExpired) throw new Refusal('not_found', msg('import.expired'));
    return piecesOf(this.dataSource.manager, id, 'refused');
  }

  /** Within a transaction it also locks the upload. */
  private async find(actor: UploadActor, id: string, within?: EntityManager): Promise<Upload> {
    const ownerId = ownerOf(actor);
    const where = ownerId === null ? { id } : { id, ownerId };
    const lock = within && ({ mode: 'for_no_key_update' } as const);
    const upload = isUuid(id) ? await (within ?? this.dataSource.manager).findOne(Upload, { where, lock }) : null;
    if (!upload) throw notFound('import');
    return upload;
  }

  /** Gives the options that a run is to have, if the actor may have it. */
  private async admit(
    actor: UploadActor,
    { kind, ownerId, isCheck }: Pick<Upload, 'kind' | 'ownerId' | 'isCheck'>,
    given: ImportOptions,
  ): Promise<ImportOptions> {
    const options = isCheck ? { ...given, dryRun: undefined } : { ...given };
    if (ownerId !== null) {
      if (kind === 'members') throw new Refusal('not_allowed', msg('import.membersByOperators'));
      const { clientId, canEarn } = await this.dataSource.manager.findOneByOrFail(Partner, { id: ownerId });
      if (!canEarn) throw new Refusal('not_allowed', msg('access.partnerCannotEarn'));
      if ((options.partner ??= clientId) !== clientId) throw invalidRequest({ partner: msg('import.otherPartner') });
    }
    const partner = await this.imports.partnerFor(kind, options);
    const owners = [...(ownerId === null ? [null] : []), ...(partner ? [partner] : [])];
    const resolved = await this.mappings.resolve(owners, kind, options);
    if (isPartner(actor)) await this.limiter.take(PARTNER_RUNS, String(actor.partnerId));
    return resolved;
  }

  private async started(actor: UploadActor, id: string): Promise<UploadResult> {
    const result = await this.get(actor, id);
    this.runner.wake();
    return result;
  }
}

/** The partner to whose uploads the actor is limited. An operator has them all, given the right. */
function ownerOf(actor: UploadActor): number | null {
  if (isPartner(actor)) return actor.partnerId;
  requireRight(actor, 'imports_write');
  return null;
}

function requireCheck(upload: Upload): Upload {
  if (!upload.isCheck) throw new Refusal('not_allowed', msg('import.alreadyStarted'));
  if (upload.isExpired) throw new Refusal('not_allowed', msg('import.expired'));
  if (upload.status === 'arriving') throw new Refusal('not_allowed', msg('import.stillChecking'));
  return upload;
}

/** Clearing `runner` stops a process that is still at work on the last run. */
const newRun = (actor: UploadActor) =>
  ({
    status: 'running',
    runId: randomUUID(),
    stopCount: (isPartner(actor) ? actor.stopCount : null) ?? null,
    progress: NO_PROGRESS,
    failure: null,
    runner: null,
    intended: [] as number[],
    tries: 0,
    retryAt: null,
  }) as const;

const withoutUndefined = <Given extends object>(given: Given): Partial<Given> =>
  Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as Partial<Given>;
