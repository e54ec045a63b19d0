SELECT term, tracks
FROM gold.term_statistics
ORDER BY tracks, term
LIMIT 10
