SELECT
  customer_id,
  array_join(array_sort(collect_set(customer_segment)), ', ') AS segments,
  count(DISTINCT customer_segment) AS segment_count,
  count(DISTINCT order_id) AS orders,
  sum(sales) AS total_sales,
  count_if(year(order_date) = ${year}) AS purchases_in_year
FROM silver.orders
GROUP BY customer_id
ORDER BY customer_id
