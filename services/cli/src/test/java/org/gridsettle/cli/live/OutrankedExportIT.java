package org.gridsettle.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.cli.fixtures.TestKafka;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.cli.replay.Replays;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.TopicSetup;
import org.gridsettle.schemas.OutrankedEvent;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stamps that lose, as {@code publish} and {@code export} show them. No stage runs, so the topics hold only what is sent here. */
class OutrankedExportIT {
    private static final Instant HOUR = Instant.parse("2026-01-15T00:00:00Z");

    @Test
    void publishRejectsAStampFarAheadAndExportListsWhatLostToOne(@TempDir Path scenario, @TempDir Path out)
            throws IOException {
        Cluster cluster = TestKafka.newCluster();
        TopicSetup.ensure(cluster, new Layout(1, 1));
        Files.writeString(
                Replays.threeNodeIn(scenario).resolve("bids.csv"), "account,bus,mw,issued_at\nD3,3,1,2162-01-15\n");
        assertThat(Run.against(cluster, "publish", scenario, "--market", "m")
                        .exits(ExitCode.ROWS_REJECTED)
                        .err())
                .contains("bids.csv line 2: issued_at 2162-01-15T00:00:00Z is more than a day in the future");
        assertThat(export(cluster, out).err()).doesNotContain("outranked");
        assertThat(Files.readAllLines(out.resolve("outranked.csv")))
                .containsExactly("topic,key,from,to,issued_at,outranked_by,source,line");

        try (Publisher publisher = new Publisher(cluster)) {
            send(publisher, "m", "offers", "=u", null, "old.csv", 2);
            send(publisher, "m", "offers", "=u", null, "offers.csv", 3);
            send(publisher, "m", "meter-readings", "m1", HOUR, "", 0);
            send(publisher, "m", "bids", "repaired", null, "bids.csv", 2);
            publisher.send(Topics.OUTRANKED, "m/bids/repaired", null);
            send(publisher, "m2", "offers", "u", null, "offers.csv", 2);
            publisher.flush();
        }

        assertThat(export(cluster, out).err())
                .contains("warning: 2 inputs lost to a later issued_at; see outranked.csv");
        assertThat(Files.readAllLines(out.resolve("outranked.csv")).stream().skip(1))
                .containsExactly(
                        "meter-readings,m1,2026-01-15T00:00:00Z,,2026-01-15T00:00:00.250Z,2062-01-01T00:00:00Z,,",
                        "offers,'=u,,,2026-01-15T00:00:00.250Z,2062-01-01T00:00:00Z,offers.csv,3");
    }

    private static Run export(Cluster cluster, Path out) {
        return Run.against(cluster, "export", "--market", "m", "--out", out).exits(ExitCode.DONE);
    }

    private static void send(
            Publisher publisher,
            String market,
            String topic,
            String key,
            @Nullable Instant from,
            String source,
            long line) {
        OutrankedEvent event = new OutrankedEvent(
                market,
                topic,
                key,
                from,
                null,
                HOUR.plusMillis(250),
                Instant.parse("2062-01-01T00:00:00Z"),
                source,
                line);
        publisher.send(
                Topics.OUTRANKED,
                market + "/" + topic + "/" + key,
                Topics.OUTRANKED.serde().encode(event));
    }
}
