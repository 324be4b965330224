package org.gridsettle.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecordBase;
import org.gridsettle.market.engine.IntervalEngine;
import org.gridsettle.market.input.Limits;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.IntervalHistory;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.settlement.IntervalWorkers;
import org.gridsettle.pipeline.stage.MemoryState;
import org.gridsettle.pipeline.stage.MemoryTransport;
import org.gridsettle.pipeline.stage.MemoryTransport.Sent;
import org.gridsettle.pipeline.stage.Outbox;
import org.gridsettle.pipeline.stage.StageContext;
import org.gridsettle.pipeline.stage.StagePlan;
import org.gridsettle.pipeline.stage.StageTask;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.Partitions;
import org.gridsettle.pipeline.wire.ReadingCodec;
import org.gridsettle.pipeline.wire.Report;
import org.gridsettle.pipeline.wire.Revision;
import org.gridsettle.pipeline.wire.VersionCodec;
import org.gridsettle.schemas.ClockEvent;
import org.gridsettle.schemas.ProgressEvent;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;

/** The real tasks on simulated topics and transactions. One seed decides who reads what next, commits and crashes. */
final class SimulatedCluster {
    private static final Cluster NAMES = Cluster.at("unused");

    private record Log(String topic, int partition) {}

    private final Random random;
    private final Layout layout;
    private final Map<Log, List<Incoming>> logs = new HashMap<>();
    private final List<Node> nodes = new ArrayList<>();
    private final IntervalWorkers computer = new IntervalWorkers(new IntervalEngine(), Runnable::run, 3);

    SimulatedCluster(long seed, Layout layout) {
        this.random = new Random(seed);
        this.layout = layout;
        for (Stage stage : Stage.values()) {
            for (StagePlan plan : Pipeline.plans(stage, computer)) {
                for (int partition = 0;
                        partition < layout.partitions(plan.inputs().get(0));
                        partition++) {
                    nodes.add(new Node(stage.label() + "-" + plan.store() + "-" + partition, plan, partition));
                }
            }
        }
    }

    void send(String market, Version<?> version) {
        send(
                VersionCodec.topicOf(version),
                version.content() instanceof Meter meter ? Topics.meterKey(market, meter.meter()) : market,
                VersionCodec.INTERNAL.encode(market, version));
    }

    void send(String market, ReadingRun run) {
        send(
                Topics.READINGS,
                Topics.meterKey(market, run.meter()),
                new ReadingCodec(NAMES.serdes()).encode(market, run));
    }

    void send(Topic<?> topic, String key, byte[] value) {
        append(topic.name(), Partitions.of(key, layout.partitions(topic)), key, value);
    }

    void tick(long nowSec) {
        send(Topics.CLOCK, "", Topics.CLOCK.serde().encode(new ClockEvent(null, Instant.ofEpochSecond(nowSec), null)));
    }

    /** Lets the tasks take some turns, of which a few are crashes. */
    void stir(int turns) {
        for (int turn = 0; turn < turns; turn++) {
            Node node = nodes.get(random.nextInt(nodes.size()));
            int choice = random.nextInt(100);
            if (choice < 50) {
                node.read(1 + random.nextInt(8));
            } else if (choice < 80) {
                node.task.work();
            } else if (choice < 97) {
                node.commit();
            } else {
                node.restart();
            }
        }
    }

    /** As the real barrier does, and no further: what is not settled when the marker comes back stays unsettled. */
    ProgressEvent await(String market) {
        stirUntil(() -> nodes.stream().allMatch(Node::hasCommittedAllInputs));
        String marker = "marker-" + random.nextLong();
        send(Topics.CLOCK, market, Topics.CLOCK.serde().encode(new ClockEvent(market, null, marker)));
        Supplier<Optional<ProgressEvent>> answer = () -> events(Topics.PROGRESS).stream()
                .filter(progress -> marker.equals(progress.getMarker()))
                .findFirst();
        stirUntil(() -> answer.get().isPresent());
        return answer.get().orElseThrow();
    }

    /** Runs without faults until nothing is left to do. */
    void drain() {
        for (boolean busy = true; busy; ) {
            int before = recordCount();
            for (Node node : nodes) {
                node.read(Integer.MAX_VALUE);
                for (boolean more = true; more; ) {
                    more = node.task.work();
                }
                node.commit();
            }
            busy = recordCount() > before;
        }
    }

    List<Incoming> records(Topic<?> topic) {
        return IntStream.range(0, layout.partitions(topic))
                .boxed()
                .flatMap(partition -> log(topic.name(), partition).stream())
                .toList();
    }

