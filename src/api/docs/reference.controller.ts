import { Controller, Get, Param, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Access, anyone } from '../../platform/http/access.js';
import { precompress, sendPrecompressed, type Precompressed } from '../../platform/http/gzip.js';
import type { RateLimit } from '../../platform/rate-limiter.service.js';
import { notFound } from '../../platform/refusal.js';
import { FILES } from './files.js';

const PER_ADDRESS: RateLimit = { name: 'apiReference', count: 300, per: 'minute' };

const PAGE = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>BrightSpark API reference</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/docs/viewer.css">
<main id="reference"></main>
<noscript>This page needs JavaScript. The same is in <a href="/docs/openapi.json">openapi.json</a>.</noscript>
<script src="/docs/viewer.js"></script>
<script src="/docs/start.js"></script>
</html>`;

/** The viewer can load and call nothing but this service. */
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** The API's description, a viewer for it, and the client library. */
@Controller('docs')
@Access(anyone({ limit: PER_ADDRESS, isForAnyOrigin: true }))
export class ReferenceController {
  /** Each file is read on its first request, because most processes never serve one. */
  private readonly loaded = new Map<string, Precompressed>();

  @Get()
  page(@Res() reply: FastifyReply): void {
    reply.type('text/html; charset=utf-8').header('content-security-policy', POLICY).send(PAGE);
  }

  @Get('*') async file(@Param('*') name: string, @Res() reply: FastifyReply): Promise<void> {
    if (name === '') return this.page(reply);
    const file = FILES.get(name);
    if (!file) throw notFound('file');
    const packed = this.loaded.get(name) ?? precompress(await file.read());
    this.loaded.set(name, packed);
    await sendPrecompressed(reply.header('cache-control', 'public, max-age=600'), file.type, packed);
  }
}
