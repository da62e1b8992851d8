# On each of the three database machines. etcd holds only Patroni's record of who leads.
name: ${NAME}
data-dir: ${DATA_DIR}/etcd
listen-client-urls: https://${ADDRESS}:2379
advertise-client-urls: https://${ADDRESS}:2379
listen-peer-urls: https://${ADDRESS}:2380
initial-advertise-peer-urls: https://${ADDRESS}:2380
initial-cluster: db1=https://${DB1}:2380,db2=https://${DB2}:2380,db3=https://${DB3}:2380
# So that a member that is cut off from the leader cannot force elections on the other two.
pre-vote: true
# Patroni uses this version of the API. See patroni.yml for why.
enable-v2: true
client-transport-security: &tls
  cert-file: ${TLS_DIR}/server.crt
  key-file: ${TLS_DIR}/server.key
  trusted-ca-file: ${TLS_DIR}/ca.crt
  client-cert-auth: true
peer-transport-security: *tls
