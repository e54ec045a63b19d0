SELECT date, count(*) AS sales, sum(bottles_sold) AS bottles, sum(sale_dollars) AS dollars
FROM silver.sales
GROUP BY date