    <T extends SpecificRecordBase> List<T> events(Topic<T> topic) {
        return records(topic).stream()
                .filter(record -> record.value() != null)
                .map(record -> topic.serde().decode(record.value()))
                .toList();
    }

    /** By start. */
    SortedMap<Long, IntervalHistory> intervals(String market) {
        Report.Joiner reportParts = new Report.Joiner();
        Revision.Joiner revisionParts = new Revision.Joiner();
        Map<Long, List<Revision>> revisions = events(Topics.SETTLEMENTS).stream()
                .filter(part -> part.getMarket().equals(market))
                .flatMap(part -> revisionParts.add(part).stream())
                .collect(Collectors.groupingBy(Revision::startSec));
        SortedMap<Long, IntervalHistory> intervals = new TreeMap<>();
        events(Topics.REPORTS).stream()
                .filter(part -> part.getMarket().equals(market))
                .flatMap(part -> reportParts.add(part).stream())
                .forEach(report -> {
                    long startSec = report.result().startSec();
                    intervals.put(
                            startSec,
                            new IntervalHistory(
                                    startSec, Optional.of(report), revisions.getOrDefault(startSec, List.of())));
                });
        return intervals;
    }

    /** Each task's committed state, by the task's name. */
    SortedMap<String, MemoryState> states() {
        return nodes.stream()
                .collect(Collectors.toMap(node -> node.name, node -> node.state, (one, other) -> one, TreeMap::new));
    }

    /** Commits all state as it stands, and starts every task again on it, past all records that its topics hold. */
    void resumeFromState() {
        for (Node node : nodes) {
            node.state.commit();
            node.plan
                    .inputs()
                    .forEach(topic -> node.committed.put(
                            topic.name(), log(topic.name(), node.partition).size()));
            node.restart();
        }
    }

    /** As when the groups' offsets have expired: every task keeps its state, and reads its topics from the start. */
    void forgetOffsets() {
        for (Node node : nodes) {
            node.committed.clear();
            node.restart();
        }
    }

    void append(String topic, int partition, String key, byte[] value) {
        List<Incoming> log = log(topic, partition);
        // The latest time there is, so that no simulated tick seems to lie ahead of its record.
        log.add(new Incoming(
                topic,
                partition,
                log.size(),
                Limits.TIMES.toSec() * 1000,
                key.getBytes(StandardCharsets.UTF_8),
                value));
    }

    private void stirUntil(BooleanSupplier done) {
        for (int round = 0; !done.getAsBoolean(); round++) {
            assertThat(round).as("rounds without an end").isLessThan(50_000);
            stir(20);
        }
    }

    private int recordCount() {
        return logs.values().stream().mapToInt(List::size).sum();
    }

    private List<Incoming> log(String topic, int partition) {
        return logs.computeIfAbsent(new Log(topic, partition), unused -> new ArrayList<>());
    }

    private final class Node {
        final String name;
        final StagePlan plan;
        final int partition;
        final MemoryState state = new MemoryState();
        final MemoryTransport transport = new MemoryTransport(layout.meterPartitions(), layout.marketPartitions());
        final Map<String, Integer> committed = new HashMap<>();
        final Map<String, Integer> positions = new HashMap<>();
        StageTask task;

        Node(String name, StagePlan plan, int partition) {
            this.name = name;
            this.plan = plan;
            this.partition = partition;
            restart();
        }

        void read(int records) {
            for (int taken = 0; taken < records; taken++) {
                List<String> unread = plan.inputs().stream()
                        .map(Topic::name)
                        .filter(topic -> positions.getOrDefault(topic, 0)
                                < log(topic, partition).size())
                        .toList();
                if (unread.isEmpty()) {
                    return;
                }
                String topic = unread.get(random.nextInt(unread.size()));
                task.accept(log(topic, partition).get(positions.merge(topic, 1, Integer::sum) - 1));
            }
        }

        void commit() {
            task.flush();
            state.commit();
            committed.putAll(positions);
            for (Sent sent : transport.take()) {
                append(sent.topic().name(), sent.partition(), sent.key(), sent.value());
            }
        }

        void restart() {
            state.abort();
            transport.take();
            positions.clear();
            positions.putAll(committed);
            task = plan.tasks()
                    .apply(new StageContext(
                            partition,
                            layout.partitions(plan.inputs().get(0)),
                            state,
                            new Outbox(transport, NAMES.serdes()),
                            NAMES.serdes()));
        }

        boolean hasCommittedAllInputs() {
            return plan.inputs().stream()
                    .filter(Topics.INPUTS::contains)
                    .allMatch(topic -> committed.getOrDefault(topic.name(), 0)
                            == log(topic.name(), partition).size());
        }
    }
}
