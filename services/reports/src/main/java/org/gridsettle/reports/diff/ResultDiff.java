package org.gridsettle.reports.diff;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.text.CsvOutput;
import org.gridsettle.reports.page.TextTable;
import org.gridsettle.reports.results.ResultFile;
import org.gridsettle.reports.results.ResultFiles;
import org.jspecify.annotations.Nullable;

/** What differs between two result folders: rows by file, money by charge and account, and prices by bus. */
public final class ResultDiff {
    private static final String SETTLEMENT = ResultFiles.SETTLEMENT.fileName();
    private static final String PRICES = ResultFiles.PRICES.fileName();
    private static final int PRICE_PLACES = 4;
    private static final SortedMap<String, List<String>> KEYS = new TreeMap<>(ResultFiles.all().stream()
            .filter(table -> !table.keyColumns().isEmpty())
            .collect(Collectors.toMap(ResultFile::fileName, ResultFile::keyColumns)));

    private static final class Counts {
        long changed;
        long removed;
        long added;
    }

    private final @Nullable CsvOutput amounts;
    private final TextTable files = new TextTable("File", "Rows changed", "Only before", "Only after");
    private final Map<String, Change> paidByCharge = new TreeMap<>();
    private final Map<String, Change> netByAccount = new TreeMap<>();
    private final Map<String, Change> priceSums = new LinkedHashMap<>();
    private final Map<String, Integer> priceCounts = new HashMap<>();
    private int moneyPlaces;

    private ResultDiff(@Nullable CsvOutput amounts) {
        this.amounts = amounts;
    }

    /** Compares the folders, and writes every amount that differs to {@code amountsFile} if one is given. */
    public static ResultDiff of(Path before, Path after, @Nullable Path amountsFile) throws IOException {
        for (Path folder : List.of(before, after)) {
            if (!Files.isRegularFile(folder.resolve(SETTLEMENT))) {
                throw new UnusableInputException(folder
                        + (Files.exists(folder)
                                ? " is not a result folder: it has no " + SETTLEMENT
                                : " does not exist"));
            }
            for (String name : KEYS.keySet()) {
                if (amountsFile != null
                        && Files.exists(amountsFile)
                        && Files.exists(folder.resolve(name))
                        && Files.isSameFile(amountsFile, folder.resolve(name))) {
                    throw new UnusableInputException(amountsFile + " is one of the files to compare");
                }
            }
        }
        try (CsvOutput amounts = amountsFile == null
                ? null
                : CsvOutput.create(amountsFile, "start", "account", "charge", "before", "after", "change")) {
            ResultDiff diff = new ResultDiff(amounts);
            for (Map.Entry<String, List<String>> file : KEYS.entrySet()) {
                try (ResultRows olds = new ResultRows(before.resolve(file.getKey()), file.getValue());
                        ResultRows news = new ResultRows(after.resolve(file.getKey()), file.getValue())) {
                    diff.compare(file.getKey(), olds, news);
                }
            }
            return diff;
        }
    }

    /** Prints up to {@code mostRows} accounts and as many buses. */
    public void print(PrintWriter out, int mostRows) {
        if (files.isEmpty()) {
            out.println("The results are the same.");
            return;
        }
        files.print(out);
        Map<String, Change> meanPrices = new LinkedHashMap<>();
        priceSums.forEach((bus, sums) -> {
            BigDecimal count = BigDecimal.valueOf(priceCounts.getOrDefault(bus, 1));
            meanPrices.put(
                    bus,
                    new Change(
                            sums.before().divide(count, PRICE_PLACES, RoundingMode.HALF_EVEN),
                            sums.after().divide(count, PRICE_PLACES, RoundingMode.HALF_EVEN)));
        });
        print(out, "Paid to accounts", "Charge", paidByCharge, moneyPlaces, Integer.MAX_VALUE);
        print(out, "Net amounts", "Account", netByAccount, moneyPlaces, mostRows);
        print(out, "Mean prices", "Bus", meanPrices, PRICE_PLACES, mostRows);
    }

    private void compare(String file, ResultRows olds, ResultRows news) throws IOException {
        Counts counts = new Counts();
        while (olds.nextTime() != null || news.nextTime() != null) {
            String time = Stream.of(olds.nextTime(), news.nextTime())
                    .filter(Objects::nonNull)
                    .min(Comparator.naturalOrder())
                    .orElseThrow();
            Map<List<String>, ResultRows.Row> before = olds.take(time);
            Map<List<String>, ResultRows.Row> after = news.take(time);
            Set<List<String>> keys = new LinkedHashSet<>(before.keySet());
            keys.addAll(after.keySet());

            for (List<String> key : file.equals(SETTLEMENT) ? sorted(keys) : keys) {
                ResultRows.Row old = before.get(key);
                ResultRows.Row now = after.get(key);
                counts.added += old == null ? 1 : 0;
                counts.removed += now == null ? 1 : 0;
                counts.changed += old != null
                                && now != null
                                && !old.cells().getFields().equals(now.cells().getFields())
                        ? 1
                        : 0;
                if (file.equals(SETTLEMENT)) {
                    addAmount(key, new Change(amount(old), amount(now)));
                } else if (file.equals(PRICES) && old != null && now != null) {
                    priceSums.merge(key.get(1), new Change(old.number("price"), now.number("price")), Change::plus);
                    priceCounts.merge(key.get(1), 1, Integer::sum);
                }
            }
        }
        if (counts.changed + counts.removed + counts.added > 0) {
            files.row(file, Long.toString(counts.changed), Long.toString(counts.removed), Long.toString(counts.added));
        }
    }

    private void addAmount(List<String> key, Change change) throws IOException {
        int places = change.difference().scale();
        moneyPlaces = Math.max(moneyPlaces, places);
        netByAccount.merge(key.get(1), change, Change::plus);
        paidByCharge.merge(
                key.get(2),
                new Change(change.before().max(BigDecimal.ZERO), change.after().max(BigDecimal.ZERO)),
                Change::plus);
        if (amounts != null && change.difference().signum() != 0) {
            amounts.text(key.get(0)).text(CsvOutput.unguarded(key.get(1))).text(key.get(2));
            amounts.decimal(change.before().setScale(places))
                    .decimal(change.after().setScale(places))
                    .decimal(change.difference())
                    .endRow();
        }
    }

    private static List<List<String>> sorted(Set<List<String>> keys) {
        return keys.stream()
                .sorted(Comparator.comparing((List<String> key) -> key.get(1)).thenComparing(key -> key.get(2)))
                .toList();
    }

    private static BigDecimal amount(ResultRows.@Nullable Row row) {
        return row == null ? BigDecimal.ZERO : row.number("amount");
    }

    private static void print(
            PrintWriter out, String title, String heading, Map<String, Change> changes, int places, int mostRows) {
        List<Map.Entry<String, Change>> largest = Change.largest(changes);
        if (!largest.isEmpty()) {
            out.println();
            out.println(title
                    + (largest.size() > mostRows
                            ? " (the " + mostRows + " largest of " + largest.size() + " changes)"
                            : ""));
            TextTable table = new TextTable(heading, "Before", "After", "Change");
            largest.stream()
                    .limit(mostRows)
                    .forEach(entry -> table.row(entry.getValue().cells(entry.getKey(), places)));
            table.print(out);
        }
    }
}
