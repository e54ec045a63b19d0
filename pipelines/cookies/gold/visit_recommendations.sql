-- An event's phone rules out one top phone at most, so a bin's first two settle every event.
-- Events only pass through two look-ups: none is shuffled, sorted or multiplied.
WITH ordered AS (
  SELECT
    age_bin, manufacturer, model,
    lead(manufacturer) OVER by_rank AS next_manufacturer,
    lead(model) OVER by_rank AS next_model,
    row_number() OVER by_rank AS place
  FROM gold.top_phones
  WINDOW by_rank AS (PARTITION BY age_bin ORDER BY rank, manufacturer, model)
),
visits AS (
  SELECT
    events.index, user_id, best.manufacturer, best.model, next_manufacturer, next_model,
    events.manufacturer <=> best.manufacturer AND events.model <=> best.model AS has_best
  FROM silver.events AS events
  JOIN gold.user_age_bins USING (user_id)
  JOIN ordered AS best USING (age_bin)
  WHERE place = 1
)
SELECT
  index,
  user_id,
  if(has_best, next_manufacturer, manufacturer) AS manufacturer,
  if(has_best, next_model, model) AS model
FROM visits
WHERE NOT has_best OR next_model IS NOT NULL
