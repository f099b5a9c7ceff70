-- An account for the dashboard. It lasts for as long as it is in some workspace.
CREATE TABLE people (
    uuid         uuid PRIMARY KEY,
    name         text NOT NULL,
    email        text NOT NULL CONSTRAINT people_email_key UNIQUE,
    password     text NOT NULL, -- An Argon2id hash.
    code_secret  bytea,         -- Encrypted.
    code_step    bigint NOT NULL,
    confirmed    bytea NOT NULL,
    confirmed_at timestamptz,
    recovery     bytea,         -- The digests of the recovery codes that are left, end to end.
    created_at   timestamptz NOT NULL
);

CREATE TABLE members (
    uuid         uuid PRIMARY KEY,
    workspace_id bigint NOT NULL REFERENCES workspaces,
    person_uuid  uuid NOT NULL REFERENCES people,
    role         text NOT NULL,
    created_at   timestamptz NOT NULL,
    CONSTRAINT members_person_key UNIQUE (person_uuid, workspace_id)
);
CREATE INDEX members_by_workspace ON members (workspace_id, uuid);

-- An invitation or a reset. Its row goes when it is used.
CREATE TABLE member_links (
    workspace_id bigint NOT NULL REFERENCES workspaces,
    uuid         uuid NOT NULL,
    digest       bytea NOT NULL UNIQUE,
    email        text NOT NULL,
    role         text NOT NULL,
    resets       uuid REFERENCES members ON DELETE CASCADE,
    made_by      uuid REFERENCES members ON DELETE CASCADE,
    expires_at   timestamptz NOT NULL,
    created_at   timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, uuid)
);

CREATE TABLE dashboard_sessions (
    digest      bytea PRIMARY KEY,
    person_uuid uuid NOT NULL REFERENCES people ON DELETE CASCADE,
    expires_at  timestamptz NOT NULL, -- Each use moves it on, as far as ends_at.
    ends_at     timestamptz NOT NULL
);
CREATE INDEX dashboard_sessions_by_person ON dashboard_sessions (person_uuid);

-- Tries at a password or a code. The key is a digest, since people type passwords where an email belongs.
CREATE TABLE sign_in_tries (
    key        bytea PRIMARY KEY,
    tries      integer NOT NULL,
    expires_at timestamptz NOT NULL
);

ALTER TABLE tokens ADD made_by uuid, ADD counted_as uuid;
