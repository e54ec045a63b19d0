WITH unused AS (
  SELECT user_id, rank, manufacturer, model
  FROM gold.user_age_bins
  JOIN gold.top_phones USING (age_bin)
  LEFT ANTI JOIN gold.user_devices USING (user_id, manufacturer, model)
),
chosen AS (
  SELECT user_id, min(struct(rank, manufacturer, model)) AS best
  FROM unused
  GROUP BY user_id
)
SELECT user_id, best.manufacturer, best.model
FROM chosen
