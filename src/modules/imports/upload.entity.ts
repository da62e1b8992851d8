import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { ImportKind, ImportOptions } from './options.js';
import type { Progress } from './progress.js';
import type { FileScan } from './reading/rows.js';
import type { UploadWarning } from './sample.js';

@Entity('uploads')
export class Upload {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') kind!: ImportKind;
  @Column('jsonb') options!: ImportOptions;
  @Column('text') status!: 'arriving' | 'running' | 'checked' | 'done' | 'failed' | 'discarded';
  @Column('text', { nullable: true }) failure!: string | null;
  @Column('jsonb', { name: 'survey', nullable: true }) scan!: FileScan | null;
  @Column('jsonb') progress!: Progress;
  @Column('timestamptz') createdAt!: Date;
  /** True until the import itself is started. */
  @Column('boolean') isCheck!: boolean;
  /** An actor's name, as in the audit log, or `partner:ID`. */
  @Column('text', { nullable: true }) uploadedBy!: string | null;
  /** The partner whose own upload this is. Null for an operator's. */
  @Column('integer', { nullable: true }) ownerId!: number | null;
  /** For a run that was started with the partner's secret: its `stopCount` then. */
  @Column('integer', { nullable: true }) stopCount!: number | null;
  @Column('integer', { nullable: true }) bytes!: number | null;
  /** New for each check, and for the import. Null while a job of the previous release has the upload. */
  @Column('uuid', { nullable: true }) runId!: string | null;
  /** New each time that a process takes the run. Only its holder can record progress. */
  @Column('uuid', { nullable: true }) runner!: string | null;
  /** The places, in the step that is under way, of the rows that have been sent to the ledger. */
  @Column('integer', { array: true }) intended!: number[];
  /** How often the run has been taken since it last made progress. */
  @Column('integer') tries!: number;
  @Column('timestamptz', { nullable: true }) retryAt!: Date | null;
  /** A `Sample`, as JSON. */
  @Column('text', { nullable: true, select: false }) sample!: string | null;
  @Column('jsonb') warnings!: UploadWarning[];
  /** The file, its sample and its refused rows have been deleted. */
  @Column('boolean') isExpired!: boolean;
}
