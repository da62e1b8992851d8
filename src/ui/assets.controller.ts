import { Controller, Get, Header } from '@nestjs/common';
import { Access, anyone } from '../platform/http/access.js';
import { STYLESHEET } from './stylesheet.js';

@Controller('assets')
@Access(anyone())
export class AssetsController {
  @Get('style.css')
  @Header('content-type', 'text/css; charset=utf-8')
  @Header('cache-control', 'public, max-age=31536000, immutable')
  stylesheet(): string {
    return STYLESHEET;
  }
}
