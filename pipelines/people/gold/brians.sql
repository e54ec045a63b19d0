SELECT first_name, last_name, age, income, zipcode, orders, loyalty, rewards
FROM silver.people
WHERE first_name = 'Brian' AND NOT loyalty
