WITH counted AS (
  SELECT city, category_name, count(*) AS sales
  FROM silver.sales
  WHERE city IS NOT NULL AND category_name IS NOT NULL
  GROUP BY city, category_name
),
ranked AS (
  SELECT *, row_number() OVER (PARTITION BY city ORDER BY sales DESC, category_name) AS rank
  FROM counted
)
SELECT city, rank, category_name, sales
FROM ranked
WHERE rank <= 4
ORDER BY city, rank
