package org.gridsettle.cli.cluster;

import java.time.Duration;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How long a command waits for the pipeline. */
public final class WaitOption {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long to wait for the pipeline to settle (default: ${DEFAULT-VALUE}).")
    private long timeoutSec = 3_600;

    public Barrier barrier(Cluster cluster) {
        return Barrier.within(
                cluster, Duration.ofSeconds(timeoutSec), command.commandLine().getErr()::println);
    }
}
