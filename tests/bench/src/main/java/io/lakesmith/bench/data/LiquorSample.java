package io.lakesmith.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Half a year of liquor sales in four export shapes, with an overlap and three bad records. */
final class LiquorSample {
    private static final String SNAKE_CASE_HEADER = "invoice_and_item_number,date,store_number,store_name,address,"
            + "city,zip_code,store_location,county_number,county,category,category_name,vendor_number,vendor_name,"
            + "item_number,item_description,pack,bottle_volume_ml,state_bottle_cost,state_bottle_retail,bottles_sold,"
            + "sale_dollars,volume_sold_liters,volume_sold_gallons";
    private static final String EXTRACT_HEADER = "Date Store Address City Zip CountyNumber County Category "
            + "CategoryName VendorNumber VendorName ItemNumber ItemDescription StateBottleCost StateBottleRetail "
            + "BottlesSold SaleDollars VolumeSoldLiters VolumeSoldGallons";
    private static final int[] EXTRACT_FIELDS = {1, 2, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 15, 18, 19, 20, 21, 22, 23};
    private static final int DATE = 1;
    private static final int ADDRESS = 4;
    private static final int CITY = 5;
    private static final int LOCATION = 7;
    private static final int BOTTLES = 20;
    private static final int[] MONEY = {18, 19, 21};

    private LiquorSample() {}

    static void write(Path folder, long seed) throws IOException {
        LiquorSales sales = new LiquorSales(seed, LocalDate.of(2015, 10, 1), LocalDate.of(2016, 4, 1));
        List<Object[]> overlap = Stream.generate(sales::next).limit(25).toList();
        try (RawFile portal = RawFile.csv(folder.resolve("portal.csv"));
                RawFile warehouse = RawFile.csv(folder.resolve("warehouse.csv"))) {
            portal.line(LiquorSales.HEADER);
            warehouse.line(SNAKE_CASE_HEADER);
            for (Object[] row : overlap) {
                portal.row(row);
                warehouse.row(row);
            }
            portal.rows(200, sales::next);
            LiquorSales spoiled = new LiquorSales(seed, LocalDate.of(2016, 4, 1), LocalDate.of(2016, 4, 2));
            portal.row(with(spoiled.next(), DATE, "02/30/2016"));
            portal.rows(200, sales::next);
            portal.row(with(spoiled.next(), BOTTLES, "twelve"));
            warehouse.rows(200, sales::next);
            warehouse.row(Arrays.copyOf(spoiled.next(), 6));
        }
        try (RawFile file = new RawFile(folder.resolve("semicolons.csv"), ';', "\r\n")) {
            file.line(LiquorSales.HEADER.replace(',', ';'));
            file.rows(200, () -> withDollarSignsAndLineBreak(sales.next()));
        }
        try (RawFile file = new RawFile(folder.resolve("extract.tsv"), '\t', "\n")) {
            file.line(EXTRACT_HEADER.replace(' ', '\t'));
            file.rows(200, () -> extractOf(sales.next()));
        }
    }

    private static Object[] with(Object[] row, int field, String text) {
        row[field] = text;
        return row;
    }

    private static Object[] withDollarSignsAndLineBreak(Object[] row) {
        for (int field : MONEY) {
            row[field] = "$" + row[field];
        }
        return with(row, LOCATION, row[ADDRESS] + "\n" + row[CITY]);
    }

    private static Object[] extractOf(Object[] row) {
        return Arrays.stream(EXTRACT_FIELDS).mapToObj(field -> row[field]).toArray();
    }
}
