import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Access, anyone } from '../platform/http/access.js';
import { precompress, sendPrecompressed } from '../platform/http/gzip.js';
import { HANDSET_STYLESHEET, STYLESHEET, WORKSPACE_SCRIPT, WORKSPACE_STYLESHEET, type Asset } from './assets.js';

/** During a rolling restart a page may ask for another release's version. A browser must not keep this one in its place. */
function senderOf({ url, type, text }: Asset): (reply: FastifyReply) => Promise<void> {
  const body = precompress(Buffer.from(text));
  return (reply) => {
    const caching = reply.request.url === url ? 'public, max-age=31536000, immutable' : 'no-store';
    return sendPrecompressed(reply.header('cache-control', caching), type, body);
  };
}

@Controller('assets')
@Access(anyone())
export class AssetsController {
  private readonly sendStyles = senderOf(STYLESHEET);
  private readonly sendWorkspaceStyles = senderOf(WORKSPACE_STYLESHEET);
  private readonly sendHandsetStyles = senderOf(HANDSET_STYLESHEET);
  private readonly sendScript = senderOf(WORKSPACE_SCRIPT);

  /** Only pages of release 0.1.0 link to `style.css`. A browser may have kept that release's text under any version of that address. */
  @Get(['site.css', 'style.css'])
  styles(@Res() reply: FastifyReply): Promise<void> {
    return this.sendStyles(reply);
  }

  @Get('workspace.css')
  workspaceStyles(@Res() reply: FastifyReply): Promise<void> {
    return this.sendWorkspaceStyles(reply);
  }

  @Get('handset.css')
  handsetStyles(@Res() reply: FastifyReply): Promise<void> {
    return this.sendHandsetStyles(reply);
  }

  @Get('workspace.js')
  script(@Res() reply: FastifyReply): Promise<void> {
    return this.sendScript(reply);
  }
}
