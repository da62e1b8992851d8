import { ForwardOnlyMigration } from './forward-only.js';

export class BrowserOrigins1798160016000 extends ForwardOnlyMigration {
  protected readonly sql = `
    -- Changes whenever the origins of partners that have no secret may have changed.
    ALTER TABLE directory_version ADD COLUMN origins_tag uuid NOT NULL DEFAULT gen_random_uuid();

    CREATE FUNCTION note_origins_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN UPDATE directory_version SET origins_tag = gen_random_uuid(); RETURN NULL; END $$;
    CREATE TRIGGER note_new_origins AFTER INSERT ON partners FOR EACH ROW
      WHEN (NEW.encrypted_secret IS NULL) EXECUTE FUNCTION note_origins_change();
    CREATE TRIGGER note_changed_origins AFTER UPDATE OF redirect_uris, is_active, encrypted_secret ON partners FOR EACH ROW
      WHEN (OLD.encrypted_secret IS NULL OR NEW.encrypted_secret IS NULL) EXECUTE FUNCTION note_origins_change();
  `;
}
