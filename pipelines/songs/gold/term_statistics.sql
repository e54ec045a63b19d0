-- Both tables are keyed, so the join gives each of a term's tracks once.
SELECT
  term,
  count(*) AS tracks,
  count(DISTINCT artist_id) AS artists,
  CAST(percentile_disc(0.5) WITHIN GROUP (ORDER BY year) AS INT) AS median_year,
  max(duration) AS max_duration,
  round(avg(duration), 5) AS avg_duration
FROM silver.tracks
JOIN silver.artist_terms USING (artist_id)
WHERE year > 0 AND duration > 0
GROUP BY term
