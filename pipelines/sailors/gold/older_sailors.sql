SELECT sid, sname, age
FROM silver.sailors
WHERE age > 40
ORDER BY sid
