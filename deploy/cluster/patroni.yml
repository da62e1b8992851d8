# On each of the three database machines.
scope: sparks
name: ${NAME}

restapi:
  listen: ${ADDRESS}:8008
  connect_address: ${ADDRESS}:8008
  certfile: ${TLS_DIR}/server.crt
  keyfile: ${TLS_DIR}/server.key
  authentication: { username: patroni, password: '${ADMIN_PASSWORD}' }

ctl:
  cacert: ${TLS_DIR}/ca.crt

# Not etcd3. With that, Patroni 3.0.2 lets a primary that was cut off take the lead back, and its successor's writes are lost.
etcd:
  protocol: https
  hosts: ${DB1}:2379,${DB2}:2379,${DB3}:2379
  cacert: ${TLS_DIR}/ca.crt
  cert: ${TLS_DIR}/server.crt
  key: ${TLS_DIR}/server.key

bootstrap:
  initdb: [{ encoding: UTF8 }, { locale: C }, data-checksums]
  dcs:
    # A machine that dies keeps the lead for this many seconds.
    ttl: 20
    loop_wait: 2
    retry_timeout: 5
    # A commit is answered only once a standby has it, and only that standby can be promoted. With none, writes stop.
    synchronous_mode: true
    synchronous_mode_strict: true
    # A primary whose PostgreSQL crashes hands over at once, and does not first replay its log.
    master_start_timeout: 0
    postgresql:
      use_pg_rewind: true
      parameters:
        max_connections: 200
        # So that a long report on a standby is not cancelled.
        hot_standby_feedback: 'on'
        wal_keep_size: 1GB
        archive_mode: 'on'

postgresql:
  listen: ${ADDRESS}:5432
  connect_address: ${ADDRESS}:5432
  data_dir: ${DATA_DIR}/postgres
  bin_dir: ${POSTGRES_BIN}
  pgpass: ${DATA_DIR}/pgpass
  authentication:
    superuser: &admin
      username: postgres
      password: '${ADMIN_PASSWORD}'
      sslmode: verify-full
      sslrootcert: ${TLS_DIR}/ca.crt
    replication: { <<: *admin, username: replicator }
  pg_hba:
    - hostssl all all ${NETWORK} scram-sha-256
    - hostssl replication replicator ${NETWORK} scram-sha-256
  parameters:
    ssl: 'on'
    ssl_cert_file: ${TLS_DIR}/server.crt
    ssl_key_file: ${TLS_DIR}/server.key
    unix_socket_directories: ''
    archive_command: '${ARCHIVE_COMMAND}'
    shared_buffers: ${SHARED_BUFFERS}
    max_wal_size: 8GB
    # Keeps log files for reuse. Making a new one stops all commits for a moment.
    min_wal_size: 1GB
    # The service turns this off for itself, but cannot through a pooler.
    jit: 'off'
    # Commits wait for a standby that has gone silent until it is dropped. The default is a minute.
    wal_sender_timeout: 5s
    wal_receiver_timeout: 10s
    # Frees the locks of connections through a balancer that has vanished.
    tcp_keepalives_idle: 10
    tcp_keepalives_interval: 3
    tcp_keepalives_count: 3
