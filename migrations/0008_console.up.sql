CREATE TABLE console_sessions (
    digest        bytea PRIMARY KEY,
    operator_uuid uuid NOT NULL REFERENCES operators,
    expires_at    timestamptz NOT NULL, -- Each use moves it on, as far as ends_at.
    ends_at       timestamptz NOT NULL
);

CREATE INDEX audit_log_by_request ON audit_log (request_id);
CREATE INDEX audit_log_by_target ON audit_log (target, id);
