WITH firsts AS (
  SELECT DISTINCT product_id
  FROM silver.order_products
  WHERE add_to_cart_order = 1
)
SELECT
  aisle,
  CAST(100.0 * count(firsts.product_id) / greatest(count(products.product_id), 1) AS DECIMAL(5, 2)) AS percentage
FROM silver.aisles AS aisles
LEFT JOIN silver.products AS products ON products.aisle_id = aisles.aisle_id
LEFT JOIN firsts ON firsts.product_id = products.product_id
GROUP BY aisle
ORDER BY aisle
