SELECT city, count(*) AS sales
FROM silver.sales
WHERE city IS NOT NULL
GROUP BY city
ORDER BY sales DESC, city
LIMIT 5
