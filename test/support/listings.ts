/** Many listings at once, costing 1, 2, 3 and so on. */
export function givenListings(service, partner, count) {
  return service.database.query(
    `INSERT INTO rewards (id, partner_id, name, description, category, cost_sparks, redeem_url, is_cross_platform,
       is_active, is_hidden, created_at, updated_at)
     SELECT gen_random_uuid(), partners.id, 'A bag of groceries, size ' || n, repeat('All that a family needs. ', 40),
       'Category ' || n % 40, n, 'https://shop.example/rewards/redeem?item=' || n, true, true, false, now(), now()
     FROM partners, generate_series(1, $2) AS n WHERE client_id = $1`,
    [partner.clientId, count],
  );
}
