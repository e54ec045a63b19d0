SELECT order_dow, count(*) AS orders
FROM silver.orders
GROUP BY order_dow
ORDER BY order_dow
