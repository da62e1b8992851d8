import { randomUUID } from 'node:crypto';
import type { DataSource, EntityManager, QueryDeepPartialEntity } from 'typeorm';
import { msg } from '../../platform/i18n/message.js';
import { translate } from '../../platform/i18n/translate.js';
import { isFinalRefusal, Refusal } from '../../platform/refusal.js';
import { giveWayToTills } from '../../platform/time-slices.js';
import type { Imports, Step } from './imports.service.js';
import type { ImportOptions, Source } from './options.js';
import type { FileScan } from './reading/rows.js';
import { inWords, sampleOf, type Sample } from './sample.js';
import { dropPieces, keepPiece, piecesOf } from './upload-pieces.js';
import { Upload } from './upload.entity.js';

/** In a row, with no progress between them. A file that kills its process must not do so for ever. */
const MAX_TRIES = 8;

const RETRY_LATER = `
  UPDATE uploads SET retry_at = now() + make_interval(secs => 2 ^ (tries - 1)) WHERE id = $1 AND runner = $2`;

/** The upload has been checked again, discarded or taken by another process, or this process is stopping. */
class Superseded extends Error {}

/** One process's turn at a check or an import, from wherever the last one stopped. */
export class UploadRun {
  private readonly options: ImportOptions;
  private readonly source: Source;
  private mustStop = (): boolean => false;
  private recorded: Step | undefined;

  private constructor(
    private readonly dataSource: DataSource,
    private readonly imports: Imports,
    private readonly upload: Upload & { runner: string; runId: string },
  ) {
    this.options = upload.isCheck ? { ...upload.options, dryRun: true } : upload.options;
    this.source = () => this.pieces();
  }

  /** The caller must hold the upload's lock. */
  static async take(dataSource: DataSource, imports: Imports, id: string): Promise<UploadRun | null> {
    const [{ manager }, runner] = [dataSource, randomUUID()];
    await manager.update(Upload, { id, status: 'running' }, { runner, tries: () => 'tries + 1' });
    const upload = await manager.findOneBy(Upload, { id, runner });
    return upload && new UploadRun(dataSource, imports, { ...upload, runner, runId: upload.runId ?? id });
  }

  async toEnd(mustStop: () => boolean): Promise<void> {
    this.mustStop = mustStop;
    try {
      await this.runSteps().catch((error: unknown) => this.endAfter(error));
    } catch (error) {
      if (!(error instanceof Superseded)) throw error;
    }
  }

  private async runSteps(): Promise<void> {
    const { kind, runId: id, progress, ownerId, intended, tries } = this.upload;
    if (tries > MAX_TRIES) throw new Refusal('internal_error', msg('import.interrupted'));
    const scan = this.upload.scan ?? (await this.scan());
    await this.requireCredentials();
    if (!this.upload.scan) await this.update({ scan });
    if (scan.rows === 0) await this.keepSample(sampleOf(scan, []));
    const steps = this.imports.steps(
      kind,
      this.source,
      { id, options: this.options, scan, isByPartner: ownerId !== null },
      progress,
      {
        intended,
        intend: (places) => this.update({ intended: places }),
        record: (manager, step) => this.record(manager, step, scan),
      },
    );
    for await (const step of steps) {
      if (step !== this.recorded) await this.dataSource.transaction((manager) => this.record(manager, step, scan));
      if (this.mustStop()) return;
      await this.requireCredentials();
    }
    await this.finish(null);
  }

  /** A file that cannot be imported as it is still gets a sample where it can, so that a person can choose its columns. */
  private async scan(): Promise<FileScan> {
    const { kind } = this.upload;
    try {
      return await this.imports.scan(kind, this.source, this.options);
    } catch (error) {
      const glance = isFinalRefusal(error) && (await this.imports.glance(kind, this.source, this.options));
      if (glance) await this.keepSample(sampleOf(glance.scan, glance.rows));
      throw error;
    }
  }

  private async record(manager: EntityManager, step: Step, scan: FileScan): Promise<void> {
    const { progress, refusedCsv, firstRows, warnings } = step;
    await this.update({ progress, tries: 0, intended: [] }, manager);
    if (firstRows) await this.keepSample(sampleOf(scan, firstRows), manager);
    if (warnings) await this.update({ warnings: warnings.map(inWords) }, manager);
    if (refusedCsv) await keepPiece(manager, this.upload.id, 'refused', progress.done, Buffer.from(refusedCsv));
    this.recorded = step;
  }

  private keepSample(sample: Sample, manager?: EntityManager): Promise<void> {
    return this.update({ sample: JSON.stringify(sample) }, manager);
  }

  /** Stopping a leaked secret also stops what was started with it. */
  private async requireCredentials(): Promise<void> {
    const { ownerId, stopCount } = this.upload;
    if (stopCount === null) return;
    const sql = 'SELECT FROM partners WHERE id = $1 AND stop_count = $2';
    if ((await this.dataSource.query<unknown[]>(sql, [ownerId, stopCount])).length === 0)
      throw new Refusal('invalid_client', msg('import.secretStopped'));
  }

  private async endAfter(error: unknown): Promise<void> {
    // A reader may report a source that was cut off as a broken file.
    if (this.mustStop()) return;
    if (isFinalRefusal(error)) return this.finish(translate(error.reason));
    await this.dataSource.query(RETRY_LATER, [this.upload.id, this.upload.runner]);
    throw error;
  }

  private finish(failure: string | null): Promise<void> {
    const { id, isCheck } = this.upload;
    return this.dataSource.transaction(async (manager) => {
      await this.update({ status: failure ? 'failed' : isCheck ? 'checked' : 'done', failure }, manager);
      if (!isCheck) await dropPieces(manager, id, 'file');
    });
  }

  private async update(changes: QueryDeepPartialEntity<Upload>, manager = this.dataSource.manager): Promise<void> {
    const { id, runner } = this.upload;
    if ((await manager.update(Upload, { id, runner }, changes)).affected === 0) throw new Superseded();
  }

  private async *pieces(): AsyncGenerator<Buffer> {
    for await (const piece of piecesOf(this.dataSource.manager, this.upload.id, 'file')) {
      await giveWayToTills();
      if (this.mustStop()) throw new Superseded();
      yield piece;
    }
  }
}
