package io.lakesmith.cli.init;

import io.lakesmith.spec.FileGlob;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Chooses globs that match a group's files and those likely to follow them, and no other file that is there. */
final class GlobChoice {
    private static final Pattern VARYING =
            Pattern.compile("(?<date>(?<![0-9])[0-9]{4}-[0-9]{2}-[0-9]{2}(?![0-9]))|[0-9]+(?:[-_.][0-9]+)*");

    private GlobChoice() {}

    /** @param others the files that must not match; a path that ends in a slash stands for all under it */
    static List<String> of(List<String> paths, Collection<String> others) {
        List<String> numbered = numbered(paths, "*");
        List<List<String>> candidates = new ArrayList<>();
        // Under {date}, the same bytes on two days count twice, as they should.
        if (numbered.size() == 1 && numbered.get(0).contains("{date}")) {
            candidates.add(numbered);
        }
        String start = SourceNames.commonStart(paths.stream()
                        .map(path -> SourceNames.stem(path).codePoints().boxed().toList())
                        .toList())
                .stream()
                .map(Character::toString)
                .collect(Collectors.joining());
        List<String> byName = List.of(wide(paths, start.replaceFirst("[0-9][-0-9_. ]*$", "")));
        // Beside other sources, "*.txt" would claim their next file.
        if (others.isEmpty() || paths.get(0).contains("/")) {
            candidates.add(List.of(wide(paths, "")));
        }
        candidates.add(byName);
        candidates.add(numbered(paths, "[0-9]*"));
        return candidates.stream()
                .filter(globs -> fit(globs, paths, others))
                .findFirst()
                .orElseGet(() -> paths.stream().map(FileGlob::literal).toList());
    }

    /** The paths, each with its first date as {date} and a wildcard for its other numbers. */
    private static List<String> numbered(List<String> paths, String wildcard) {
        return paths.stream()
                .map(path -> withWildcards(path, wildcard))
                .distinct()
                .toList();
    }

    private static String withWildcards(String path, String wildcard) {
        String extension = SourceNames.extension(path);
        String rest = FileGlob.literal(path.substring(0, path.length() - extension.length()));
        String glob = VARYING.matcher(rest).replaceAll(match -> match.group(1) != null ? "{date}" : wildcard);
        int afterDate = glob.indexOf("{date}") + 1;
        return glob.substring(0, afterDate) + glob.substring(afterDate).replace("{date}", wildcard) + extension;
    }

    private static String wide(List<String> paths, String nameStart) {
        List<String> folders = SourceNames.commonFolders(paths).stream()
                .takeWhile(name -> !name.matches(".*[0-9]{2}.*"))
                .toList();
        String folder = folders.stream().map(name -> name + "/").collect(Collectors.joining());
        boolean deeper = paths.stream().anyMatch(path -> path.indexOf('/', folder.length()) >= 0);
        List<String> extensions =
                paths.stream().map(SourceNames::extension).distinct().sorted().toList();
        String extension = extensions.contains("")
                ? ""
                : extensions.size() == 1 ? extensions.get(0) : "{" + String.join(",", extensions) + "}";
        return FileGlob.literal(folder) + (deeper ? "**/" : "") + FileGlob.literal(nameStart) + "*" + extension;
    }

    private static boolean fit(List<String> texts, List<String> paths, Collection<String> others) {
        List<FileGlob> globs = texts.stream().map(FileGlob::of).toList();
        return paths.stream().allMatch(path -> globs.stream().anyMatch(glob -> glob.matches(path)))
                && others.stream()
                        .noneMatch(other -> globs.stream()
                                .anyMatch(glob -> other.endsWith("/")
                                        ? glob.mayMatchUnder(other, null, null)
                                        : glob.matches(other)));
    }
}
