SELECT department, count(*) AS products
FROM silver.products
JOIN silver.departments USING (department_id)
GROUP BY department
ORDER BY department
