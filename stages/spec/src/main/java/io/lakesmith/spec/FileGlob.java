package io.lakesmith.spec;

import java.io.Serializable;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A pattern for paths under the raw root, with {@code /} between folders. Neither the JDK's nor Hadoop's globs can
 * capture a {@code {date}} or tell which folders need no listing.
 */
public final class FileGlob implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String glob;
    private final Pattern path;
    private final @Nullable Pattern datedFolder;

    private FileGlob(String glob) {
        GlobTranslation translation = new GlobTranslation(glob);
        this.glob = glob;
        this.path = translation.path();
        this.datedFolder = translation.datedFolder();
    }

    /** @throws IllegalArgumentException with a message for the user, if the glob is malformed or leaves the raw root */
    public static FileGlob of(String glob) {
        String relative = composed(glob).replaceFirst("^(\\./)+", "");
        if (relative.isBlank()) {
            throw new IllegalArgumentException("the glob is empty. Use \"**\" for every file under the raw root.");
        }
        if (relative.startsWith("/")
                || relative.contains("://")
                || List.of(relative.split("/")).contains("..")) {
            throw new IllegalArgumentException("\"" + glob + "\" is not a path under the raw root. "
                    + "Name the folder in raw, and give files relative to it.");
        }
        return new FileGlob(relative.endsWith("/") ? relative + "**" : relative);
    }

    /** The glob that matches just this path. */
    public static String literal(String relativePath) {
        return relativePath.replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0");
    }

    public boolean matches(String relativePath) {
        String candidate = composed(relativePath);
        return candidate.equals(glob)
                || (hasDate()
                        ? dateOf(candidate).isPresent() || matchesUndated(candidate)
                        : path.matcher(candidate).matches());
    }

    public boolean hasDate() {
        return path.matcher("").groupCount() > 0;
    }

    /** The date that {@code {date}} stands for. Where it occurs more than once, it is the same date each time. */
    public Optional<LocalDate> dateOf(String relativePath) {
        Matcher match = path.matcher(composed(relativePath));
        return match.matches() ? date(match) : Optional.empty();
    }

    /**
     * False only if no file under the folder can match with a date in the inclusive range.
     *
     * @param relativeFolder empty for the raw root
     */
    public boolean mayMatchUnder(String relativeFolder, @Nullable LocalDate from, @Nullable LocalDate to) {
        String prefix = composed(relativeFolder.endsWith("/") ? relativeFolder : relativeFolder + "/");
        if (prefix.equals("/") || glob.startsWith(prefix)) {
            return true;
        }
        Matcher match = path.matcher(prefix);
        if (!match.matches() && !match.hitEnd()) {
            return false;
        }
        Matcher dated = datedFolder == null ? null : datedFolder.matcher(prefix);
        return dated == null
                || !dated.lookingAt()
                || date(dated)
                        .filter(date -> (from == null || !date.isBefore(from)) && (to == null || !date.isAfter(to)))
                        .isPresent();
    }

    /** Whether the path matches through an alternative that has no {@code {date}}. */
    private boolean matchesUndated(String candidate) {
        Matcher match = path.matcher(candidate);
        return match.matches() && captured(match).isEmpty();
    }

    private static List<String> captured(Matcher match) {
        return IntStream.rangeClosed(1, match.groupCount())
                .mapToObj(match::group)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private static Optional<LocalDate> date(Matcher match) {
        List<String> dates = captured(match);
        try {
            return dates.size() == 1 ? Optional.of(LocalDate.parse(dates.get(0))) : Optional.empty();
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** macOS stores accents apart from their letters, and editors do not. */
    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    @Override
    public String toString() {
        return glob;
    }
}
