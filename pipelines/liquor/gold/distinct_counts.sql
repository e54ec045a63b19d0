SELECT
  count(DISTINCT city) AS cities,
  count(DISTINCT category_name) AS categories,
  count(DISTINCT item_description) AS items
FROM silver.sales
