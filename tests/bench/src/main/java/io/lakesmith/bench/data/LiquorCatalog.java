package io.lakesmith.bench.data;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** The stores and items that liquor sales are drawn from, in about the numbers of the real data. */
final class LiquorCatalog {

    record Store(String number, String name, String address, City city, String zipCode, String location) {}

    record City(String name, String upperName, String countyNumber, String county) {}

    record Group(String number, String name) {}

    record Item(
            String number, String description, Group category, Group vendor, int pack, int milliliters, int cents) {}

    private static final List<String> LARGE_CITIES = Text.list(
            "Des Moines,Cedar Rapids,Davenport,Waterloo,Sioux City,Council Bluffs,Iowa City,Ames,Dubuque,Ankeny");
    private static final List<String> SHOPS =
            Text.list("Food Store,Wine & Spirits,Liquor Barn,General Store,Market,Food and Drug,Bottle Shop");
    private static final List<String> SPIRITS =
            Text.list("Vodka,Canadian Whisky,Spiced Rum,Bourbon,Tequila,Dry Gin,Brandy,Schnapps,Scotch,Liqueur");
    private static final List<String> STYLES =
            Text.list("American,Imported,Flavored,Blended,Straight,Aged,Craft,Premium,Cream,Special Order");
    private static final Skewed<Integer> SIZES = Skewed.zipf(List.of(750, 1750, 1000, 375, 200, 500, 50), 2.5);

    final Skewed<Store> stores;
    final Skewed<Item> items;

    LiquorCatalog(SplittableRandom random) {
        Skewed<City> cities = Skewed.zipf(420, 1.0, LiquorCatalog::city);
        Skewed<Integer> categories = Skewed.zipf(100, 1.1, number -> number);
        Skewed<Group> vendors = Skewed.zipf(
                250,
                1.3,
                number -> new Group(String.valueOf(35 + 3 * number), Text.name(2000 + number) + " Distillers Inc."));
        stores = Skewed.zipf(1900, 0.6, number -> store(number, cities.draw(random), random));
        items = Skewed.zipf(7000, 1.0, number -> item(number, categories.draw(random), vendors.draw(random), random));
    }

    private static City city(int number) {
        if (number == 100) {
            return new City("", "", "", "");
        }
        String name = number < LARGE_CITIES.size() ? LARGE_CITIES.get(number) : Text.name(number);
        int county = 1 + number * 7 % 99;
        return new City(name, name.toUpperCase(Locale.ROOT), String.valueOf(county), Text.name(county));
    }

    private static Store store(int number, City city, SplittableRandom random) {
        return new Store(
                String.valueOf(2100 + number),
                Text.name(number % 90) + " " + Text.any(SHOPS, random) + " / " + city.name(),
                random.nextInt(100, 5000) + " " + Text.name(random.nextInt(400))
                        + (number % 25 == 7 ? " St, Suite A" : " St"),
                city,
                number == 40
                        ? "712-2"
                        : String.valueOf(50000 + Math.floorMod(city.name().hashCode(), 2800) + number % 3),
                number % 12 == 5
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "POINT (%.6f %.6f)",
                                random.nextDouble(-96.4, -90.2),
                                random.nextDouble(40.4, 43.5)));
    }

    private static Item item(int number, int category, Group vendor, SplittableRandom random) {
        String spirit = SPIRITS.get(category % 10);
        String categoryName = STYLES.get((category / 10 + category) % 10) + " " + spirit;
        int milliliters = SIZES.draw(random);
        return new Item(
                String.valueOf(10000 + 11 * number),
                Text.name(random.nextInt(2500)) + " " + spirit,
                category == 60 ? new Group("", "") : new Group(String.valueOf(1011100 + 800 * category), categoryName),
                vendor,
                milliliters > 1000 ? 6 : milliliters > 400 ? 12 : 24,
                milliliters,
                100 + milliliters * random.nextInt(40, 220) / 100);
    }
}
