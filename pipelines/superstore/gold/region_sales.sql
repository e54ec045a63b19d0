SELECT region, sum(sales) AS total_sales
FROM silver.orders
WHERE region IS NOT NULL
GROUP BY region
ORDER BY total_sales DESC, region
