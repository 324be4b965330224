package org.gridsettle.cli.live;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.gridsettle.cli.cluster.ClusterOptions;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.text.CsvOutput;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.DeadLetter;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.TopicReader;
import org.gridsettle.pipeline.wire.Incoming;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gridsettle dead-letters}. */
@Command(name = "dead-letters", description = "List the events that the pipeline refused, as CSV, or send them again.")
public final class DeadLettersCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--market", paramLabel = "ID", description = "Only this market's.")
    private @Nullable String market;

    @Option(names = "--id", split = ",", paramLabel = "ID", description = "Only the letters with these ids.")
    private Set<Long> ids = new TreeSet<>();

    @Option(names = "--bytes", description = "Add each event's bytes, in base64.")
    private boolean withBytes;

    @Option(
            names = "--resend",
            description = "Send the chosen letters to their topics again. One that is refused again gets a new letter.")
    private boolean resend;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() throws IOException {
        Cluster cluster = clusterOptions.running();
        Set<Long> unseen = new TreeSet<>(ids);
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        AtomicLong resent = new AtomicLong();
        try (TopicReader reader = new TopicReader(cluster);
                Publisher publisher = new Publisher(cluster)) {
            if (!resend) {
                out.println("id,time,market,topic,partition,offset,key,reason" + (withBytes ? ",bytes" : ""));
            }
            DeadLetter.forEach(cluster, reader, letter -> {
                if ((market != null && !market.equals(letter.market()))
                        || (!ids.isEmpty() && !unseen.remove(letter.id()))) {
                    return;
                }
                if (!resend) {
                    out.println(row(letter));
                } else if (letter.resend(cluster, publisher)) {
                    resent.incrementAndGet();
                } else {
                    err.println("Dead letter " + letter.id() + " holds no input to send.");
                }
            });
            publisher.flush();
        }
        if (resend) {
            out.println("Sent " + resent + " events again.");
        }
        if (!unseen.isEmpty()) {
            throw new UnusableInputException(
                    "there is no dead letter with id " + unseen.iterator().next());
        }
        return ExitCode.DONE;
    }

    private String row(DeadLetter letter) {
        Incoming record = letter.record();
        List<String> cells = new ArrayList<>(List.of(
                Long.toString(letter.id()),
                letter.event().getRecordTime().toString(),
                letter.market(),
                record.topic(),
                Integer.toString(record.partition()),
                Long.toString(record.offset()),
                record.keyText(),
                letter.event().getReason()));
        if (withBytes) {
            cells.add(record.value() == null ? "" : Base64.getEncoder().encodeToString(record.value()));
        }
        // A key can hold anything, and this goes to a terminal.
        return cells.stream()
                .map(cell -> CsvOutput.guarded(cell.replaceAll("\\p{Cc}", "?")))
                .collect(Collectors.joining(","));
    }
}
