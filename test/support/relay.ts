import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Stands between the service and one of the run's own servers, and can fail as a network does. */
export async function relayTo(targetUrl) {
  const target = new URL(targetUrl);
  const sockets = new Set<import('node:net').Socket>();
  const relay = {
    url: '',
    /** How many times the service has sent something. */
    requests: 0,
    state: 'open' as 'open' | 'cut' | 'frozen',
    /** Once a request holds this text, its answer is lost along with the connection. */
    loseAnswerTo: undefined as string | undefined,
    /** Then only a connection with this application name loses an answer. */
    onlyFor: '',
    set(state) {
      relay.state = state;
      if (state !== 'frozen') for (const socket of sockets) socket.destroy();
    },
    async close() {
      relay.set('cut');
      await once(server.close(), 'close');
    },
  };

  const server = createServer((near) => {
    if (relay.state === 'cut') return near.destroy();
    const far = connect(Number(target.port), target.hostname);
    let lost: string | undefined;
    let isChosen = false;
    near.on('data', (chunk) => {
      relay.requests += 1;
      isChosen ||= chunk.includes(relay.onlyFor);
      if (isChosen && relay.loseAnswerTo && chunk.includes(relay.loseAnswerTo))
        [lost, relay.loseAnswerTo] = [relay.loseAnswerTo];
      if (relay.state === 'open') far.write(chunk);
    });
    far.on('data', (chunk) => {
      if (lost === undefined) near.write(chunk);
      else if (chunk.includes(lost)) near.destroy();
    });
    for (const socket of [near, far]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => undefined);
      socket.on('close', () => [near, far].forEach((each) => sockets.delete(each.destroy())));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  relay.url = Object.assign(new URL(targetUrl), { host: `127.0.0.1:${server.address().port}` }).href;
  return relay;
}
