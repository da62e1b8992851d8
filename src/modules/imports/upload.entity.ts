import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Progress } from './imports.service.js';
import type { ImportKind, ImportOptions } from './options.js';
import { ignoredIn } from './reading/layout.js';
import type { FileScan } from './reading/rows.js';

@Entity('uploads')
export class Upload {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') kind!: ImportKind;
  @Column('jsonb') options!: ImportOptions;
  @Column('text') status!: 'arriving' | 'running' | 'done' | 'failed';
  @Column('text', { nullable: true }) failure!: string | null;
  @Column('jsonb', { name: 'survey', nullable: true }) scan!: FileScan | null;
  @Column('jsonb') progress!: Progress;
  @Column('timestamptz') createdAt!: Date;
}

export type UploadView = Omit<Upload, 'scan' | 'progress'> &
  Progress & { rows: number | null; ignoredColumns: string[] };

export const viewUpload = ({ scan, progress, ...upload }: Upload): UploadView => ({
  ...upload,
  rows: scan?.rows ?? null,
  ignoredColumns: scan ? ignoredIn(scan) : [],
  ...progress,
});
