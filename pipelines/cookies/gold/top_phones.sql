WITH counted AS (
  SELECT age_bin, manufacturer, model, count(DISTINCT user_id) AS users
  FROM gold.user_devices
  JOIN silver.users USING (user_id)
  WHERE age_bin IS NOT NULL AND manufacturer IS NOT NULL AND model IS NOT NULL
  GROUP BY age_bin, manufacturer, model
),
ranked AS (
  SELECT *, rank() OVER (PARTITION BY age_bin ORDER BY users DESC) AS rank
  FROM counted
)
SELECT age_bin, rank, manufacturer, model, users
FROM ranked
WHERE rank <= 3
ORDER BY age_bin, rank, manufacturer, model
