package org.gridsettle.reports.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridsettle.formats.text.CsvOutput;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.planning.central.CentralPlan;
import org.gridsettle.planning.market.MarketPlan;
import org.gridsettle.planning.market.Profit;
import org.gridsettle.planning.market.Signal;
import org.gridsettle.planning.security.InfeasibleStudyException;
import org.gridsettle.planning.study.Plan;
import org.gridsettle.planning.study.Study;
import org.gridsettle.planning.study.Subperiod;

/** Writes a study's result files. Those of an earlier run are removed, so that none can be taken for this run's. */
public final class StudyResults {
    private static final String BUILDS = "builds.csv";
    private static final String CENTRAL_BUILDS = "central-builds.csv";
    private static final String SIGNALS = "signals.csv";
    private static final String PRICES = "prices.csv";
    private static final String PROFITS = "profits.csv";
    private static final String SUMMARY = "summary.json";
    private static final String REPORT = "report.html";

    private final Path folder;

    public StudyResults(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        for (String name : List.of(BUILDS, CENTRAL_BUILDS, SIGNALS, PRICES, PROFITS, SUMMARY, REPORT)) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }

    public Path report() {
        return folder.resolve(REPORT);
    }

    public void write(StudyFindings findings) throws IOException {
        MarketPlan market = findings.market();
        writeBuilds(BUILDS, market.study(), market.result().plan());
        CentralPlan central = findings.central();
        if (central != null) {
            writeBuilds(CENTRAL_BUILDS, market.study(), central.plan());
        }
        writeSignals(findings);
        writePrices(market);
        writeProfits(findings);
        StudySummary.write(StudySummary.of(findings), folder.resolve(SUMMARY));
        StudyReport.of(findings).write(report());
    }

    public void writeInfeasible(InfeasibleStudyException failure) throws IOException {
        StudySummary.write(StudySummary.of(failure), folder.resolve(SUMMARY));
    }

    private void writeBuilds(String name, Study study, Plan plan) throws IOException {
        try (CsvOutput out = CsvOutput.create(folder.resolve(name), "name", "year")) {
            for (int c : plan.standing(study.stages() - 1)) {
                out.text(study.candidates().get(c).name())
                        .integer(plan.year(study, c).orElseThrow())
                        .endRow();
            }
        }
    }

    private void writeSignals(StudyFindings findings) throws IOException {
        try (CsvOutput out =
                CsvOutput.create(folder.resolve(SIGNALS), "name", "year", "owner", "signal", "make_whole")) {
            for (Signal signal : findings.market().result().signals()) {
                if (findings.money(signal.amount()).signum() != 0) {
                    out.text(signal.candidate().name())
                            .integer(signal.year())
                            .text(signal.candidate().owner());
                    out.decimal(findings.money(signal.amount()))
                            .decimal(findings.money(signal.makeWhole()))
                            .endRow();
                }
            }
        }
    }

    private void writePrices(MarketPlan market) throws IOException {
        Study study = market.study();
        List<Bus> buses = study.grid().buses();
        List<Integer> byNumber = IntStream.range(0, buses.size())
                .boxed()
                .sorted(Comparator.comparingInt(bus -> buses.get(bus).number()))
                .toList();
        try (CsvOutput out = CsvOutput.create(folder.resolve(PRICES), "year", "subperiod", "bus", "price")) {
            for (int stage = 0; stage < study.stages(); stage++) {
                Iterator<double[]> cleared =
                        market.result().years().get(stage).pricesPerMwh().iterator();
                for (Subperiod subperiod : study.subperiods(stage)) {
                    double[] prices = cleared.next();
                    for (int bus : byNumber) {
                        out.integer(subperiod.year())
                                .text(subperiod.name())
                                .integer(buses.get(bus).number())
                                .number(prices[bus])
                                .endRow();
                    }
                }
            }
        }
    }

    private void writeProfits(StudyFindings findings) throws IOException {
        List<Profit> byOwner = findings.market().result().profits().stream()
                .sorted(Comparator.comparing(profit -> profit.candidate().owner()))
                .toList();
        try (CsvOutput out = CsvOutput.create(
                folder.resolve(PROFITS),
                "owner",
                "name",
                "revenue",
                "operating_cost",
                "investment",
                "signals",
                "profit")) {
            for (Profit profit : byOwner) {
                out.text(profit.candidate().owner()).text(profit.candidate().name());
                for (double amount : new double[] {
                    profit.revenue(), profit.operatingCost(), profit.investment(), profit.signals(), profit.net()
                }) {
                    out.decimal(findings.money(amount));
                }
                out.endRow();
            }
        }
    }
}
