import { parse } from 'csv-parse/sync';
import { until } from './database.js';

/** Uploads a file through the operator API, and gives the finished import with its refused rows. */
export async function imported(service, kind, file, options = {}) {
  const { body } = await service
    .admin('POST', `/imports/${kind}`)
    .query(options)
    .type('text/csv')
    .send(Buffer.from(file))
    .expect(202);
  const path = `/imports/${body.data.import.id}`;
  const upload = await until(async () => {
    const now = (await service.admin('GET', path)).body.data.import;
    return now.status !== 'running' && now;
  });
  const refusedCsv = (await service.admin('GET', `${path}/refused`)).text;
  const refusals = Object.fromEntries(
    parse(refusedCsv, { bom: true, from: 2, relax_column_count: true }).map(([line, refusal]) => [line, refusal]),
  );
  return { ...upload, refusedCsv, refusals };
}

export const countsOf = ({ imported, already, refused, sparks }) => ({ imported, already, refused, sparks });
