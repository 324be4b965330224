package org.gridsettle.cli.repair;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gridsettle.cli.cluster.ClusterOptions;
import org.gridsettle.cli.cluster.MarketOption;
import org.gridsettle.cli.cluster.WaitOption;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.DeadLetter;
import org.gridsettle.pipeline.client.MarketInputs;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.TopicReader;
import org.gridsettle.pipeline.repair.StampRepair;
import org.gridsettle.reports.page.TextTable;
import org.gridsettle.schemas.DeadLetterEvent;
import org.gridsettle.schemas.RestampEvent;
import org.gridsettle.schemas.Topics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gridsettle restamp}. */
@Command(
        name = "restamp",
        description = "Let a market's inputs whose issued_at lies in the future count as issued when they were sent.")
public final class RestampCommand implements Callable<Integer> {
    private static final int MOST_LISTED = 20;

    @Spec
    private CommandSpec spec;

    @Mixin
    private MarketOption market;

    @Option(names = "--dry-run", description = "Only list those inputs.")
    private boolean dryRun;

    @Mixin
    private WaitOption wait;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() {
        String id = market.id();
        Cluster cluster = clusterOptions.running();
        PrintWriter out = spec.commandLine().getOut();
        Barrier barrier = wait.barrier(cluster);
        try (TopicReader reader = new TopicReader(cluster);
                Publisher publisher = new Publisher(cluster)) {
            MarketOption.settingsOf(id, new MarketInputs(cluster, reader, id));
            // Only then is it known which events the stages have refused.
            barrier.await(id);
            List<DeadLetterEvent> letters = new ArrayList<>();
            DeadLetter.forEach(cluster, reader, letter -> {
                if (letter.market().equals(id)) {
                    letters.add(letter.event());
                }
            });
            StampRepair repair = new StampRepair(
                    cluster.serdes(),
                    id,
                    System.currentTimeMillis(),
                    letters,
                    visitor -> reader.read(StampRepair.TOPICS, visitor));
            List<RestampEvent> restamps = repair.restamps();
            restamps.stream().limit(MOST_LISTED).forEach(event -> out.println(TextTable.printable(described(event))));
            if (restamps.size() > MOST_LISTED) {
                out.println("... and " + (restamps.size() - MOST_LISTED) + " more");
            }
            if (dryRun) {
                out.println("Inputs with a stamp in the future: " + restamps.size() + ". Nothing was changed.");
                return ExitCode.DONE;
            }
            restamps.forEach(event -> publisher.send(
                    Topics.RESTAMPS, id, cluster.serdes().of(Topics.RESTAMPS).encode(event)));
            publisher.flush();
            barrier.await(id);
            long corrections = repair.resend(publisher.market(id));
            publisher.flush();
            barrier.await(id);
            out.println(
                    "Inputs restamped: " + restamps.size() + ". Later corrections sent again: " + corrections + ".");
            return ExitCode.DONE;
        }
    }

    private static String described(RestampEvent event) {
        return event.getTopic() + (event.getKey().isEmpty() ? "" : " '" + event.getKey() + "'")
                + (event.getFrom() == null ? "" : " from " + event.getFrom())
                + ": stamped " + event.getIssuedAt() + ", sent " + event.getCorrectedIssuedAt();
    }
}
