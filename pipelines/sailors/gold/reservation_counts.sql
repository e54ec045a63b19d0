SELECT sid, count(*) AS reservations
FROM silver.reserves
WHERE bid <> 101
GROUP BY sid
ORDER BY sid
