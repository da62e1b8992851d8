import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Takes webhooks. The path `/hang` never answers, and any other answers at once. */
export interface Receiver {
  url: string;
  /** When each call to the path arrived, by `performance.now()`. */
  callsTo(path: string): number[];
  close(): void;
}

export async function startReceiver(): Promise<Receiver> {
  const calls = new Map<string, number[]>();
  const server = createServer((request, response) => {
    const { url: path = '' } = request.resume();
    if (!calls.has(path)) calls.set(path, []);
    calls.get(path)?.push(performance.now());
    if (path !== '/hang') response.writeHead(204).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    callsTo: (path) => calls.get(path) ?? [],
    close: () => server.close().closeAllConnections(),
  };
}
