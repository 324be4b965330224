package org.gridsettle.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;

/** Markets that are long or wide, in a 2 GB heap: directly, through {@code replay}, and through {@code serve} with its console. */
record History(Bench bench) {
    private static final String HEAP = "-Xmx2g";
    private static final String MARKET = "simulated";

    List<Figure> measure() throws Exception {
        int buses = Math.max(30, bench.scaled(1_000));
        int accounts = bench.scaled(20_000);
        List<Figure> figures = new ArrayList<>();
        figures.addAll(measure(Figure.format("%,d accounts for a day", accounts), accountForEachMeter(accounts)));
        for (int days : List.of(7, 30)) {
            figures.addAll(
                    measure(Figure.format("%,d buses for %d days", buses, days), generate(buses, 2 * buses, days)));
        }
        return figures;
    }

    private List<Figure> measure(String work, Path scenario) throws Exception {
        Results direct = new Results(bench.folder("direct"));
        Results replayed = new Results(bench.folder("replayed"));
        Results served = new Results(bench.folder("served"));
        double directSec = bench.gridsettle(HEAP, "replay", scenario, "--direct", "--out", direct.folder())
                .seconds();
        double replaySec = bench.gridsettle(HEAP, "replay", scenario, "--out", replayed.folder())
                .seconds();
        replayed.requireSameFilesAs(direct);
        Bench.delete(replayed.folder());
        Figure replay = new Figure(
                work + ", `replay`",
                Figure.time(replaySec),
                "`--direct` in " + Figure.time(directSec),
                "20 s and 5x",
                replaySec <= 20 + 5 * directSec);
        List<Figure> serve = serve(scenario, served);
        served.requireSameFilesAs(direct);
        for (Path folder : List.of(scenario, direct.folder(), served.folder())) {
            Bench.delete(folder);
        }
        return Stream.concat(Stream.of(replay), serve.stream()).toList();
    }

    private List<Figure> serve(Path scenario, Results served) throws Exception {
        Path data = bench.folder("data");
        int kafkaPort = Ports.free();
        Path log = bench.folder("log").resolve("serve.txt");
        Process server = bench.command(
                        HEAP, "serve", "--data-dir", data, "--kafka-port", kafkaPort, "--port", Ports.free())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            for (Stopwatch starting = Stopwatch.start(); !Files.readString(log).contains("Ready."); Thread.sleep(100)) {
                Bench.require(server.isAlive(), "serve has ended: " + Files.readString(log));
                starting.requirePatience("serve to start");
            }
            Cluster cluster = Cluster.at("127.0.0.1:" + kafkaPort);
            try (SmallLiveMarkets small = new SmallLiveMarkets(cluster)) {
                Stopwatch watch = Stopwatch.start();
                bench.gridsettle(HEAP, "publish", scenario, "--kafka-port", kafkaPort);
                Barrier.within(cluster, Duration.ofHours(1)).await(MARKET);
                double settledSec = watch.seconds();
                List<Double> delaysSec = small.delaysSec();
                bench.gridsettle(
                        HEAP, "export", "--market", MARKET, "--out", served.folder(), "--kafka-port", kafkaPort);
                Bench.require(
                        !Files.readString(log).contains("failed"), "a stage has failed: " + Files.readString(log));
                double worstSec = Collections.max(delaysSec);
                return List.of(
                        Figure.untargeted(
                                "The same through `serve`, from `publish` until settled", Figure.time(settledSec)),
                        new Figure(
                                "Meanwhile, from due until closed in a small live market",
                                Figure.format(
                                        "median %s, worst of %d %s",
                                        Figure.time(delaysSec.get(delaysSec.size() / 2)),
                                        delaysSec.size(),
                                        Figure.time(worstSec)),
                                "",
                                "under 5 s",
                                worstSec < 5));
            }
        } finally {
            server.destroy();
            server.waitFor();
            Bench.delete(data);
        }
    }

    /** Homes that buy for themselves, in a market that is priced on its meters. */
    private Path accountForEachMeter(int meters) throws IOException, InterruptedException {
        Path scenario = generate(30, meters, 1);
        Files.delete(scenario.resolve("bids.csv"));
        Path file = scenario.resolve("meters.csv");
        List<String> lines = Files.readAllLines(file);
        Bench.require(lines.get(0).startsWith("meter,account,"), "meters.csv has other columns");
        Files.write(
                file,
                Stream.concat(
                                Stream.of(lines.get(0)),
                                lines.stream().skip(1).map(line -> line.replaceFirst("^([^,]*),[^,]*", "$1,$1")))
                        .toList());
        return scenario;
    }

    private Path generate(int buses, int meters, int days) throws IOException, InterruptedException {
        Path scenario = bench.folder("scenario");
        bench.gridsettle("", "generate", "--buses", buses, "--meters", meters, "--days", days, "--out", scenario);
        return scenario;
    }
}
