package io.lakesmith.bench.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Web events and their users, in random order. Every line ends in a stray tab, as in the real files.
 *
 * <p>The planted signal: each phone has a typical age, and users mostly choose a phone near their own. One user in ten
 * has no known age, and one in five sometimes uses a second phone or is seen in a second city.
 */
public final class Cookies {
    private static final String LINE_END = "\t\n";
    private static final FileSeries EVENTS = new FileSeries(
            "events",
            "index,user_id,region_name,city_name,cpe_manufacturer_name,cpe_model_name,url_host,cpe_type_cd,"
                    + "cpe_model_os_type,price,date,part_of_day,request_cnt",
            LINE_END);
    private static final List<String> PLACE_STARTS =
            Text.list("Бело,Ново,Красно,Старо,Верхне,Нижне,Зелено,Северо,Южно,Светло,Черно,Велико,Мало,Средне,Ясно");
    private static final List<String> PLACE_ENDS = Text.list(
            "горск,реченск,озёрск,полянск,морск,уральск,камск,дольск,лесск,борск,холмск,волжск,донск,ярск,славск,двинск");
    private static final List<String> MAKERS = Text.list("Apple,Samsung,Xiaomi,Huawei,Realme,Nokia");
    private static final List<String> PARTS_OF_DAY = Text.list("night,morning,morning,day,day,day,evening,evening");
    private static final List<String> DATES = LocalDate.of(2021, 6, 1)
            .datesUntil(LocalDate.of(2022, 7, 1))
            .map(LocalDate::toString)
            .toList();
    private static final int PHONES_PER_AGE = 10;
    private static final int YOUNGEST = 14;
    private static final int AGES = 60;

    private record Place(String region, String city) {}

    private record Phone(String maker, String model, String system, String price) {}

    private record User(int id, int age, Place home, Place away, Phone phone, Phone otherPhone) {}

    private final SplittableRandom random;
    private final Skewed<Place> places = Skewed.zipf(240, 1.1, Cookies::place);
    private final Skewed<Integer> popularity = Skewed.zipf(PHONES_PER_AGE, 2.5, number -> number);
    private final Skewed<String> hosts =
            Skewed.zipf(20_000, 1.2, number -> Text.name(number).toLowerCase(Locale.ROOT) + number / 8000 + ".example");
    private final Skewed<Integer> requests = Skewed.zipf(15, 4, number -> number + 1);
    private final List<User> users;
    private final Skewed<User> visitors;
    private long index;

    private Cookies(int userCount, long seed) {
        random = new SplittableRandom(seed);
        users = IntStream.range(0, userCount).mapToObj(this::user).toList();
        visitors = Skewed.zipf(users, 0.4);
    }

    /** In the proportion of the real data: 58 million events of 270,000 users. */
    public static int usersFor(long events) {
        return Math.toIntExact(1 + events / 215);
    }

    public static void write(Path folder, long events, int users, int files, long seed) throws IOException {
        Cookies cookies = new Cookies(users, seed);
        cookies.writeUsers(folder);
        EVENTS.write(folder, events, files, cookies::event);
    }

    static void writeSample(Path folder, long seed) throws IOException {
        write(folder, 1500, 500, 1, seed);
        Files.writeString(
                folder.resolve("events.csv"),
                "1500,7,,,,,,,,,2022-01-05,day,1" + LINE_END
                        + "1501,8,Белогорская область,Белогорск,Apple,Alton 1,alton0.example,smartphone,iOS,"
                        + "9990.0,2022-13-01,day,1" + LINE_END,
                StandardOpenOption.APPEND);
        Files.writeString(folder.resolve("users.csv"), "500,-4.0,1" + LINE_END, StandardOpenOption.APPEND);
    }

    private void writeUsers(Path folder) throws IOException {
        try (RawFile file = new RawFile(folder.resolve("users.csv"), ',', LINE_END)) {
            file.line("user_id,age,is_male");
            for (User user : users) {
                int knowledge = random.nextInt(20);
                if (knowledge > 0) {
                    file.row(
                            user.id(),
                            knowledge == 1 ? "" : user.age() + ".0",
                            knowledge == 2 ? "NA" : random.nextInt(2));
                }
            }
        }
    }

    private static Place place(int number) {
        return new Place(city(number % 80) + "ая область", city(number));
    }

    private static String city(int number) {
        return PLACE_STARTS.get(number % PLACE_STARTS.size()) + PLACE_ENDS.get(number % PLACE_ENDS.size());
    }

    private User user(int id) {
        int age = YOUNGEST + Math.min(random.nextInt(AGES), random.nextInt(AGES + 20));
        Place home = places.draw(random);
        Phone phone = phoneFor(age);
        return new User(
                id,
                age,
                home,
                random.nextInt(5) == 0 ? places.draw(random) : home,
                phone,
                random.nextInt(5) == 0 ? phoneFor(age) : phone);
    }

    private Phone phoneFor(int age) {
        int generation = Math.max(0, age - YOUNGEST + random.nextInt(-8, 9)) / 12;
        int number = generation * PHONES_PER_AGE + popularity.draw(random);
        String maker = MAKERS.get((generation + number % PHONES_PER_AGE / 2) % MAKERS.size());
        return new Phone(
                maker,
                Text.name(number) + " " + (1 + number % 13),
                maker.equals("Apple") ? "iOS" : "Android",
                number % 17 == 16 ? "" : (69_990 - 9000 * generation - number * 7919 % 15 * 1000) + ".0");
    }

    private Object[] event() {
        User user = visitors.draw(random);
        Place place = random.nextInt(4) == 0 ? user.away() : user.home();
        Phone phone = random.nextInt(4) == 0 ? user.otherPhone() : user.phone();
        return new Object[] {
            index++,
            user.id(),
            place.region(),
            place.city(),
            phone.maker(),
            phone.model(),
            hosts.draw(random),
            "smartphone",
            phone.system(),
            phone.price(),
            Text.any(DATES, random),
            Text.any(PARTS_OF_DAY, random),
            requests.draw(random)
        };
    }
}
