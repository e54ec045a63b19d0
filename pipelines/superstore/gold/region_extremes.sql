(SELECT 'max' AS extreme, region, total_sales FROM gold.region_sales ORDER BY total_sales DESC, region LIMIT 1)
UNION ALL
(SELECT 'min' AS extreme, region, total_sales FROM gold.region_sales ORDER BY total_sales, region LIMIT 1)
