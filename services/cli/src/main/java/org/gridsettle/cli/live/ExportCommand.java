package org.gridsettle.cli.live;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.gridsettle.cli.cluster.ClusterOptions;
import org.gridsettle.cli.cluster.MarketOption;
import org.gridsettle.cli.cluster.TopicResults;
import org.gridsettle.cli.cluster.WaitOption;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.cli.replay.ReplayCommand;
import org.gridsettle.market.input.Origin;
import org.gridsettle.market.input.Settings;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.MarketInputs;
import org.gridsettle.pipeline.client.TopicReader;
import org.gridsettle.pipeline.wire.Times;
import org.gridsettle.reports.page.Display;
import org.gridsettle.reports.results.OutrankedInput;
import org.gridsettle.reports.results.ResultFiles;
import org.gridsettle.reports.results.ResultWriter;
import org.gridsettle.schemas.OutrankedEvent;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gridsettle export}. */
@Command(name = "export", description = "Write a running market's result files and ledger.")
public final class ExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private MarketOption market;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    private Path out;

    @Option(names = "--wait", description = "First wait until everything published is settled.")
    private boolean waits;

    @Option(names = "--from", paramLabel = "TIME", description = "The first interval, as 2026-01-15T00:00:00Z.")
    private @Nullable Instant from;

    @Option(names = "--to", paramLabel = "TIME", description = "The end of the last interval.")
    private @Nullable Instant to;

    @Mixin
    private WaitOption wait;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() throws IOException {
        String id = market.id();
        Cluster cluster = clusterOptions.running();
        if (waits) {
            wait.barrier(cluster).await(id);
        }
        try (TopicReader reader = new TopicReader(cluster)) {
            Settings settings = MarketOption.settingsOf(id, new MarketInputs(cluster, reader, id));
            reader.requireWhole(TopicResults.TOPICS, id);
            try (ResultWriter results = new ResultWriter(out, settings)) {
                results.ledger(List.of());
                new TopicResults(cluster, reader, settings)
                        .write(Times.period(from, to), results, interval -> results.ledger(interval.entries()));
                List<OutrankedInput> outranked = outranked(cluster, reader, id);
                results.append(ResultFiles.OUTRANKED, outranked);
                // What the pipeline has refused or failed on is in the files: the export itself is done.
                ReplayCommand.conclude(results.finish(), out, spec);
                if (!outranked.isEmpty()) {
                    spec.commandLine()
                            .getErr()
                            .println("warning: " + Display.count(outranked.size(), "input", "inputs")
                                    + " lost to a later issued_at; see outranked.csv");
                }
                return ExitCode.DONE;
            }
        }
    }

    /** The latest event of each key, by topic and key. A null value takes its key off the list. */
    private static List<OutrankedInput> outranked(Cluster cluster, TopicReader reader, String market) {
        Map<String, OutrankedInput> latest = new HashMap<>();
        reader.readMarket(Topics.OUTRANKED, market, record -> {
            byte[] value = record.value();
            if (value == null) {
                latest.remove(record.keyText());
            } else {
                latest.put(
                        record.keyText(),
                        rowOf(cluster.serdes().of(Topics.OUTRANKED).decode(value)));
            }
        });
        return latest.values().stream()
                .sorted(Comparator.comparing(OutrankedInput::topic).thenComparing(OutrankedInput::key))
                .toList();
    }

    private static OutrankedInput rowOf(OutrankedEvent event) {
        return new OutrankedInput(
                event.getTopic(),
                event.getKey(),
                Times.period(event.getFrom(), event.getTo()),
                event.getIssuedAt().toEpochMilli(),
                event.getOutrankedBy().toEpochMilli(),
                new Origin(event.getSource(), event.getLine()));
    }
}
