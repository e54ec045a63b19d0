SELECT first_name, last_name, age, income, zipcode, orders, loyalty, rewards
FROM silver.people
WHERE orders >= 100 AND NOT rewards
