CREATE TABLE collecting (
    tenant {id} NOT NULL, market {id} NOT NULL,
    closes bigint, least_posts integer, most_posts integer, ties integer NOT NULL, time_zone text,
    PRIMARY KEY (tenant, market), {of_market});

-- From this version on, whoever has the id is the person numbered life. Before its first row that is person 0.
CREATE TABLE applicant_lives (
    tenant {id} NOT NULL, market {id} NOT NULL, applicant {id} NOT NULL, version bigint NOT NULL, life bigint NOT NULL,
    PRIMARY KEY (tenant, market, applicant, version), {of_market});

-- A token is kept as it is, since an organiser hands the same link out again.
CREATE TABLE links (
    tenant {id} NOT NULL, market {id} NOT NULL, applicant {id} NOT NULL, life bigint NOT NULL,
    token {id} UNIQUE, answered bigint NOT NULL, blank integer NOT NULL,
    PRIMARY KEY (tenant, market, applicant, life), {of_market});

CREATE TABLE mailings (
    tenant {id} NOT NULL, market {id} NOT NULL, mailing {id} NOT NULL, number integer NOT NULL, kind integer NOT NULL,
    subject text NOT NULL, greeting text NOT NULL, body text NOT NULL, reply_to text, shown bigint, created bigint NOT NULL,
    PRIMARY KEY (tenant, market, mailing), {of_market});

-- Only a letter that waits has a time at which it is due.
CREATE TABLE letters (
    tenant {id} NOT NULL, market {id} NOT NULL, applicant {id} NOT NULL, mailing {id} NOT NULL,
    token {id} NOT NULL, message_id {id} NOT NULL, state integer NOT NULL, attempts integer NOT NULL,
    changed bigint NOT NULL, due bigint, reason text,
    PRIMARY KEY (tenant, market, applicant, mailing), {of_market});
CREATE INDEX letters_by_due ON letters (tenant, due) WHERE due IS NOT NULL;

-- How many letters a tenant began on the latest day on which it sent any.
CREATE TABLE mail_days (
    tenant {id} PRIMARY KEY REFERENCES tenants (uid) ON DELETE CASCADE, day bigint NOT NULL, letters bigint NOT NULL);
