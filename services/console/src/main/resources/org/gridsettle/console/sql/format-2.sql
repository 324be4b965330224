-- start_offset is the partition's log start offset when last seen: above 0, Kafka has deleted records.
-- behind says that the partition held more records than the last batch could take.
ALTER TABLE offsets ADD COLUMN start_offset BIGINT NOT NULL DEFAULT 0;
ALTER TABLE offsets ADD COLUMN behind BOOLEAN NOT NULL DEFAULT FALSE;

-- Markets with a backlog in a partition. Their records are stored only up to next_offset, which lies before that in offsets.
CREATE TABLE deferred_offsets (
  topic ${text} NOT NULL,
  topic_partition INTEGER NOT NULL,
  market ${text} NOT NULL,
  next_offset BIGINT NOT NULL,
  PRIMARY KEY (topic, topic_partition, market)
);

-- sent_sec is the wall-clock time of the progress event, and reports counts the interval reports stored.
-- Inputs and details before dropped_before_sec may be gone. Format 1 dropped them as soon as the horizon passed.
ALTER TABLE progress ADD COLUMN sent_sec BIGINT;
ALTER TABLE progress ADD COLUMN reports BIGINT NOT NULL DEFAULT 0;
ALTER TABLE progress ADD COLUMN dropped_before_sec BIGINT;
UPDATE progress SET dropped_before_sec = horizon_sec;

-- The market's correction horizon has been at or after horizon_sec ever since the wall-clock time since_sec.
CREATE TABLE horizons (
  market ${text} NOT NULL,
  horizon_sec BIGINT NOT NULL,
  since_sec BIGINT NOT NULL,
  PRIMARY KEY (market, horizon_sec)
);

-- For each key, the latest input that had no effect because a stored one has a later issued_at.
CREATE TABLE outranked_inputs (
  market ${text} NOT NULL,
  topic ${text} NOT NULL,
  input_key ${text} NOT NULL,
  from_sec BIGINT,
  to_sec BIGINT,
  issued_ms BIGINT NOT NULL,
  outranked_by_ms BIGINT NOT NULL,
  source ${text} NOT NULL,
  line BIGINT NOT NULL,
  PRIMARY KEY (market, topic, input_key)
);
CREATE INDEX outranked_by_stamp ON outranked_inputs (market, outranked_by_ms, topic, input_key);

-- What a final run was issued without, by the operator's override.
ALTER TABLE runs ADD COLUMN missing_intervals BIGINT NOT NULL DEFAULT 0;
ALTER TABLE runs ADD COLUMN waiting_readings BIGINT NOT NULL DEFAULT 0;

-- The run whose lines are being copied into run_lines. It is issued once its row is in runs.
CREATE TABLE run_drafts (
  market ${text} PRIMARY KEY,
  name ${text} NOT NULL,
  writer ${text} NOT NULL
);
