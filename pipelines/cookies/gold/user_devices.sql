-- The only aggregate over all events; the other tables start from this one, a few rows a user.
--
-- Spark aggregates by hashing only while every running value has a fixed width: max_by(city, ...)
-- would sort all events. So the text is in the grouping key, and an event's place in time is one
-- number: its date, then its part of the day, then its index (or line).
SELECT
  user_id, region, city, manufacturer, model, price,
  sum(requests) AS requests,
  max(
    shiftleft(CAST(unix_date(date) AS BIGINT), 40)
    + shiftleft(CASE part_of_day WHEN 'morning' THEN 1L WHEN 'day' THEN 2L WHEN 'evening' THEN 3L ELSE 0L END, 38)
    + pmod(coalesce(index, _line), shiftleft(1L, 38))
  ) AS last_seen
FROM silver.events
GROUP BY user_id, region, city, manufacturer, model, price
