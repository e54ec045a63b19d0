WITH counted AS (
  SELECT product_id, sum(reordered) AS reorders
  FROM silver.order_products
  GROUP BY product_id
),
ranked AS (
  SELECT
    department, product_id, product_name, reorders,
    rank() OVER (PARTITION BY department ORDER BY reorders DESC) AS rank
  FROM counted
  JOIN silver.products USING (product_id)
  JOIN silver.departments USING (department_id)
)
SELECT department, product_id, product_name, reorders
FROM ranked
WHERE rank = 1
ORDER BY department, product_id
