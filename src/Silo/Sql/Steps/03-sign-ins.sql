CREATE TABLE members (
    tenant {id} NOT NULL REFERENCES tenants (uid) ON DELETE CASCADE, email {id} NOT NULL,
    role integer NOT NULL, invited bigint NOT NULL, subject {id},
    PRIMARY KEY (tenant, email));
CREATE INDEX members_by_email ON members (email);
CREATE TABLE sign_ins (
    hash {id} PRIMARY KEY, key_hash {id}, tenant {id}, email {id}, expires bigint NOT NULL, note text,
    FOREIGN KEY (tenant, email) REFERENCES members (tenant, email) ON DELETE CASCADE);
CREATE INDEX sign_ins_by_member ON sign_ins (tenant, email);
CREATE INDEX sign_ins_by_expiry ON sign_ins (expires);
