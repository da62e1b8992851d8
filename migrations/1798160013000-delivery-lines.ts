import { ForwardOnlyMigration } from './forward-only.js';

export class DeliveryLines1798160013000 extends ForwardOnlyMigration {
  protected readonly sql = `
    -- A line is one member's deliveries to one endpoint, which go out in order. A delivery with no member is in none.
    CREATE FUNCTION delivery_line(member_id uuid, partner_id integer, channel text) RETURNS text LANGUAGE sql IMMUTABLE AS
      $$ SELECT member_id::text || ' ' || partner_id::text || ' ' || channel $$;
    CREATE INDEX deliveries_in_line ON deliveries ((delivery_line(member_id, partner_id, channel) COLLATE "C"), number)
      WHERE status = 'pending';

    -- The settings pin these two to that index. A plan made while the queue was empty would be kept as it grew.
    CREATE FUNCTION delivery_before(line text, own_number bigint) RETURNS uuid LANGUAGE plpgsql STABLE
      SET enable_seqscan = off SET enable_sort = off AS $$
      BEGIN
        RETURN (
          SELECT id FROM deliveries
          WHERE delivery_line(member_id, partner_id, channel) COLLATE "C" = line AND number < own_number AND status = 'pending'
          ORDER BY number DESC LIMIT 1);
      END $$;
    CREATE FUNCTION delivery_after(line text, own_number bigint) RETURNS uuid LANGUAGE plpgsql STABLE
      SET enable_seqscan = off SET enable_sort = off AS $$
      BEGIN
        RETURN (
          SELECT id FROM deliveries
          WHERE delivery_line(member_id, partner_id, channel) COLLATE "C" = line AND number > own_number AND status = 'pending'
          ORDER BY number LIMIT 1);
      END $$;

    -- A delivery that must wait for an earlier one is parked in the year 9999, where a search for due ones never reads it.
    -- The lock keeps the earlier one from finishing until this one is visible. If that lock is taken, this one stays due,
    -- which is safe: a claim checks the order itself. The trigger runs at commit, so the lock is brief and cannot deadlock.
    CREATE FUNCTION park_delivery() RETURNS trigger LANGUAGE plpgsql SET enable_seqscan = off AS $$
      DECLARE
        earlier_id uuid := delivery_before(delivery_line(NEW.member_id, NEW.partner_id, NEW.channel), NEW.number);
        earlier_status text;
      BEGIN
        SELECT status INTO earlier_status FROM deliveries WHERE id = earlier_id FOR SHARE SKIP LOCKED;
        IF earlier_status = 'pending' THEN
          UPDATE deliveries SET next_try_at = '9999-01-01Z' WHERE id = NEW.id;
        END IF;
        RETURN NULL;
      END $$;
    CREATE FUNCTION unpark_next_delivery() RETURNS trigger LANGUAGE plpgsql SET enable_seqscan = off AS $$
      DECLARE
        next_id uuid := delivery_after(delivery_line(NEW.member_id, NEW.partner_id, NEW.channel), NEW.number);
      BEGIN
        UPDATE deliveries SET next_try_at = created_at WHERE id = next_id AND next_try_at = '9999-01-01Z';
        RETURN NULL;
      END $$;

    UPDATE deliveries SET next_try_at = '9999-01-01Z'
    WHERE status = 'pending' AND tries = 0
      AND delivery_before(delivery_line(member_id, partner_id, channel), number) IS NOT NULL;

    CREATE CONSTRAINT TRIGGER park AFTER INSERT ON deliveries DEFERRABLE INITIALLY DEFERRED FOR EACH ROW
      WHEN (NEW.status = 'pending' AND NEW.member_id IS NOT NULL) EXECUTE FUNCTION park_delivery();
    CREATE TRIGGER unpark_next AFTER UPDATE OF status ON deliveries FOR EACH ROW
      WHEN (OLD.status = 'pending' AND NEW.status <> 'pending') EXECUTE FUNCTION unpark_next_delivery();
  `;
}
