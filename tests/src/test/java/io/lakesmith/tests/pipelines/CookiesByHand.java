package io.lakesmith.tests.pipelines;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The cookies answers by loops over the raw files, as CSV lines. Only the predicted ages are taken as given. */
final class CookiesByHand {
    private static final List<String> PARTS_OF_DAY = List.of("night", "morning", "day", "evening");

    private record Event(
            long index, String user, String place, String phone, String price, String date, int part, int requests) {}

    private record TopPhone(int rank, String phone, long users) {}

    private final List<Event> events;
    private final Map<String, List<Event>> eventsByUser;
    private final Map<String, String> ages = new HashMap<>();
    private final Map<String, String> sexes = new HashMap<>();
    private final Map<String, List<TopPhone>> topByBin = new HashMap<>();
    private final Map<String, Double> predictions;

    CookiesByHand(Path raw, Map<String, Double> predictions) throws IOException {
        this.predictions = predictions;
        events = Bundled.records(raw.resolve("events.csv")).stream()
                .map(field -> new Event(
                        Long.parseLong(field[0]),
                        field[1],
                        field[2] + "," + field[3],
                        field[4] + "," + field[5],
                        field[9],
                        field[10],
                        PARTS_OF_DAY.indexOf(field[11]),
                        Integer.parseInt(field[12])))
                .toList();
        eventsByUser = events.stream().collect(Collectors.groupingBy(Event::user));
        for (String[] user : Bundled.records(raw.resolve("users.csv"))) {
            if (!user[1].isEmpty()) {
                ages.put(user[0], user[1].replace(".0", ""));
            }
            sexes.put(user[0], user[2].replace("NA", ""));
        }
        events.stream()
                .filter(event -> ages.containsKey(event.user()))
                .collect(Collectors.groupingBy(
                        event -> binOf(event.user()),
                        Collectors.groupingBy(Event::phone, Collectors.mapping(Event::user, Collectors.toSet()))))
                .forEach((bin, usersByPhone) -> topByBin.put(bin, topThree(usersByPhone)));
    }

    List<String> userFeatures() {
        List<String> rows = new ArrayList<>();
        eventsByUser.forEach((user, own) -> {
            Event latest = Collections.max(
                    own,
                    Comparator.comparing(Event::date)
                            .thenComparingInt(Event::part)
                            .thenComparingLong(Event::index));
            int requests = own.stream().mapToInt(Event::requests).sum();
            rows.add(String.join(
                    ",",
                    user,
                    latest.place(),
                    latest.phone(),
                    latest.price(),
                    String.valueOf(requests),
                    sexes.getOrDefault(user, ""),
                    ages.getOrDefault(user, "")));
        });
        return rows;
    }

    List<String> topPhones() {
        List<String> rows = new ArrayList<>();
        topByBin.forEach((bin, phones) ->
                phones.forEach(top -> rows.add(bin + "," + top.rank() + "," + top.phone() + "," + top.users())));
        return rows;
    }

    List<String> userRecommendations() {
        List<String> rows = new ArrayList<>();
        eventsByUser.forEach((user, own) -> best(user, own).ifPresent(phone -> rows.add(user + "," + phone)));
        return rows;
    }

    List<String> visitRecommendations() {
        return events.stream()
                .flatMap(
                        event -> best(event.user(), List.of(event))
                                .map(phone -> event.index() + "," + event.user() + "," + phone)
                                .stream())
                .toList();
    }

    long users() {
        return eventsByUser.size();
    }

    long phones() {
        return events.stream().map(Event::phone).distinct().count();
    }

    private Optional<String> best(String user, List<Event> ruledOut) {
        return topByBin.getOrDefault(binOf(user), List.of()).stream()
                .map(TopPhone::phone)
                .filter(phone ->
                        ruledOut.stream().noneMatch(event -> event.phone().equals(phone)))
                .findFirst();
    }

    private String binOf(String user) {
        double age = ages.containsKey(user) ? Double.parseDouble(ages.get(user)) : predictions.get(user);
        return age < 18 ? "0-17" : age < 30 ? "18-29" : age < 50 ? "30-49" : "50+";
    }

    private static List<TopPhone> topThree(Map<String, Set<String>> usersByPhone) {
        List<TopPhone> phones = new ArrayList<>();
        usersByPhone.forEach((phone, users) -> {
            int ahead = (int) usersByPhone.values().stream()
                    .filter(others -> others.size() > users.size())
                    .count();
            if (ahead < 3) {
                phones.add(new TopPhone(ahead + 1, phone, users.size()));
            }
        });
        phones.sort(Comparator.comparingInt(TopPhone::rank).thenComparing(TopPhone::phone));
        return phones;
    }
}
