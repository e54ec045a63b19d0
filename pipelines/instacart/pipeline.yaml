name: instacart
description: What goes into grocery baskets, and what is bought again
raw: sample
schedule: "30 3 * * *"

sources:
  products: {files: "products*"}
  aisles: {files: "aisles*"}
  departments: {files: "departments*"}
  orders: {files: "orders*"}
  order_products: {files: "order_products*"}

silver:
  products:
    columns:
      product_id: {type: int, required: true}
      product_name: string
      aisle_id: {type: int, required: true}
      department_id: {type: int, required: true}
    key: [product_id]
  aisles:
    columns:
      aisle_id: {type: int, required: true}
      aisle: {type: string, required: true}
    key: [aisle_id]
  departments:
    columns:
      department_id: {type: int, required: true}
      department: {type: string, required: true}
    key: [department_id]
  orders:
    columns:
      order_id: {type: long, required: true}
      user_id: long
      eval_set: string
      order_number: int
      order_dow: {type: int, required: true}
      order_hour_of_day: int
      days_since_prior_order: int
    key: [order_id]
    checks:
      weekday: order_dow BETWEEN 0 AND 6
      hour: order_hour_of_day BETWEEN 0 AND 23
  order_products:
    columns:
      order_id: {type: long, required: true}
      product_id: {type: int, required: true}
      add_to_cart_order: {type: int, required: true}
      reordered: {type: int, required: true}
    key: [order_id, product_id]
    checks:
      cart_position: add_to_cart_order >= 1
      reordered_flag: reordered IN (0, 1)

gold:
  products_per_department:
    description: How many products each department lists
    chart: {type: bar, x: department, y: products, title: Products by department}
  orders_per_weekday:
    description: Orders by day of the week
    chart: {type: pie, x: order_dow, y: orders, title: Orders by day of the week}
  never_reordered:
    description: Products that were ordered, but never again
  most_reordered:
    description: Each department's most reordered product, ties kept
  bought_first:
    description: The share of each aisle's products that were ever first in a cart
    checks: {is_percentage: percentage BETWEEN 0 AND 100}
