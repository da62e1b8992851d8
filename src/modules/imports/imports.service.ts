import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS, SECOND_MS } from '../../platform/clock.js';
import { isOutage, violatedUniqueIndex } from '../../platform/database/errors.js';
import { purge } from '../../platform/database/purge.js';
import { msg } from '../../platform/i18n/message.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { invalidRequest, Refusal } from '../../platform/refusal.js';
import type { Partner } from '../partners/partner.entity.js';
import { PartnersService } from '../partners/partners.service.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { EarnImporter } from './earn-importer.service.js';
import type { ImportedRows, Importer, ImportRun } from './importer.js';
import { fieldsIn } from './mapping/fields.js';
import { leftOutBy } from './mapping/leave-out.js';
import { warningsAbout, type ImportWarning } from './mapping/warnings.js';
import { MemberImporter } from './member-importer.service.js';
import { isDryRun, type ImportKind, type ImportOptions, type Source } from './options.js';
import { advanced, NO_PROGRESS, type Progress } from './progress.js';
import { readAhead } from './read-ahead.js';
import { PurchaseImporter } from './purchase-importer.service.js';
import { rowsIn, scanFile, type Row, type FileScan } from './reading/rows.js';
import { refusedCsvOf } from './refused-csv.js';
import { SAMPLE_ROWS, sampleRow, type SampleRow } from './sample.js';

const ROWS_PER_STEP = 500;
const TRIES_PER_STEP = 3;

export interface Step {
  progress: Progress;
  /** More of the file of refused rows, which can be corrected and imported as it is. */
  refusedCsv: string;
  /** Only the first step has these. */
  firstRows?: SampleRow[];
  warnings?: ImportWarning[];
}

/** How an upload keeps its counts exact when its process is killed. */
interface Journal {
  /** What an interrupted process had last given to `intend`. */
  intended: number[];
  /** Stores which rows of the step are about to be written. */
  intend(places: number[]): Promise<void>;
  /** Called in the step's own transaction, if it has only one. The same step is then yielded. */
  record(manager: EntityManager, step: Step): Promise<void>;
}

/** Runs a file through its importer, a few hundred rows at a time. The command line and uploads share it. */
@Injectable()
export class Imports {
  private readonly importers: Record<ImportKind, Importer>;

  constructor(
    members: MemberImporter,
    earns: EarnImporter,
    purchases: PurchaseImporter,
    private readonly dataSource: DataSource,
    private readonly partners: PartnersService,
    private readonly programme: ProgrammeService,
    clock: Clock,
    jobs: Jobs,
  ) {
    this.importers = { members, earns, purchases };
    jobs.onPurge(() => purge(dataSource, 'rehearsed_rows', 'created_at < $1', clock.after(-DAY_MS)));
  }

  async partnerFor(kind: ImportKind, { partner: clientId }: ImportOptions): Promise<Partner | undefined> {
    if (!clientId && kind !== 'members') throw invalidRequest({ partner: msg('import.partnerRequired') });
    const partner = clientId ? await this.partners.get(clientId) : undefined;
    if (kind !== 'members' && !(partner?.isActive && partner.canEarn))
      throw invalidRequest({ partner: msg('import.partnerCannotEarn') });
    return partner;
  }

  async scan(kind: ImportKind, source: Source, options: ImportOptions): Promise<FileScan> {
    const importer = this.importers[kind];
    const later = await importer.laterColumns?.(await this.partnerFor(kind, options));
    const scan = await scanFile(source, { ...importer.columns, later }, options);
    const isLeftOut = leftOutBy(scan.header, options);
    async function* kept(): AsyncGenerator<Row> {
      for await (const row of rowsIn(source, scan)) if (!isLeftOut(row)) yield row;
    }
    return importer.completeScan?.(scan, kept) ?? scan;
  }

