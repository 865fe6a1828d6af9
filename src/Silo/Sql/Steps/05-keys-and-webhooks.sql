-- A key's markets are ids, one to a line.
ALTER TABLE api_keys ADD COLUMN markets text;
ALTER TABLE api_keys ADD COLUMN expires bigint;
ALTER TABLE api_keys ADD COLUMN details integer NOT NULL DEFAULT 0;

CREATE TABLE webhooks (
    tenant {id} NOT NULL REFERENCES tenants (uid) ON DELETE CASCADE, webhook {id} NOT NULL,
    url text NOT NULL, created bigint NOT NULL, secret text NOT NULL, old_secret text, old_secret_expires bigint,
    PRIMARY KEY (tenant, webhook));

-- What a webhook is still owed of one life of a market: the versions after sent up to latest, or else the deletion.
-- No key refers to webhooks, since every write of the tenant would then lock that one row.
CREATE TABLE webhook_cursors (
    tenant {id} NOT NULL, webhook {id} NOT NULL, market {id} NOT NULL, first_version bigint NOT NULL,
    sent bigint NOT NULL, latest bigint NOT NULL, deleted bigint, failures integer NOT NULL, due bigint NOT NULL,
    PRIMARY KEY (tenant, market, webhook, first_version), {of_market});
CREATE INDEX webhook_cursors_by_webhook ON webhook_cursors (tenant, webhook, due);
CREATE INDEX webhook_cursors_by_due ON webhook_cursors (due);

-- The latest deliveries, without their bodies.
CREATE TABLE webhook_deliveries (
    tenant {id} NOT NULL, webhook {id} NOT NULL, id {id} NOT NULL,
    market {id} NOT NULL, first_version bigint NOT NULL, version bigint NOT NULL, type text NOT NULL, happened bigint NOT NULL,
    attempts integer NOT NULL, attempted bigint NOT NULL, status integer, failure text,
    PRIMARY KEY (tenant, webhook, id),
    FOREIGN KEY (tenant, webhook) REFERENCES webhooks (tenant, webhook) ON DELETE CASCADE);
CREATE INDEX webhook_deliveries_by_time ON webhook_deliveries (tenant, webhook, attempted);
