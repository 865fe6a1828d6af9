-- The kind is 0 for an applicant, 1 for a post and 2 for a group.
CREATE TABLE details (
    tenant {id} NOT NULL, market {id} NOT NULL, kind integer NOT NULL, id {id} NOT NULL, details {record} NOT NULL,
    PRIMARY KEY (tenant, market, kind, id), {of_market});

-- Every snapshot but the latest.
CREATE TABLE earlier_snapshots (
    tenant {id} NOT NULL, market {id} NOT NULL, version bigint NOT NULL, snapshot {bytes} NOT NULL,
    PRIMARY KEY (tenant, market, version), {of_market});

-- What the files of a market's latest imports stated.
CREATE TABLE imports (
    tenant {id} NOT NULL, market {id} NOT NULL, version bigint NOT NULL, memory {record} NOT NULL,
    PRIMARY KEY (tenant, market, version), {of_market});

CREATE TABLE erasures (
    tenant {id} NOT NULL, market {id} NOT NULL, version bigint NOT NULL,
    alias {id} NOT NULL, hash_key {bytes} NOT NULL, hash {id} NOT NULL,
    PRIMARY KEY (tenant, market, version), {of_market});
