SELECT sid, sname, count(DISTINCT bid) AS boats
FROM silver.sailors
JOIN silver.reserves USING (sid)
GROUP BY sid, sname
ORDER BY sid
