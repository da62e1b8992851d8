-- Once, on the primary, as postgres.
CREATE ROLE sparks LOGIN PASSWORD '${DATABASE_PASSWORD}';
CREATE DATABASE sparks OWNER sparks;
