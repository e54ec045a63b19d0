SELECT item_description, count(*) AS sales
FROM silver.sales
WHERE item_description IS NOT NULL
GROUP BY item_description
ORDER BY sales DESC, item_description
LIMIT 10
