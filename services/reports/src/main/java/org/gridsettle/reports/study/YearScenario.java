package org.gridsettle.reports.study;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.gridsettle.formats.scenario.ScenarioWriter;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;
import org.gridsettle.planning.study.Future;
import org.gridsettle.planning.study.Study;
import org.gridsettle.planning.study.Subperiod;

/** Writes one year of the market's plan as a scenario, with an hour for each subperiod in order of name. */
public final class YearScenario {
    private static final long START_SEC = Instant.parse("2000-01-01T00:00:00Z").getEpochSecond();
    private static final int HOUR_SEC = 3_600;

    private YearScenario() {}

    public static void write(StudyFindings findings, int year, Path folder) throws IOException {
        Study study = findings.market().study();
        int stage = study.years().indexOf(year);
        var future = new Future(study, findings.market().result().plan().standing(stage), stage);
        List<Subperiod> subperiods = study.subperiods(stage);
        Settings settings = Settings.withDefaults(
                "plan-year-" + year, findings.currency(), ZoneId.of("UTC"), HOUR_SEC, hours(0, subperiods.size()));
        try (ScenarioWriter writer = ScenarioWriter.unstamped(folder)) {
            Stream.of(List.of(settings, new Topology(future.grid())), future.unitOffers(), future.flowgates())
                    .flatMap(List::stream)
                    .forEach(input -> writer.version(Version.of(input, Period.ALWAYS, 0)));
            for (int s = 0; s < subperiods.size(); s++) {
                Period hour = hours(s, s + 1);
                future.negativeLoads(subperiods.get(s)).forEach(offer -> writer.version(Version.of(offer, hour, 0)));
                future.bids(subperiods.get(s)).forEach(bid -> writer.version(Version.of(bid, hour, 0)));
            }
        }
    }

    private static Period hours(long from, long to) {
        return new Period(START_SEC + from * HOUR_SEC, START_SEC + to * HOUR_SEC);
    }
}
