import { setTimeout as sleep } from 'node:timers/promises';
import { waitUntil } from '../../../src/app/sandbox/servers/processes.js';
import { MINUTE_MS, SECOND_MS } from '../../../src/platform/clock.js';
import { median, whole } from '../report.js';
import { enrolUnlimited, queueWebhooks, type Site } from './site.js';

/** The deliveries that wait for one partner. Each backlog's receiver has that number as its path. */
export const BACKLOGS = { short: 2000, long: 200_000 };

/** Measures the service's webhooks while the till runs, and gives a sentence about them. */
type Figure = (site: Site, seconds: number) => Promise<string>;

export const WEBHOOK_FIGURES: Record<string, Figure> = {
  'hanging-webhooks': timeHealthyReceiver,
  async 'short-webhook-backlog'(site, seconds) {
    const figure = await rateOfBacklog(site, BACKLOGS.short, seconds);
    // What is left would slow the next backlog.
    await untilCalled(site, `/${BACKLOGS.short}`, BACKLOGS.short);
    return figure;
  },
  'webhook-backlog': (site, seconds) => rateOfBacklog(site, BACKLOGS.long, seconds),
};

/** Each event is queued at a random moment, so that the events do not fall in step with the service's polling. */
async function timeHealthyReceiver(site: Site, seconds: number): Promise<string> {
  const { rig, receiver, memberIds } = site;
  const partner = await enrolUnlimited(rig, { webhookUrl: `${receiver.url}/healthy` });
  const waitsMs: number[] = [];
  const endMs = performance.now() + seconds * SECOND_MS;
  do {
    const queuedAtMs = performance.now();
    await queueWebhooks(site, partner, memberIds.slice(10, 11), 1);
    await untilCalled(site, '/healthy', waitsMs.length + 1);
    waitsMs.push((receiver.callsTo('/healthy').at(-1) ?? NaN) - queuedAtMs);
    await sleep((Math.random() * SECOND_MS) / 2);
  } while (performance.now() < endMs);
  return (
    `Beside ${whole(receiver.callsTo('/hang').length)} calls that hung, a healthy receiver got each of ${waitsMs.length} events ` +
    `after a median of ${whole(median(waitsMs))} ms, and at most ${whole(Math.max(...waitsMs))} ms.`
  );
}

/** From the first call to the last, since a short backlog may be gone before the time is up. */
async function rateOfBacklog({ receiver }: Site, count: number, seconds: number): Promise<string> {
  await sleep(seconds * SECOND_MS);
  const calls = receiver.callsTo(`/${count}`);
  const perSecond = ((calls.length - 1) * SECOND_MS) / ((calls.at(-1) ?? NaN) - (calls[0] ?? NaN));
  return `A backlog of ${whole(count)} was delivered at ${whole(perSecond)} a second.`;
}

async function untilCalled({ receiver }: Site, path: string, times: number): Promise<void> {
  if (!(await waitUntil(() => receiver.callsTo(path).length >= times, MINUTE_MS)))
    throw new Error(`The receiver ${path} did not get its webhooks within a minute.`);
}
