import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { packageFile } from '../../platform/package.js';

const SCRIPT = 'text/javascript; charset=utf-8';

/** Starts Swagger UI. Without `validatorUrl: null`, it would send the description's URL to an outside validator. */
const START = `SwaggerUIBundle({
  url: '/docs/openapi.json', dom_id: '#reference', validatorUrl: null, deepLinking: true, defaultModelsExpandDepth: 0,
  // Without the browser's own credentials, a 401 does not bring up its password box.
  requestInterceptor: (request) => Object.assign(request, { credentials: 'omit' }),
});`;

const ofViewer = (name: string): Promise<Buffer> =>
  readFile(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`));

/** All that is served under `/docs/`. */
export const FILES = new Map<string, { type: string; read: () => Promise<Buffer> }>([
  ['openapi.json', { type: 'application/json; charset=utf-8', read: () => readFile(packageFile('openapi.json')) }],
  [
    'brightspark-client.tgz',
    { type: 'application/gzip', read: () => readFile(packageFile('dist/brightspark-client.tgz')) },
  ],
  ['viewer.js', { type: SCRIPT, read: () => ofViewer('swagger-ui-bundle.js') }],
  ['viewer.css', { type: 'text/css; charset=utf-8', read: () => ofViewer('swagger-ui.css') }],
  ['start.js', { type: SCRIPT, read: () => Promise.resolve(Buffer.from(START)) }],
]);
