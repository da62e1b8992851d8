/** Each finds the IDs of entries that break one rule. */
export const TRANSFER_FAULTS = {
  'is one side of a transfer that has no other side': `
    SELECT id FROM entries WHERE operation = 'transfer_out' EXCEPT SELECT id FROM transfers
    UNION ALL (SELECT id FROM entries WHERE operation = 'transfer_in' EXCEPT SELECT received_id FROM transfers)`,
  'is a transfer whose two sides do not match': `
    SELECT transfers.id FROM transfers
      LEFT JOIN entries AS sent USING (id) LEFT JOIN entries AS received ON received.id = received_id
    WHERE (sent.operation, sent.member_id, -sent.amount, sent.created_at)
        IS DISTINCT FROM ('transfer_out', sender_id, transfers.amount, transfers.created_at)
      OR (received.operation, received.member_id, received.amount, received.created_at)
        IS DISTINCT FROM ('transfer_in', recipient_id, transfers.amount, transfers.created_at)`,
  'is a transfer whose lots do not add up to it': `
    SELECT coalesce(id, received_id) AS id FROM transfers FULL JOIN (
      SELECT received_id, sender_id, recipient_id, sum(amount) AS in_lots FROM transfer_lots GROUP BY 1, 2, 3
    ) AS lots USING (received_id, sender_id, recipient_id)
    WHERE in_lots IS DISTINCT FROM amount`,
  "received Sparks with another date than the sender's had": `
    SELECT DISTINCT lot.received_id AS id FROM transfer_lots AS lot
      LEFT JOIN entries AS credit ON credit.id = lot.source_id LEFT JOIN transfer_lots AS source ON source.id = lot.source_id
    WHERE lot.source_id IS NOT NULL AND lot.dated_at IS DISTINCT FROM coalesce(credit.created_at, source.dated_at)`,
};
