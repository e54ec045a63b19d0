SELECT zipcode, sum(orders) AS total_orders
FROM silver.people
GROUP BY zipcode
