ALTER TABLE card_products
    ADD replacement_fee        bigint NOT NULL DEFAULT 0 CHECK (replacement_fee >= 0),
    ADD required_holder_fields jsonb;
