import { Get, HttpCode, Param, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { operator } from '../../guards/staff-rules.js';
import { IMPORT_KINDS, ImportOptions, type ImportKind } from '../../modules/imports/options.js';
import { MAX_UPLOAD_BYTES, Uploads, uploadTooLarge } from '../../modules/imports/uploads.service.js';
import { Access } from '../../platform/http/access.js';
import { streamOf } from '../../platform/http/body.js';
import { sendDownload } from '../../platform/http/download.js';
import { QueryString } from '../../platform/http/input.js';
import { msg } from '../../platform/i18n/message.js';
import { invalidRequest, notFound } from '../../platform/refusal.js';

export function importKind(given: string | undefined): ImportKind {
  if (!IMPORT_KINDS.includes(given as ImportKind)) throw notFound('importKind');
  return given as ImportKind;
}

@OperatorController('imports')
@Access(operator('imports_write'))
export class ImportsController {
  constructor(private readonly uploads: Uploads) {}

  /**
   * Import a file of :kind. The body is the file itself, of up to 50 MB.
   * @upload text/csv
   * @refuses not_found
   */
  @Post(':kind')
  @HttpCode(202)
  upload(
    @Param('kind') kind: string,
    @QueryString() options: ImportOptions,
    @Req() { raw, headers }: FastifyRequest,
  ): ReturnType<Uploads['receive']> {
    if (Number(headers['content-length']) > MAX_UPLOAD_BYTES) throw uploadTooLarge();
    if (/^multipart\//i.test(headers['content-type'] ?? '')) throw invalidRequest({ body: msg('body.notRawFile') });
    return this.uploads.receive(importKind(kind), options, streamOf(raw));
  }

  /** List the newest 20 imports. */
  @Get()
  list(): ReturnType<Uploads['list']> {
    return this.uploads.list();
  }

  /** Read an import's progress. */
  @Get(':id')
  get(@Param('id') id: string): ReturnType<Uploads['get']> {
    return this.uploads.get(id);
  }

  /**
   * Download the rows that an import refused.
   * @file text/csv
   */
  @Get(':id/refused')
  async refused(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    sendDownload(reply, {
      name: 'refused',
      format: 'csv',
      body: this.uploads.pieces((await this.uploads.get(id)).import.id, 'refused'),
    });
  }
}