  /** The first rows of a file that `scan` has refused, read with no column required. Undefined if even that fails. */
  async glance(
    kind: ImportKind,
    source: Source,
    options: ImportOptions,
  ): Promise<{ scan: FileScan; rows: SampleRow[] } | undefined> {
    const columns = { needed: [], optional: [], later: fieldsIn(this.importers[kind].columns) };
    for (const given of [options, { ...options, columns: null, leaveOut: null }]) {
      try {
        const scan = await scanFile(source, columns, given);
        const rows: SampleRow[] = [];
        for await (const row of rowsIn(source, scan))
          if (rows.push({ ...row, values: {}, outcome: null, refusal: null }) === SAMPLE_ROWS) break;
        return { scan, rows };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    return undefined;
  }

  /** Resumes from `from`. Each step is committed before it is yielded. */
  async *steps(
    kind: ImportKind,
    source: Source,
    given: Pick<ImportRun, 'id' | 'options' | 'scan' | 'isByPartner'>,
    from = NO_PROGRESS,
    journal?: Journal,
  ): AsyncGenerator<Step> {
    const importer = this.importers[kind];
    const partner = await this.partnerFor(kind, given.options);
    const { timeZone } = await this.programme.get();
    const isLeftOut = leftOutBy(given.scan.header, given.options);
    let progress = from;
    let intended = journal?.intended ?? [];
    const intend = async (places: number[]): Promise<void> => {
      intended = [...new Set([...intended, ...places])];
      await journal?.intend(intended);
    };
    const areTogether = (row: Row, next: Row): boolean => importer.belongTogether?.(row, next, given.scan) === true;
    const steps = readAhead(inSteps(rowsIn(source, given.scan), from.done, areTogether), async (rows) => {
      const kept = rows.filter((row) => !isLeftOut(row));
      return { kept, read: await retried(() => importer.read(kept, { ...given, partner, timeZone })) };
    });
    for await (const [rows, { kept, read }] of steps) {
      const run = { ...given, partner, timeZone, sparks: progress.sparks };
      const first = progress.done === 0 ? rows.slice(0, SAMPLE_ROWS) : undefined;
      const understood = (first && (await importer.understand?.(first, run))) ?? [];
      const stepOf = (result: ImportedRows): Step => ({
        progress: advanced(progress, rows.length, result),
        refusedCsv: refusedCsvOf(kept, result, given, progress.refused === 0),
        warnings: first && warningsAbout(kind, { ...given, samples: rows }),
        firstRows: first?.map((row, index) =>
          sampleRow(row, understood[index], result.outcomes[kept.indexOf(row)], timeZone),
        ),
      });
      const step = await retried(async () => {
        let recorded: Step | undefined;
        const record: ImportRun['record'] =
          journal && ((manager, result) => journal.record(manager, (recorded = stepOf(result))));
        const result = await importer.importRows(read, { ...run, record, intend, intended });
        return recorded ?? stepOf(result);
      });
      [progress, intended] = [step.progress, []];
      yield step;
    }
    if (isDryRun(given.options)) await purge(this.dataSource, 'rehearsed_rows', 'run_id = $1', given.id);
  }
}

/** A step grows to up to three times its size to keep rows together. */
async function* inSteps(
  rows: AsyncIterable<Row>,
  toSkip: number,
  areTogether: (row: Row, next: Row) => boolean,
): AsyncGenerator<Row[]> {
  let step: Row[] = [];
  for await (const row of rows) {
    if (toSkip-- > 0) continue;
    if (step.length >= ROWS_PER_STEP && (step.length === 3 * ROWS_PER_STEP || !areTogether(step.at(-1) as Row, row))) {
      yield step;
      step = [];
    }
    step.push(row);
  }
  if (step.length > 0) yield step;
}

/** Retries a step that met a busy database, or a member who joined at the same moment. */
async function retried<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries += 1) {
    try {
      return await work();
    } catch (error) {
      const isPassing =
        isOutage(error) || violatedUniqueIndex(error) || (error instanceof Refusal && error.code === 'unavailable');
      if (!isPassing || tries === TRIES_PER_STEP) throw error;
      await sleep(tries * SECOND_MS);
    }
  }
}
