import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { Busboy, type BusboyHeaders } from '@fastify/busboy';
import { msg } from '../i18n/message.js';
import { invalidRequest } from '../refusal.js';
import { streamOf } from './body.js';

export interface FormWithFile {
  /** Those that come before the file, which is last in our forms. */
  fields: URLSearchParams;
  /** Undefined if none was chosen. */
  file: AsyncIterable<Buffer> | undefined;
  /** Throws away whatever has not been read. */
  drain: () => void;
}

/** Resolves as soon as the file begins, so that the form can be judged before any of the file is kept. */
export function readFormWithFile(request: IncomingMessage): Promise<FormWithFile> {
  return new Promise((resolve, reject) => {
    const unreadable = (): Error => invalidRequest({ body: msg('body.notMultipart') });
    if (!/^multipart\/form-data;.*boundary=./i.test(request.headers['content-type'] ?? '')) return reject(unreadable());
    const parser = new Busboy({
      headers: request.headers as BusboyHeaders,
      limits: { fields: 20, fieldSize: 1024, files: 1, parts: 21 },
    });
    const fields = new URLSearchParams();
    const drain = (): void => void request.unpipe(parser).resume();
    let file: Readable | undefined;
    const fail = (): void => {
      file?.destroy(unreadable());
      reject(unreadable());
    };
    parser.on('field', (name, value) => fields.append(name, value));
    parser.on('file', (_name, stream, filename) => {
      file = stream.on('error', () => undefined);
      resolve({ fields, file: filename ? streamOf(stream) : undefined, drain });
    });
    parser.on('finish', () => resolve({ fields, file: undefined, drain })).on('error', fail);
    request.on('error', fail).pipe(parser);
  });
}
