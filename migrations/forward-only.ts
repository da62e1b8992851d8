import type { MigrationInterface, QueryRunner } from 'typeorm';

export abstract class ForwardOnlyMigration implements MigrationInterface {
  protected abstract readonly sql: string;

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(this.sql);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only run forward. To go back, restore a backup.'));
  }
}
