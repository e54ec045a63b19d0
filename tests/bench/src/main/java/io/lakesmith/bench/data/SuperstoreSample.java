package io.lakesmith.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Order lines with semicolons, day-first dates and a byte order mark; three of them are bad. */
final class SuperstoreSample {
    private static final String HEADER = "Row ID;Order Priority;Discount;Unit Price;Shipping Cost;Customer ID;"
            + "Customer Name;Ship Mode;Customer Segment;Product Category;Product Sub-Category;Product Container;"
            + "Product Name;Product Base Margin;Country;Region;State or Province;City;Postal Code;Order Date;Ship Date;"
            + "Profit;Quantity ordered new;Sales;Order ID";
    private static final DateTimeFormatter DAY_FIRST = DateTimeFormatter.ofPattern("dd/MM/uu", Locale.ROOT);
    private static final List<String> SEGMENTS = Text.list("Consumer,Corporate,Home Office,Small Business");
    private static final List<String> REGIONS = Text.list("East,West,South,Central,East");
    private static final List<String> STATES = Text.list("New York,Oregon,Georgia,Kansas,Ohio");
    private static final List<String> CATEGORIES = Text.list("Office Supplies,Furniture,Technology");
    private static final List<String> PRODUCTS = Text.list("Binders,Chairs,Telephones,Paper,Tables,Printers");
    private static final int CUSTOMER = 5;
    private static final int ORDER_DATE = 19;
    private static final int SALES = 23;

    private SuperstoreSample() {}

    static void write(Path folder, long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        try (RawFile file = new RawFile(folder.resolve("orders.csv"), ';', "\r\n")) {
            file.line("\uFEFF" + HEADER);
            for (int number = 1; number <= 500; number++) {
                Object[] row = orderLine(number, random);
                switch (number) {
                    case 120 -> row[ORDER_DATE] = "31/04/15";
                    case 260 -> row[SALES] = "#VALUE!";
                    case 410 -> row[CUSTOMER] = "";
                    default -> {}
                }
                file.row(row);
            }
        }
    }

    private static Object[] orderLine(int number, SplittableRandom random) {
        int order = random.nextInt(350);
        int customer = 1 + order % 140;
        int product = random.nextInt(60);
        int cents = 199 + product * product * 11;
        int quantity = random.nextInt(1, 20);
        LocalDate ordered = LocalDate.of(2014, 9, 1).plusDays(order);
        return new Object[] {
            18_000 + number,
            Text.any(Text.list("Low,Medium,High,Critical,Not Specified"), random),
            Text.hundredths(random.nextInt(11)),
            Text.hundredths(cents),
            Text.hundredths(random.nextInt(50, 3000)),
            customer,
            Text.name(customer) + " " + Text.name(900 + customer),
            Text.any(Text.list("Regular Air,Express Air,Delivery Truck"), random),
            SEGMENTS.get((customer + (order % 9 == 0 ? 1 : 0)) % SEGMENTS.size()),
            CATEGORIES.get(product % CATEGORIES.size()),
            PRODUCTS.get(product % PRODUCTS.size()),
            product % 2 == 0 ? "Small Box" : "Large Box",
            Text.name(product) + "™ " + PRODUCTS.get(product % PRODUCTS.size())
                    + (product % 7 == 0 ? "; 12\" wide" : ""),
            product == 13 ? "" : Text.hundredths(35 + product % 40),
            "United States",
            REGIONS.get(customer % REGIONS.size()),
            STATES.get(customer % STATES.size()),
            Text.name(customer % 45),
            10_000 + customer % 45 * 1931,
            DAY_FIRST.format(ordered),
            DAY_FIRST.format(ordered.plusDays(random.nextInt(6))),
            (product % 5 == 0 ? "-" : "") + Text.hundredths(cents * quantity / 6),
            quantity,
            Text.hundredths((long) cents * quantity),
            86_000 + order
        };
    }
}
