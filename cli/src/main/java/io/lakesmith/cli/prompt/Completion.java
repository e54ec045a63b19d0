package io.lakesmith.cli.prompt;

import io.lakesmith.cli.text.TerminalText;
import io.lakesmith.graph.Relation;
import io.lakesmith.runtime.sql.ReadableTables;
import io.lakesmith.spec.SqlText;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Offers the tables, columns and keywords that can stand at the cursor. JLine picks those that fit what is typed. */
final class Completion implements Completer {
    private static final List<String> FIRST_WORDS = List.of("select", "with", "describe", "table", "values");
    private static final List<String> KEYWORDS =
            List.of(("all and anti as asc avg between by case cast coalesce count cross"
                            + " current_date date date_trunc desc distinct else end except exists explode false filter from full"
                            + " group having ilike in inner intersect interval is join lateral left like limit max min not null"
                            + " nulls offset on or order outer over partition right rlike round row_number select semi sum then"
                            + " timestamp true try_cast union using values when where window with")
                    .split(" "));
    private static final Pattern BEFORE_TABLE = Pattern.compile("(?is)(.*\\b(from|join|table)|desc(ribe)?)");

    private final Source source;
    private @Nullable ReadableTables tables;
    private List<Relation> names = List.of();

    interface Source {
        ReadableTables read() throws IOException;
    }

    Completion(Source source) {
        this.source = source;
        refresh();
    }

    /** While the pipeline or the lake cannot be read, the names from before stay. */
    private void refresh() {
        try {
            ReadableTables now = source.read();
            names = now.all();
            tables = now;
        } catch (IOException | RuntimeException e) {
            LoggerFactory.getLogger(Completion.class).info("No names could be read", e);
        }
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        for (String word : words(line)) {
            // No space follows, as a comma, a bracket or a semicolon is as likely.
            candidates.add(new Candidate(word, word, null, null, null, null, false));
        }
    }

    List<String> words(ParsedLine line) {
        String word = line.word();
        int start = line.cursor() - word.length();
        SqlText earlier = new SqlText(line.line().substring(0, start));
        if (earlier.unclosed().isPresent()) {
            return List.of();
        }
        List<SqlText.Statement> statements = earlier.statements();
        String before = statements.get(statements.size() - 1).text();
        if (before.isEmpty()) {
            return Stream.concat(
                            inCaseOf(word, FIRST_WORDS),
                            Stream.of(OwnCommand.values()).map(OwnCommand::toString))
                    .toList();
        }
        refresh();
        Stream<String> tableNames = names.stream().map(ReadableTables::inSql);
        if (BEFORE_TABLE.matcher(before).matches()) {
            return tableNames.toList();
        }
        String statement =
                new SqlText(line.line()).statements().get(statements.size() - 1).text();
        String qualifier = word.substring(0, word.lastIndexOf('.') + 1);
        Stream<String> columns = tablesIn(statement, qualifier).stream()
                .flatMap(this::columnsOf)
                .filter(column -> column.codePoints().noneMatch(TerminalText::steers))
                .map(column -> qualifier + ReadableTables.quoted(column));
        return Stream.of(columns, tableNames, inCaseOf(word, KEYWORDS))
                .flatMap(words -> words)
                .filter(offered -> offered.regionMatches(true, 0, word, 0, word.length()))
                .distinct()
                .toList();
    }

    /** The tables that a column may be of. Until the statement names one, that is any of the pipeline's own. */
    private List<Relation> tablesIn(String statement, String qualifier) {
        List<Relation> named =
                names.stream().filter(table -> holds(statement, table, "")).toList();
        if (qualifier.isEmpty()) {
            return named.isEmpty()
                    ? names.stream().filter(Relation.OfTable.class::isInstance).toList()
                    : named;
        }
        String alias = qualifier.substring(0, qualifier.length() - 1);
        return named.stream()
                .filter(table -> ("." + ReadableTables.inSql(table))
                                .toLowerCase(Locale.ROOT)
                                .endsWith("." + alias.toLowerCase(Locale.ROOT))
                        || holds(statement, table, "\\s+(as\\s+)?" + Pattern.quote(alias)))
                .toList();
    }

    private static boolean holds(String statement, Relation table, String followedBy) {
        return Pattern.compile("(?i)(?<![\\w.])" + Pattern.quote(ReadableTables.inSql(table)) + followedBy + "\\b")
                .matcher(statement)
                .find();
    }

    private Stream<String> columnsOf(Relation table) {
        try {
            return tables == null ? Stream.empty() : tables.columns(table).stream();
        } catch (RuntimeException toldToTheQuery) {
            return Stream.empty();
        }
    }

    private static Stream<String> inCaseOf(String typed, List<String> keywords) {
        boolean lower = !typed.equals(typed.toUpperCase(Locale.ROOT));
        return keywords.stream().map(keyword -> lower ? keyword : keyword.toUpperCase(Locale.ROOT));
    }
}
