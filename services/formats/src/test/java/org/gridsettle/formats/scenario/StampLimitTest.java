package org.gridsettle.formats.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.gridsettle.formats.Collected;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.ReactiveNeed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests' clock stands at 2027-01-15T08:00:00Z. */
class StampLimitTest {
    private static final String A_DAY = " is more than a day in the future, and would outrank later corrections";

    private final SmallScenario scenario;

    StampLimitTest(@TempDir Path folder) {
        scenario = SmallScenario.in(folder);
    }

    @Test
    void aStampMayLieOneDayAheadAndNoMore() {
        Collected read =
                withStamps("2027-01-16T08:00:00Z", "2027-01-16T08:00:01Z").read();

        assertThat(read.versionsOf(Bid.class)).hasSize(1);
        assertThat(read.runs).hasSize(1);
        assertThat(read.rejections)
                .containsExactly(
                        "bids.csv 3: issued_at 2027-01-16T08:00:01Z" + A_DAY,
                        "readings/a.csv 3: issued_at 2027-01-16T08:00:01Z" + A_DAY);
    }

    @Test
    void aWhatIfInTheFutureMayBeStampedUntilAYearAfterItsEnd() {
        Collected read = inTheFuture().read();

        assertThat(read.versionsOf(Bid.class)).hasSize(1);
        assertThat(read.rejections)
                .hasSize(2)
                .allMatch(row ->
                        row.contains(" 3: issued_at 2062-01-01T00:00:00Z is more than a year after the market's 'to'"));
    }

    @Test
    void publishingAllowsOneDayWhateverTheMarketsEnd() {
        Scenario future = Scenario.open(inTheFuture().folder(), Map.of());
        Collected whole = new Collected();
        Collected single = new Collected();

        future.readAsUpdate(SmallScenario.NOW_MS, whole, whole);
        new ScenarioFiles(future.settings(), FileFlags.none(), SmallScenario.NOW_MS, single, single)
                .read(List.of(
                        scenario.folder().resolve("bids.csv"), scenario.folder().resolve("readings")));

        assertThat(whole.rejections)
                .hasSize(4)
                .allMatch(row -> row.endsWith(A_DAY))
                .isEqualTo(single.rejections);
    }

    @Test
    void aRejectedRowStillTakesTheFirstOfARepeatedHour() {
        String hour = "2025-10-26 02:00,2025-10-26 03:00,";
        Collected read = scenario.with(
                        "reactive-needs.csv", "from,to,mvar,issued_at\n" + hour + "1,2062-01-01\n" + hour + "2,\n")
                .read();

        assertThat(read.versionsOf(ReactiveNeed.class))
                .extracting(version ->
                        Instant.ofEpochSecond(version.period().fromSec()).toString())
                .containsExactly("2025-10-26T01:00:00Z");
    }

    private SmallScenario inTheFuture() {
        return withStamps("2031-10-26T00:00:00Z", "2062-01-01T00:00:00Z")
                .with("market.yaml", SmallScenario.MARKET.replace("2025", "2030"));
    }

    private SmallScenario withStamps(String first, String second) {
        String reading = "m,2025-10-26T00:00:00Z,15,1,";
        return scenario.with("bids.csv", "account,bus,mw,issued_at\nD,2,1," + first + "\nD,2,2," + second + "\n")
                .with(
                        "readings/a.csv",
                        "meter,start,minutes,kwh,issued_at\n" + reading + first + "\n" + reading + second + "\n");
    }
}
