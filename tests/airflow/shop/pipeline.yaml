name: shop
description: The smallest pipeline with date partitions
schedule: "@daily"

sources:
  orders:
    files: "*.csv"

silver:
  orders:
    columns:
      id: {type: long, required: true}
      day: {type: date, required: true}
      amount: int
    key: [id]
    partition: {date: day, by: day}

gold:
  daily:
    partition: {date: day, by: day}
