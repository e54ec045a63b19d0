SELECT
  user_id,
  CASE
    WHEN age_bin IS NOT NULL THEN age_bin
    WHEN prediction < 18 THEN '0-17'
    WHEN prediction < 30 THEN '18-29'
    WHEN prediction < 50 THEN '30-49'
    WHEN prediction >= 50 THEN '50+'
  END AS age_bin
FROM gold.predicted_age
LEFT JOIN silver.users USING (user_id)
