WITH ordered_once AS (
  SELECT product_id
  FROM silver.order_products
  GROUP BY product_id
  HAVING sum(reordered) = 0
)
SELECT department, product_id, product_name
FROM ordered_once
JOIN silver.products USING (product_id)
JOIN silver.departments USING (department_id)
ORDER BY department, product_id
