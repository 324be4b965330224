package org.gridsettle.cli.replay;

import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumSet;
import java.util.UUID;
import org.gridsettle.cli.cluster.ClusterOptions;
import org.gridsettle.cli.cluster.Resources;
import org.gridsettle.cli.cluster.TopicResults;
import org.gridsettle.formats.Problems;
import org.gridsettle.formats.scenario.Scenario;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.pipeline.Pipeline;
import org.gridsettle.pipeline.broker.BrokerSpec;
import org.gridsettle.pipeline.broker.EmbeddedBroker;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.ClusterException;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.client.TopicReader;
import org.gridsettle.pipeline.client.TopicSetup;
import org.gridsettle.pipeline.stage.StageOptions;
import org.gridsettle.reports.results.ResultWriter;

/** Settles a scenario through the stream processors, on a broker of its own or on private topics of a cluster. */
record KafkaSettler(ClusterOptions options, Resources resources) implements Settler {
    private static final int MOST_METER_PARTITIONS = 8;

    @Override
    public void settle(Scenario scenario, Problems problems, ResultWriter results, ReplayProgress progress)
            throws Exception {
        Settings settings = scenario.settings();
        Path folder = resources.temporaryFolder();
        progress.stage("Starting Kafka");
        Cluster cluster = options.isExternal() ? borrowed() : embedded(folder);
        Layout layout = TopicSetup.ensure(
                cluster,
                new Layout(Math.min(MOST_METER_PARTITIONS, Runtime.getRuntime().availableProcessors()), 1));
        Pipeline pipeline = resources.open(() -> Pipeline.start(
                cluster, layout, EnumSet.allOf(Stage.class), folder.resolve("state"), StageOptions.REPLAY));

        progress.stage("Publishing");
        try (Publisher publisher = new Publisher(cluster)) {
            scenario.read(System.currentTimeMillis(), publisher.market(settings.market()), problems);
            publisher.flush();
        }

        progress.stage("Settling");
        // The market has no clock until now, so each interval is computed once, on all of its inputs.
        Instant closeAt = Instant.ofEpochSecond(settings.span().toSec() + settings.settleAfterSec());
        new Barrier(cluster, (records, intervals) -> {
                    pipeline.lastFailure().ifPresent(failure -> {
                        throw new ClusterException(failure);
                    });
                    if (intervals > 0) {
                        progress.remaining(intervals);
                    }
                })
                .await(settings.market(), closeAt);
        progress.settled();

        TopicReader reader = resources.open(() -> new TopicReader(cluster));
        new TopicResults(cluster, reader, settings).write(Period.ALWAYS, results, interval -> {});
    }

    private Cluster embedded(Path folder) throws Exception {
        int port = options.kafkaPort().isPresent() ? options.kafkaPort().getAsInt() : Ports.free();
        return options.at(resources
                .open(() -> EmbeddedBroker.start(BrokerSpec.single(folder.resolve("kafka"), port, Ports.free())))
                .bootstrapServers());
    }

    /** A what-if must never reach the topics, and so the ledger, of a pipeline that runs on the same cluster. */
    private Cluster borrowed() throws Exception {
        Cluster shared = options.existing();
        Cluster cluster = shared.withPrefix(
                shared.prefix() + "replay-" + UUID.randomUUID().toString().substring(0, 8) + ".");
        resources.open(() -> () -> TopicSetup.remove(cluster));
        return cluster;
    }
}
