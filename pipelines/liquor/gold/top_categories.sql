SELECT category_name, count(*) AS sales
FROM silver.sales
WHERE category_name IS NOT NULL
GROUP BY category_name
ORDER BY sales DESC, category_name
LIMIT 10
