import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS, SECOND_MS } from '../../platform/clock.js';
import { purge } from '../../platform/database/purge.js';
import { msg } from '../../platform/i18n/message.js';
import { translate } from '../../platform/i18n/translate.js';
import { isUuid } from '../../platform/input/checks.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import { Imports, NO_PROGRESS } from './imports.service.js';
import type { ImportKind, ImportOptions } from './options.js';
import { Upload, viewUpload, type UploadView } from './upload.entity.js';

export const MAX_UPLOAD_BYTES = 50 * 1024 * 1024;

const TASK = 'import';
const PIECE_BYTES = 128 * 1024;
const SLICE_MS = 15 * SECOND_MS;
const TRIES = 5;
const KEPT_FOR_MS = 7 * DAY_MS;

/** Imports that arrive over HTTP. The file waits in the database, so that any process can go on with it, in short jobs. */
@Injectable()
export class Uploads {
  constructor(
    private readonly dataSource: DataSource,
    private readonly imports: Imports,
    private readonly jobs: Jobs,
    private readonly clock: Clock,
  ) {
    jobs.define(TASK, (payload, { isLast }) => this.attempt((payload as { id: string }).id, isLast));
    jobs.onPurge(() => purge(dataSource, 'uploads', 'created_at < $1', clock.after(-KEPT_FOR_MS)));
  }

  /** Nothing is imported unless the whole file arrives. */
  async receive(
    kind: ImportKind,
    options: ImportOptions,
    file: AsyncIterable<Buffer>,
  ): Promise<{ import: UploadView }> {
    const { manager } = this.dataSource;
    const id = randomUUID();
    await this.imports.partnerFor(kind, options);
    await manager.insert(Upload, {
      id,
      kind,
      options,
      status: 'arriving',
      progress: NO_PROGRESS,
      createdAt: this.clock.now(),
    });
    try {
      let number = 0;
      for await (const piece of inPieces(file)) await keepPiece(manager, id, 'file', (number += 1), piece);
      await this.dataSource.transaction(async (within) => {
        await within.update(Upload, id, { status: 'running' });
        await this.jobs.add(within, TASK, { id }, TRIES);
      });
    } catch (error) {
      await manager.delete(Upload, { id, status: 'arriving' });
      throw error;
    }
    return this.get(id);
  }

  async get(id: string): Promise<{ import: UploadView }> {
    const upload = isUuid(id) ? await this.dataSource.manager.findOneBy(Upload, { id }) : null;
    if (!upload) throw notFound('import');
    return { import: viewUpload(upload) };
  }

  /** The last twenty. */
  async list(): Promise<{ imports: UploadView[] }> {
    return {
      imports: (await this.dataSource.manager.find(Upload, { order: { createdAt: 'DESC' }, take: 20 })).map(viewUpload),
    };
  }

  async *pieces(id: string, part: 'file' | 'refused'): AsyncGenerator<Buffer> {
    const sql =
      'SELECT number, bytes FROM upload_pieces WHERE upload_id = $1 AND part = $2 AND number > $3 ORDER BY number LIMIT 1';
    for (let after = 0; ;) {
      const [piece] = await this.dataSource.query<{ number: number; bytes: Buffer }[]>(sql, [id, part, after]);
      if (!piece) return;
      yield piece.bytes;
      after = piece.number;
    }
  }

  private async attempt(id: string, isLast: boolean): Promise<void> {
    try {
      const upload = await this.dataSource.manager.findOneBy(Upload, { id, status: 'running' });
      if (!upload) return;
      if (await this.runSlice(upload)) await this.finish(id, null);
      else await this.jobs.add(this.dataSource.manager, TASK, { id }, TRIES);
    } catch (error) {
      const isFinal = error instanceof Refusal && error.code !== 'unavailable';
      if (isFinal || isLast) await this.finish(id, translate(isFinal ? error.reason : msg('import.interrupted')));
      if (!isFinal) throw error;
    }
  }

  /** True once the file is done. */
  private async runSlice({ id, kind, options, progress: from, ...upload }: Upload): Promise<boolean> {
    const source = (): AsyncGenerator<Buffer> => this.pieces(id, 'file');
    const until = this.clock.after(SLICE_MS);
    const scan = upload.scan ?? (await this.imports.scan(kind, source, options));
    await this.dataSource.manager.update(Upload, id, { scan });
    for await (const { progress, refusedCsv } of this.imports.steps(kind, source, { id, options, scan }, from)) {
      await this.dataSource.transaction(async (manager) => {
        await manager.update(Upload, id, { progress });
        if (refusedCsv) await keepPiece(manager, id, 'refused', progress.done, Buffer.from(refusedCsv));
      });
      if (this.clock.now() > until) return false;
    }
    return true;
  }

  private finish(id: string, failure: string | null): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      await manager.update(Upload, id, { status: failure ? 'failed' : 'done', failure });
      await manager.query(`DELETE FROM upload_pieces WHERE upload_id = $1 AND part = 'file'`, [id]);
    });
  }
}

async function keepPiece(
  manager: EntityManager,
  id: string,
  part: string,
  number: number,
  bytes: Buffer,
): Promise<void> {
  await manager.query('INSERT INTO upload_pieces VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING', [
    id,
    part,
    number,
    bytes,
  ]);
}

export function uploadTooLarge(): Refusal {
  const reason = msg('import.tooLarge', { megabytes: MAX_UPLOAD_BYTES / 1024 / 1024 });
  return new Refusal('too_large', reason, { maxBytes: MAX_UPLOAD_BYTES });
}

async function* inPieces(file: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [gathered, size, total] = [[] as Buffer[], 0, 0];
  for await (const bytes of file) {
    if ((total += bytes.length) > MAX_UPLOAD_BYTES) throw uploadTooLarge();
    gathered.push(bytes);
    if ((size += bytes.length) < PIECE_BYTES) continue;
    yield Buffer.concat(gathered);
    [gathered, size] = [[], 0];
  }
  yield Buffer.concat(gathered);
}
