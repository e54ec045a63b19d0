package io.lakesmith.cli.tune;

import static io.lakesmith.cli.report.page.Html.tag;

import io.lakesmith.cli.report.page.Chart;
import io.lakesmith.cli.report.page.Grid;
import io.lakesmith.cli.report.page.Html;
import io.lakesmith.cli.report.page.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The findings as a page with charts. */
final class TunePage {
    private TunePage() {}

    static Page of(Findings findings) {
        List<Findings.Measured> layouts = findings.candidates();
        List<String> queries = Figures.queries(findings);
        return new Page("Tuning " + findings.table(), List.of(tag("p", Figures.scope(findings))))
                .section("Recommendation", List.of(recommendation(findings)))
                .section(
                        "Layouts",
                        List.of(
                                Page.wideCard(
                                        tag("h3", "Seconds for all queries"),
                                        timeChart(layouts, Findings.Measured::seconds),
                                        grid(layouts.stream().map(Figures::of).toList())),
                                Page.card(
                                        tag("h3", "Seconds to write"),
                                        chart(
                                                layouts,
                                                List.of(series("seconds", layouts, Findings.Measured::writeSeconds)))),
                                Page.card(
                                        tag("h3", "Megabytes"),
                                        chart(
                                                layouts,
                                                List.of(
                                                        series("stored", layouts, layout -> layout.sizeBytes() / 1e6),
                                                        series("read", layouts, layout -> layout.bytesRead() / 1e6))))))
                .section(
                        "Queries",
                        IntStream.range(0, queries.size())
                                .mapToObj(index -> query(queries.get(index), index, layouts))
                                .toList());
    }

    private static Html recommendation(Findings findings) {
        Recommendation advice = findings.recommendation();
        return Page.wideCard(
                tag("h3", advice.instruction(findings.table())),
                advice.yaml() == null || advice.yaml().isEmpty() ? null : tag("pre", advice.yaml()),
                tag("p", advice.reason()),
                Figures.remarks(findings).stream()
                        .map(remark -> tag("p.note", remark))
                        .toList());
    }

    private static Html query(String name, int index, List<Findings.Measured> layouts) {
        return Page.wideCard(
                tag("h3", name),
                timeChart(layouts, layout -> layout.queries().get(index).seconds()),
                grid(layouts.stream()
                        .map(layout -> {
                            Findings.QueryCost cost = layout.queries().get(index);
                            return Figures.reading(layout.name(), cost.seconds(), cost.bytesRead(), cost.filesRead());
                        })
                        .toList()));
    }

    private static Html timeChart(List<Findings.Measured> layouts, Function<Findings.Measured, Times> times) {
        return chart(
                layouts,
                List.of(
                        series("minimum", layouts, layout -> times.apply(layout).min()),
                        series("median", layouts, layout -> times.apply(layout).median()),
                        series("maximum", layouts, layout -> times.apply(layout).max())));
    }

    private static Html chart(List<Findings.Measured> layouts, List<Chart.Series> series) {
        return Chart.bars(
                        "layout", layouts.stream().map(Findings.Measured::name).toList(), series)
                .html();
    }

    private static Chart.Series series(
            String name, List<Findings.Measured> layouts, ToDoubleFunction<Findings.Measured> value) {
        List<@Nullable Double> values = new ArrayList<>();
        layouts.forEach(layout -> values.add(value.applyAsDouble(layout)));
        return new Chart.Series(name, values);
    }

    private static Html grid(List<List<String>> rows) {
        List<String> titles = Figures.LAYOUT_TITLES;
        Grid grid = new Grid()
                .text(titles.get(0))
                .numbers(titles.subList(1, rows.get(0).size()).toArray(String[]::new));
        rows.forEach(row -> grid.row(row.toArray()));
        return grid.html();
    }
}
