-- Repeats change neither count, so these equal the counts over all events.
SELECT
  count(DISTINCT user_id) AS users,
  approx_count_distinct(user_id) AS approx_users,
  count(DISTINCT manufacturer, model) AS phones,
  approx_count_distinct(struct(manufacturer, model))
    FILTER (WHERE manufacturer IS NOT NULL AND model IS NOT NULL) AS approx_phones
FROM gold.user_devices
