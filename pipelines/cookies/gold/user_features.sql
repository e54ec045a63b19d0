WITH seen AS (
  SELECT
    user_id,
    max(struct(last_seen, region, city, manufacturer, model, price)) AS latest,
    sum(requests) AS requests
  FROM gold.user_devices
  GROUP BY user_id
)
SELECT
  user_id, latest.region, latest.city, latest.manufacturer, latest.model, latest.price, requests, is_male, age
FROM seen
LEFT JOIN silver.users USING (user_id)
