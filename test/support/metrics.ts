import { until } from './database.js';

export const scrape = async (node) =>
  (await node.http('GET', '/metrics').set('Authorization', `Bearer ${node.operatorKey}`).expect(200)).text;

export const valueIn = (text, series) =>
  Number(
    text
      .split('\n')
      .find((line) => line.startsWith(`${series} `))
      ?.split(' ')
      .at(-1) ?? 0,
  );

/** What is under way in one class of cost. */
export async function loadOf(node, cost) {
  const text = await scrape(node);
  const [taken, waiting, bytes] = ['taken', 'waiting', 'bytes'].map((figure) =>
    valueIn(text, `sparks_turns_${figure}{class="${cost}"}`),
  );
  return { taken, waiting, bytes };
}

export const untilLoad = (node, cost, wanted) =>
  until(async () => {
    const load = await loadOf(node, cost);
    return Object.entries(wanted).every(([figure, value]) => load[figure] === value);
  });
