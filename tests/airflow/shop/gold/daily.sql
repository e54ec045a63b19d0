SELECT day, sum(amount) AS total FROM silver.orders GROUP BY day
