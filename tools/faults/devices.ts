import { call, type Credentials } from '../bench/calls.js';
import type { Reach } from '../bench/rig.js';
import { PAGE_CASHIER } from './history.js';
import type { Counter } from './shops.js';

export const CASHIER_PIN = '4821';

/** A phone that has the cashier's page, paired to a till. It starts locked. */
export interface Device {
  counter: Counter;
  cookie: string;
  csrf: string;
  cashierId: string;
}

const cookiesOf = ({ headers }: Response): string[] => headers.getSetCookie().map((line) => line.replace(/;.*/, ''));

/** One for each of the shop's tills, all with the same cashier. */
export async function pairDevices(
  stage: Reach,
  { authorization }: Credentials,
  counters: Counter[],
): Promise<Device[]> {
  const post = <Data>(path: string, body: object): Promise<Data> => call(stage, authorization, 'POST', path, body);
  const { cashier } = await post<{ cashier: { id: string } }>('/cashiers', { name: PAGE_CASHIER, pin: CASHIER_PIN });
  const devices: Device[] = [];
  for (const counter of counters.filter(({ tillId }) => tillId)) {
    const { pairing } = await post<{ pairing: { code: string } }>('/devices/pairings', { tillId: counter.tillId });
    const page = await fetch(`${stage.url}/till/pair`);
    const csrf = /name="csrf" value="([^"]*)"/.exec(await page.text())?.[1] ?? '';
    const paired = await fetch(`${stage.url}/till/pair`, {
      method: 'POST',
      headers: { cookie: cookiesOf(page).join('; ') },
      body: new URLSearchParams({ csrf, pairingCode: pairing.code }),
      redirect: 'manual',
    });
    if (paired.status !== 303) throw new Error(`A phone was not paired: ${await paired.text()}`);
    devices.push({ counter, csrf, cashierId: cashier.id, cookie: [page, paired].flatMap(cookiesOf).join('; ') });
  }
  return devices;
}
