import { binaryArray, type ElementType } from '../../../platform/database/binary-array.js';

/** Rows sent to PostgreSQL as one array for each column, which it reads faster than JSON. */
export class RowSet<Row> {
  private readonly columns: [field: keyof Row & string, type: ElementType][];

  constructor(types: { [Field in keyof Row]?: ElementType }) {
    this.columns = Object.entries(types) as [keyof Row & string, ElementType][];
  }

  get width(): number {
    return this.columns.length;
  }

  /**
   * For a FROM clause, with its parameters numbered after the first `taken`. Its columns are named as the fields are.
   * `unnest` is in a select list, because in a FROM clause it would first copy each array to a temporary store.
   */
  from(alias: string, taken = 0): string {
    const columns = this.columns.map(
      ([field, type], index) => `unnest($${taken + index + 1}::${type}[]) AS "${field}"`,
    );
    return `(SELECT ${columns.join(', ')}) AS ${alias}`;
  }

  valuesOf(rows: readonly Row[]): (Buffer | string)[] {
    return this.columns.map(([field, type]) => {
      // A column that is shorter than the others is filled with nulls.
      if (rows.every((row) => (row[field] ?? null) === null)) return '{}';
      return binaryArray(
        type,
        rows.map((row) => row[field]),
      );
    });
  }
}
