-- What a row has beside its English, under the row's own id. A row may have none.
-- `messages` maps the CRC-32 of each English text to its message's key and arguments.
-- These are tables and not columns, because H2 adds a column by copying the whole table.

CREATE TABLE decision_wording (
  id BIGINT PRIMARY KEY,
  cause VARCHAR,
  messages VARCHAR NOT NULL,
  checksum BIGINT NOT NULL
);

CREATE TABLE mode_change_wording (
  id BIGINT PRIMARY KEY,
  messages VARCHAR NOT NULL,
  checksum BIGINT NOT NULL
);

CREATE TABLE plant_edit_wording (
  id BIGINT PRIMARY KEY,
  messages VARCHAR NOT NULL,
  checksum BIGINT NOT NULL
);
