package io.lakesmith.spec;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Makes up paths of Parquet files after a well-formed glob. They are likely to match it, and the caller checks that. */
final class GlobExamples {
    private static final String ENDING = ".parquet";
    private static final String STAR = "\0";
    private static final String PLAIN_CHARACTERS = "_0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-.";
    private static final int MOST_WAYS = 256;

    private final String glob;
    private final LocalDate date;
    private final String folder;
    private int at;

    /** @param folder the name of a folder that the glob leaves open */
    GlobExamples(String glob, LocalDate date, String folder) {
        this.glob = glob;
        this.date = date;
        this.folder = folder;
    }

    /** The plainest first. Each has the stem in the place of one star, where the glob has any. */
    List<String> paths(String stem) {
        at = 0;
        return sequence(false).stream()
                .flatMap(way -> filled(way, stem))
                .filter(path -> path.toLowerCase(Locale.ROOT).endsWith(ENDING))
                .toList();
    }

    private Stream<String> filled(String way, String stem) {
        int name = way.lastIndexOf('/') + 1;
        List<String> paths = new ArrayList<>();
        for (int from : new int[] {name, 0}) {
            for (int star = way.indexOf(STAR, from); star >= 0; star = way.indexOf(STAR, star + 1)) {
                String before = way.substring(0, star);
                String after = way.substring(star + 1);
                paths.add(before
                        + (before.matches("(?s).*\\p{Alnum}") ? "_" : "")
                        + stem
                        + (after.matches("(?s)\\p{Alnum}.*") ? "_" : "")
                        + after);
            }
        }
        paths.add(way);
        return paths.stream()
                .map(path -> path.replaceAll("(?<![^/])\0+(?=/)", folder).replace(STAR, ""))
                .map(path ->
                        way.endsWith(STAR) && !path.endsWith(ENDING) ? path.replaceFirst("\\.$", "") + ENDING : path);
    }

    /** Each way through the alternatives, with its stars still open. */
    private List<String> sequence(boolean inBraces) {
        List<String> ways = List.of("");
        while (at < glob.length() && !(inBraces && ",}".indexOf(glob.charAt(at)) >= 0)) {
            List<String> next = next();
            ways = ways.stream()
                    .flatMap(way -> next.stream().map(way::concat))
                    .limit(MOST_WAYS)
                    .toList();
        }
        return ways;
    }

    private List<String> next() {
        boolean startsName = at == 0 || "/{,".indexOf(glob.charAt(at - 1)) >= 0;
        if (take("{date:")) {
            StringBuilder text = new StringBuilder();
            at = DatePattern.read(glob, at, field -> text.append(field.textFor(date)), text::appendCodePoint);
            return List.of(text.toString());
        } else if (take("{date}")) {
            return List.of(date.toString());
        } else if (startsName && take("**/")) {
            return List.of("", STAR + "/");
        } else if (take("**") || take("*")) {
            return List.of(STAR);
        } else if (take("?")) {
            return List.of("_");
        } else if (glob.startsWith("[", at)) {
            return ofClass();
        } else if (take("{")) {
            List<String> ways = new ArrayList<>();
            do {
                ways.addAll(sequence(true));
            } while (take(","));
            take("}");
            return ways;
        }
        at += glob.charAt(at) == '\\' && at + 1 < glob.length() ? 1 : 0;
        return List.of(String.valueOf(glob.charAt(at++)));
    }

    private List<String> ofClass() {
        int start = at;
        while (!take("]")) {
            at += glob.charAt(at) == '\\' ? 2 : 1;
        }
        FileGlob one = FileGlob.of(glob.substring(start, at));
        return PLAIN_CHARACTERS
                .chars()
                .mapToObj(Character::toString)
                .filter(one::matches)
                .limit(1)
                .toList();
    }

    private boolean take(String token) {
        boolean found = glob.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }
}
