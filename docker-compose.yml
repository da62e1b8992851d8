name: brightspark

services:
  sparks:
    build: .
    # Any other setting in .env reaches the service too.
    env_file:
      - path: .env
        required: false
    environment:
      HOST: 0.0.0.0
      PORT: 3000
      PUBLIC_URL: ${PUBLIC_URL:?copy .env.example to .env and fill it in}
      SPARKS_MASTER_KEY: ${SPARKS_MASTER_KEY:?set it in .env}
      SPARKS_OPERATOR_KEY: ${SPARKS_OPERATOR_KEY:?set it in .env}
      DATABASE_URL: postgres://sparks:${POSTGRES_PASSWORD:?set it in .env}@postgres/sparks
      REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis
    # Loopback only: a proxy that ends TLS goes in front.
    ports:
      - 127.0.0.1:${PORT:-3000}:3000
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_healthy
    # To import or export a file, mount its folder for that one command: see docs/staff/imports.md.
    read_only: true
    cap_drop: [ALL]
    init: true
    stop_grace_period: 30s
    restart: unless-stopped

  postgres:
    image: postgres:17-bookworm
    user: postgres
    environment:
      POSTGRES_USER: sparks
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --data-checksums
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which is closed while the image is still making a new database.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, sparks]
      interval: 5s
      retries: 12
    shm_size: 256mb
    restart: unless-stopped

  redis:
    image: redis:7-bookworm
    user: redis
    # A cache: nothing in it has to last.
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
      - --save
      - ''
      - --maxmemory
      - 512mb
      - --maxmemory-policy
      - allkeys-lfu
      - --lfu-decay-time
      - '0'
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  postgres:
