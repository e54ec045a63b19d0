SELECT term, median_year, max_duration, artists, avg_duration
FROM gold.term_statistics
ORDER BY avg_duration, term
LIMIT 10
