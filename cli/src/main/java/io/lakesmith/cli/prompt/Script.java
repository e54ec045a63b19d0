package io.lakesmith.cli.prompt;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.Sql;
import io.lakesmith.spec.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cuts text into statements as it arrives, and keeps only what is not a whole one yet. A command also ends with its line. */
final class Script {
    private String rest = "";
    private Location place;

    /** @param name what messages call the text */
    Script(String name) {
        place = new Location(name, 1);
    }

    /** Whether nothing of these lines waits for more. */
    static boolean isWhole(String lines) {
        Script script = new Script("");
        script.add(lines + "\n");
        return script.unclosed().isEmpty() && script.last().isEmpty();
    }

    /** The statements that are whole with this text. */
    List<Sql> add(String text) {
        rest += text;
        List<Sql> whole = new ArrayList<>();
        boolean again = text.contains(";") || text.contains("\n");
        while (again) {
            again = takeWhole(whole);
        }
        return whole;
    }

    /** Returns whether a command ended before its statement did, so that the rest must be cut anew. */
    private boolean takeWhole(List<Sql> whole) {
        int taken = 0;
        boolean early = false;
        for (SqlText.Statement statement : new SqlText(rest).statements()) {
            int lineEnd = rest.indexOf('\n', statement.start());
            String firstLine = statement.text().lines().findFirst().orElse("").replaceFirst("--.*", "");
            early = lineEnd >= 0
                    && lineEnd < statement.next()
                    && OwnCommand.of(firstLine.strip()).isPresent();
            if (early || statement.ended()) {
                Location start = after(taken, statement.start());
                if (!statement.text().isEmpty()) {
                    whole.add(new Sql(early ? firstLine.strip() : statement.text(), start));
                }
                int next = early ? lineEnd : statement.next();
                place = after(taken, next);
                taken = next;
            }
            if (early) {
                break;
            }
        }
        rest = rest.substring(taken);
        return early;
    }

    /** What is left when the text has ended, which needs no semicolon. */
    Optional<Sql> last() {
        SqlText.Statement last = new SqlText(rest).statements().get(0);
        return last.text().isEmpty() ? Optional.empty() : Optional.of(new Sql(last.text(), after(0, last.start())));
    }

    /** The mistake, if the text has ended within a quote or a comment. */
    Optional<LakesmithException> unclosed() {
        return new SqlText(rest)
                .unclosed().stream()
                        .mapToObj(start -> after(0, start)
                                .mistake((rest.startsWith("/*", start) ? "A comment" : "A quote")
                                        + " opens here and is never closed, so nothing from this statement on was run."
                                        + " Close it."))
                        .findFirst();
    }

    /** The place of an offset in the rest, where {@code from} is at the present place. */
    private Location after(int from, int offset) {
        return place.down((int)
                rest.substring(from, offset).chars().filter(c -> c == '\n').count());
    }
}
