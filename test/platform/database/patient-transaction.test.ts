import { DataSource } from 'typeorm';
import { patientTransaction } from '../../../src/platform/database/patient-transaction.js';
import { useService } from '../../support/service.js';

const service = useService();

it.each([
  ['lock_not_available', '55P03', 5],
  ['connection_failure', '08006', 1],
])('after %s, throws %s once it has run %i times', async (condition, code, expected) => {
  let runs = 0;
  const failing = patientTransaction(service.get(DataSource), (manager) => {
    runs += 1;
    return manager.query(`DO 'BEGIN RAISE ${condition}; END'`);
  });
  await expect(failing).rejects.toMatchObject({ code });
  expect(runs).toBe(expected);
});
