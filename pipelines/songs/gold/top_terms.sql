SELECT term, tracks
FROM gold.term_statistics
ORDER BY tracks DESC, term
LIMIT 10
