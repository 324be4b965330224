package org.gridsettle.cli.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.gridsettle.cli.fixtures.Jvm;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.pipeline.client.Cluster;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** One {@code serve} with its embedded broker, killed and started again. */
class EmbeddedRecoveryIT {
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final int kafkaPort = Ports.free();
    private final Cluster cluster = Cluster.at("127.0.0.1:" + kafkaPort);
    private Jvm serve;

    @AfterEach
    void kill() {
        serve.kill();
    }

    @Test
    void losesAndDoublesNothingAcrossKillsAndADeletedStateDirectory() throws Exception {
        start();
        Load load = new Load(cluster, 4);
        load.sendSlice();
        load.check("no fault", System.nanoTime());

        load.sendSlice();
        serve.kill();
        assertThat(folder.resolve("tmp")).isDirectoryRecursivelyContaining("glob:**rocksdb*");
        long killedNanos = System.nanoTime();
        start();
        load.check("SIGKILL under load", killedNanos);

        load.sendSlice();
        serve.kill();
        Files.move(folder.resolve("data/state"), folder.resolve("lost-state"));
        killedNanos = System.nanoTime();
        start();
        load.check("SIGKILL and a deleted state directory", killedNanos);

        load.sendSlice();
        long stoppedNanos = System.nanoTime();
        assertThat(serve.terminate()).as(serve.output()).isZero();
        assertThat(serve.output()).contains("Stopped.").doesNotContain("Exception");
        assertThat(folder.resolve("tmp"))
                .as("native libraries of the stopped and the killed")
                .isEmptyDirectory();
        start();
        load.check("SIGTERM under load", stoppedNanos);
    }

    private void start() throws Exception {
        serve = Jvm.launch(
                folder,
                "serve",
                "--data-dir",
                folder.resolve("data").toString(),
                "--kafka-port",
                Integer.toString(kafkaPort),
                "--port",
                Integer.toString(Ports.free()));
        serve.awaitOutput("Ready.");
    }
}
