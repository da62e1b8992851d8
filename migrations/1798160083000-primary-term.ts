import { ForwardOnlyMigration } from './forward-only.js';

/** One row, which names the present primary. A replica that has the same row is following that primary. */
export class PrimaryTerm1798160083000 extends ForwardOnlyMigration {
  protected readonly sql = `
    CREATE TABLE primary_term (term text NOT NULL);
    INSERT INTO primary_term VALUES ('');
  `;
}
