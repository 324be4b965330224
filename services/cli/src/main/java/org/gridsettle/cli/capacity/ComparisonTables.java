package org.gridsettle.cli.capacity;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridsettle.market.capacity.CapacityClearing;
import org.gridsettle.market.input.CapacityRules.Method;
import org.gridsettle.market.result.Subscribed;
import org.gridsettle.reports.page.Display;
import org.gridsettle.reports.page.TextTable;

/** Prints a comparison with a column for each method. */
final class ComparisonTables {
    private static final int MOST_CONSUMERS = 20;
    private static final int DECIMALS = 2;

    private ComparisonTables() {}

    static void print(MethodComparison comparison, Currency currency, PrintWriter out) {
        out.println("Capacity from " + Instant.ofEpochSecond(comparison.period().fromSec()) + " to "
                + Instant.ofEpochSecond(comparison.period().toSec()) + ", in " + currency + " for the whole period");
        out.println();
        TextTable totals = table("", comparison);
        for (ComparedTotal figure : ComparedTotal.values()) {
            totals.row(cells(figure.heading(), comparison, figure::of));
        }
        totals.print(out);
        printConsumers("Price per MW", comparison, Subscribed::pricePerMw, out);
        printConsumers("Subscribed MW", comparison, Subscribed::subscribedMw, out);
        int consumers = consumers(comparison).size();
        if (consumers > MOST_CONSUMERS) {
            out.println("These are the first " + MOST_CONSUMERS + " of "
                    + Display.count(consumers, "consumer", "consumers") + "; --out writes them all.");
        }
        out.println();
    }

    private static void printConsumers(
            String heading, MethodComparison comparison, ToDoubleFunction<Subscribed> value, PrintWriter out) {
        List<Subscribed> consumers = consumers(comparison);
        TextTable table = table(heading, comparison);
        IntStream.range(0, Math.min(MOST_CONSUMERS, consumers.size())).forEach(m -> {
            Subscribed consumer = consumers.get(m);
            String name = consumer.position().account() + " at "
                    + consumer.position().bus() + (consumer.local() ? " (local)" : "");
            table.row(cells(
                    name,
                    comparison,
                    clearing -> value.applyAsDouble(clearing.subscribed().get(m))));
        });
        out.println();
        table.print(out);
    }

    /** Every method clears the same consumers in the same order. */
    private static List<Subscribed> consumers(MethodComparison comparison) {
        return comparison.byMethod().values().iterator().next().subscribed();
    }

    private static TextTable table(String heading, MethodComparison comparison) {
        Stream<String> methods = comparison.byMethod().entrySet().stream()
                .map(entry -> name(entry.getKey(), entry.getValue().method()));
        return new TextTable(Stream.concat(Stream.of(heading), methods).toArray(String[]::new));
    }

    private static String name(Method asked, Method used) {
        return (asked == used ? asked.name() : asked + " (as " + used + ")").toLowerCase(Locale.ROOT);
    }

    private static String[] cells(String name, MethodComparison comparison, ToDoubleFunction<CapacityClearing> value) {
        Stream<String> numbers = comparison.byMethod().values().stream()
                .map(clearing -> Display.number(value.applyAsDouble(clearing), DECIMALS));
        return Stream.concat(Stream.of(name), numbers).toArray(String[]::new);
    }
}
