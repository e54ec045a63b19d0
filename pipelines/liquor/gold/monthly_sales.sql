SELECT month(date) AS month, count(*) AS sales
FROM silver.sales
GROUP BY month(date)
ORDER BY month
