CREATE TABLE settings (name {id} PRIMARY KEY, value text NOT NULL);
CREATE TABLE tenants (
    uid {id} PRIMARY KEY, id {id} NOT NULL UNIQUE, created bigint NOT NULL,
    max_markets bigint, max_ranked_pairs bigint, max_requests_per_second bigint);
CREATE TABLE api_keys (
    tenant {id} NOT NULL REFERENCES tenants (uid) ON DELETE CASCADE, name {id} NOT NULL,
    access integer NOT NULL, created bigint NOT NULL, hash {id} NOT NULL UNIQUE,
    PRIMARY KEY (tenant, name));
CREATE TABLE markets (
    tenant {id} NOT NULL REFERENCES tenants (uid) ON DELETE CASCADE, market {id} NOT NULL,
    first_version bigint NOT NULL, version bigint NOT NULL, ranked_pairs bigint NOT NULL, summary {bytes},
    PRIMARY KEY (tenant, market));
CREATE TABLE journal (
    tenant {id} NOT NULL, market {id} NOT NULL, version bigint NOT NULL, entry {bytes} NOT NULL,
    PRIMARY KEY (tenant, market, version), {of_market});
CREATE TABLE snapshots (
    tenant {id} NOT NULL, market {id} NOT NULL, version bigint NOT NULL, snapshot {bytes} NOT NULL,
    PRIMARY KEY (tenant, market), {of_market});
CREATE TABLE receipts (
    tenant {id} NOT NULL, market {id} NOT NULL, key_hash {id} NOT NULL,
    fingerprint {bytes} NOT NULL, version bigint NOT NULL, expires bigint NOT NULL,
    PRIMARY KEY (tenant, market, key_hash), {of_market});
CREATE INDEX receipts_by_expiry ON receipts (tenant, market, expires);
