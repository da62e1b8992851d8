import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Takes the service's texts as Kannel would, so that members can sign in for real. */
export interface Phones {
  kannelUrl: string;
  codes: Map<string, string>;
  close(): void;
}

export async function startPhones(address = '127.0.0.1'): Promise<Phones> {
  const codes = new Map<string, string>();
  const server = createServer((request, response) => {
    const params = new URL(request.url ?? '', 'http://127.0.0.1').searchParams;
    const code = /\d{6}/.exec(params.get('text') ?? '')?.[0];
    if (code) codes.set(params.get('to') ?? '', code);
    response.writeHead(202).end();
  });
  await once(server.listen(0, address), 'listening');
  const kannelUrl = `http://${address}:${(server.address() as AddressInfo).port}/cgi-bin/sendsms`;
  return { kannelUrl, codes, close: () => server.close().closeAllConnections() };
}
