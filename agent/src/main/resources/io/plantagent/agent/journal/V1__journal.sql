-- Plain SQL that PostgreSQL reads too. Times are milliseconds since 1970, and structures are JSON.
-- A row's checksum covers its cells that are not null, so a later schema can add columns.

-- One row, which every transaction changes.
CREATE TABLE tally (
  id BIGINT PRIMARY KEY,
  journal_name VARCHAR(8) NOT NULL,
  created_at BIGINT NOT NULL,
  commits BIGINT NOT NULL,
  last_decision BIGINT NOT NULL,
  content_bytes BIGINT NOT NULL,
  ballast VARCHAR,
  checksum BIGINT NOT NULL
);

-- The model, limits and solver settings, which thousands of decisions share.
CREATE TABLE basis (
  id BIGINT PRIMARY KEY,
  content VARCHAR NOT NULL,
  checksum BIGINT NOT NULL
);

CREATE TABLE decision (
  id BIGINT PRIMARY KEY,
  span BIGINT NOT NULL, -- id / 4096
  made_at BIGINT NOT NULL,
  loop_name VARCHAR NOT NULL,
  trigger_name VARCHAR(16) NOT NULL,
  why VARCHAR NOT NULL,
  mode_name VARCHAR(16) NOT NULL,
  inputs VARCHAR NOT NULL,
  setpoints VARCHAR NOT NULL,
  learned VARCHAR NOT NULL,
  basis BIGINT NOT NULL,
  outcome VARCHAR(16) NOT NULL,
  reason VARCHAR NOT NULL,
  result VARCHAR,
  moves VARCHAR NOT NULL,
  writes VARCHAR NOT NULL,
  handled_by VARCHAR,
  handled_at BIGINT,
  is_open BOOLEAN NOT NULL,
  checksum BIGINT NOT NULL
);
CREATE INDEX decision_by_loop ON decision (loop_name, id);
CREATE INDEX decision_by_time ON decision (span, made_at);
CREATE INDEX decision_by_outcome ON decision (outcome, span, loop_name);
CREATE INDEX decision_by_basis ON decision (basis);
CREATE INDEX decision_open ON decision (is_open, loop_name);

CREATE TABLE mode_change (
  id BIGINT PRIMARY KEY,
  changed_at BIGINT NOT NULL,
  changed_by VARCHAR NOT NULL,
  loop_name VARCHAR NOT NULL,
  mode_name VARCHAR(16) NOT NULL,
  file_mode VARCHAR(16) NOT NULL,
  dropped BOOLEAN NOT NULL,
  reason VARCHAR NOT NULL,
  checksum BIGINT NOT NULL
);
CREATE INDEX mode_change_by_loop ON mode_change (loop_name, id);

-- What a loop has learned or gathered, under names of its kind's choosing.
CREATE TABLE loop_memory (
  id BIGINT PRIMARY KEY,
  loop_name VARCHAR NOT NULL,
  note_name VARCHAR NOT NULL,
  content VARCHAR NOT NULL,
  checksum BIGINT NOT NULL
);
CREATE INDEX loop_memory_by_name ON loop_memory (loop_name, note_name);

-- An edit of the plant file that a running agent took up.
CREATE TABLE plant_edit (
  id BIGINT PRIMARY KEY,
  changed_at BIGINT NOT NULL,
  changed_by VARCHAR NOT NULL,
  changes VARCHAR NOT NULL,
  checksum BIGINT NOT NULL
);
