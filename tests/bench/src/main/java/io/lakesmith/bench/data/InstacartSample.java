package io.lakesmith.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A small grocery, with quotes in product names, an order on an eighth weekday and a record that is cut off. */
final class InstacartSample {
    private static final List<String> DEPARTMENTS = Text.list("produce,dairy eggs,snacks,beverages,frozen,bakery");
    private static final List<String> AISLES = Text.list(
            "fresh fruits,yogurt,crackers,tea,ice cream,bread," + "fresh herbs,milk,popcorn,juice,frozen pizza,cakes");
    private static final List<String> FOODS = Text.list(
            "Apples,Yogurt,Crackers,Green Tea,Sorbet,Rye Loaf,Basil,Whole Milk,Popcorn,Juice,Pizza,Crème Tart");
    private static final List<String> SIZES = List.of("", "", "", ", Family Size", " 12\" Pack", " \"Classic\"");
    private static final int PRODUCTS = 600;

    private InstacartSample() {}

    static void write(Path folder, long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        writeNames(folder.resolve("departments.csv"), "department_id,department", DEPARTMENTS);
        writeNames(folder.resolve("aisles.csv"), "aisle_id,aisle", AISLES);
        try (RawFile file = RawFile.csv(folder.resolve("products.csv"))) {
            file.line("product_id,product_name,aisle_id,department_id");
            for (int product = 1; product <= PRODUCTS; product++) {
                int aisle = Math.min(random.nextInt(AISLES.size()), random.nextInt(2 * AISLES.size()));
                String name = Text.name(product) + " " + FOODS.get(aisle) + Text.any(SIZES, random);
                file.row(product, name, aisle + 1, aisle % DEPARTMENTS.size() + 1);
            }
        }
        writeOrders(folder, random);
    }

    private static void writeNames(Path path, String header, List<String> names) throws IOException {
        try (RawFile file = RawFile.csv(path)) {
            file.line(header);
            for (int index = 0; index < names.size(); index++) {
                file.row(index + 1, names.get(index));
            }
        }
    }

    private static void writeOrders(Path folder, SplittableRandom random) throws IOException {
        Skewed<Integer> products = Skewed.zipf(PRODUCTS, 1.0, number -> number + 1);
        Skewed<Integer> weekdays = Skewed.zipf(7, 0.5, number -> number);
        try (RawFile orders = RawFile.csv(folder.resolve("orders.csv"));
                RawFile baskets = RawFile.csv(folder.resolve("order_products.csv"))) {
            orders.line("order_id,user_id,eval_set,order_number,order_dow,order_hour_of_day,days_since_prior_order");
            baskets.line("order_id,product_id,add_to_cart_order,reordered");
            for (int order = 0; order < 600; order++) {
                boolean first = order % 6 == 0;
                orders.row(
                        order + 1,
                        order / 6 + 1,
                        "prior",
                        order % 6 + 1,
                        weekdays.draw(random),
                        String.format(Locale.ROOT, "%02d", random.nextInt(7, 23)),
                        first ? "" : random.nextInt(1, 31) + ".0");
                List<Integer> basket = Stream.generate(() -> products.draw(random))
                        .limit(random.nextInt(1, 13))
                        .distinct()
                        .toList();
                for (int place = 0; place < basket.size(); place++) {
                    baskets.row(order + 1, basket.get(place), place + 1, !first && random.nextInt(10) < 7 ? 1 : 0);
                }
            }
            orders.line("601,101,prior,1,7,09,");
            baskets.line("601,17,,");
        }
    }
}
