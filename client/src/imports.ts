import type { CallOptions, Connection } from './connection.js';
import { everyPage } from './pages.js';
import type { Schemas } from './schemas.js';

export type Import = Schemas['Import'];
export type ImportOptions = Schemas['ImportOptions'];
export type ImportPreview = Schemas['UploadPreview'];

const IMPORTS = '/api/v1/imports';
const POLL_MS = 1000;

const under = (id: string, rest = ''): string => `${IMPORTS}/${encodeURIComponent(id)}${rest}`;

/** A partner's own files of earns and purchases. A till's credentials are refused. */
export class ImportsClient {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Sends a CSV file or a workbook. With `check: true`, nothing is imported until `start`. */
  upload(
    kind: 'earns' | 'purchases',
    file: Blob | Uint8Array | string,
    request: ImportOptions & { check?: boolean } = {},
    options?: CallOptions,
  ): Promise<Import> {
    const query = new URLSearchParams(
      Object.entries(request)
        .filter(([, value]) => value !== undefined && value !== null)
        .map(([name, value]) => [name, typeof value === 'object' ? JSON.stringify(value) : String(value)]),
    );
    const path = `${IMPORTS}/${kind}?${query.toString()}`;
    const body = new Blob([file as Blob], { type: 'application/octet-stream' });
    return this.#send({ method: 'POST', path, body, isUnsafeTwice: true }, options);
  }

  get(id: string, options?: CallOptions): Promise<Import> {
    return this.#send({ method: 'GET', path: under(id) }, options);
  }

  /** Asks once a second until the check or the import has ended. One that failed is not thrown: look at its `status`. */
  async wait(id: string, options?: CallOptions): Promise<Import> {
    for (;;) {
      const found = await this.get(id, options);
      if (found.status !== 'running' && found.status !== 'arriving') return found;
      await this.#connection.pause(POLL_MS, options);
    }
  }

  list(options?: CallOptions): AsyncGenerator<Import> {
    return everyPage(this.#connection, IMPORTS, 'imports', {}, options);
  }

  async preview(id: string, options?: CallOptions): Promise<ImportPreview> {
    return (await this.#connection.read<{ preview: ImportPreview }>(under(id, '/preview'), {}, options)).preview;
  }

  /** Checks the same file with these options in place of the last ones. */
  recheck(id: string, body: ImportOptions, options?: CallOptions): Promise<Import> {
    return this.#send({ method: 'POST', path: under(id, '/check'), body }, options);
  }

  /** Imports a checked file, once however often it is called. */
  start(id: string, body: Schemas['UploadStart'] = {}, options?: CallOptions): Promise<Import> {
    return this.#send({ method: 'POST', path: under(id, '/start'), body }, options);
  }

  discard(id: string, options?: CallOptions): Promise<Import> {
    return this.#send({ method: 'DELETE', path: under(id) }, options);
  }

  /** Every refused row with its reason, as CSV that can be corrected and uploaded. Empty if there are none. */
  refusedRows(id: string, options?: CallOptions): Promise<string> {
    return this.#connection.send({ method: 'GET', path: under(id, '/refused'), isCsv: true, signal: options?.signal });
  }

  async #send(call: Parameters<Connection['send']>[0], options: CallOptions | undefined): Promise<Import> {
    return (await this.#connection.send<{ import: Import }>({ ...call, signal: options?.signal })).import;
  }
}
