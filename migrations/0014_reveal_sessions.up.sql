-- A link that shows a card's number once. A row outlives its link, so that the page can say why it shows nothing.
CREATE TABLE reveal_sessions (
    workspace_id bigint NOT NULL,
    uuid         uuid NOT NULL,
    digest       bytea NOT NULL UNIQUE, -- Of the link's secret, which is not stored.
    card_uuid    uuid NOT NULL,
    token_uuid   uuid NOT NULL,
    origin       text,
    shown_at     timestamptz,
    created_at   timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (workspace_id, uuid)
);
CREATE INDEX reveal_sessions_by_age ON reveal_sessions (created_at);
