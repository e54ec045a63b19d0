package io.lakesmith.cli.init;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Names for a pipeline and its tables, made from the names of files and folders. */
final class SourceNames {
    private static final int LONGEST = 60;
    private static final Pattern EXTENSIONS =
            Pattern.compile("(?i)(?<=.)(\\.[a-z][a-z0-9]{0,6})?(\\.(gz|bz2|zst|zip))?$");

    private SourceNames() {}

    /** The words that the files' names share, else the name of their folder. */
    static String forFiles(List<String> paths, String rootName) {
        List<List<String>> names = paths.stream()
                .map(path -> List.of(safe(stem(path).replaceAll("(?<!\\p{L})[0-9]+(?!\\p{L})", " "))
                        .split("_")))
                .toList();
        String shared = String.join("_", commonStart(names));
        if (shared.isEmpty()) {
            shared = String.join(
                    "_",
                    commonStart(paths.stream()
                            .map(path -> List.of(
                                    safe(stem(path).replaceAll("[0-9]+", " ")).split("_")))
                            .toList()));
        }
        List<String> candidates = new ArrayList<>(commonFolders(paths));
        candidates.add(0, rootName);
        if (!shared.matches("part(_.*)?|data|file|export") || (paths.size() == 1 && candidates.size() == 1)) {
            candidates.add(shared);
        }
        Collections.reverse(candidates);
        return candidates.stream()
                .map(SourceNames::safe)
                .filter(name -> name.matches("[a-z].*"))
                .findFirst()
                .orElse("data");
    }

    /** Lower-case ASCII words joined by underscores; empty if the text has none. */
    static String safe(String text) {
        String words = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "_");
        return words.substring(0, Math.min(words.length(), LONGEST)).replaceAll("^_|_$", "");
    }

    /** The name, numbered if it is taken. */
    static String claim(String wanted, Set<String> taken) {
        String name = wanted;
        for (int number = 2; !taken.add(name); number++) {
            name = wanted + "_" + number;
        }
        return name;
    }

    /** The file's name without its folders and extensions. */
    static String stem(String path) {
        return EXTENSIONS.matcher(path.substring(path.lastIndexOf('/') + 1)).replaceFirst("");
    }

    static String extension(String path) {
        return path.substring(path.lastIndexOf('/') + 1 + stem(path).length());
    }

    static List<String> commonFolders(List<String> paths) {
        return commonStart(paths.stream()
                .map(path -> List.of(path.split("/")))
                .map(names -> names.subList(0, names.size() - 1))
                .toList());
    }

    static <T> List<T> commonStart(List<List<T>> lists) {
        List<T> first = lists.get(0);
        long length = IntStream.range(0, first.size())
                .takeWhile(i -> lists.stream()
                        .allMatch(list -> i < list.size() && list.get(i).equals(first.get(i))))
                .count();
        return first.subList(0, (int) length);
    }
}
