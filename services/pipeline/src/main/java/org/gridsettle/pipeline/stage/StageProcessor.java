package org.gridsettle.pipeline.stage;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.schemas.Topic;
import org.jspecify.annotations.Nullable;

/** Runs a {@link StageTask} inside Kafka Streams. */
final class StageProcessor implements Processor<byte[], byte[], StageProcessor.Address, byte[]> {
    /** Where a record goes. One sink serves every topic, and reads it from here. */
    record Address(String topic, int partition, String key) {}

    private final StagePlan plan;
    private final Cluster cluster;
    private final Layout layout;
    private final StageOptions options;
    private final Map<String, String> unprefixed = new HashMap<>();
    private @Nullable Running running;

    private record Running(ProcessorContext<Address, byte[]> context, StageTask task, Pace pace, BeforeCommit hook) {}

    StageProcessor(StagePlan plan, Cluster cluster, Layout layout, StageOptions options) {
        this.options = options;
        this.plan = plan;
        this.cluster = cluster;
        this.layout = layout;
        plan.inputs().forEach(topic -> unprefixed.put(cluster.nameOf(topic), topic.name()));
    }

    @Override
    public void init(ProcessorContext<Address, byte[]> context) {
        Outbox.Transport transport = new Outbox.Transport() {
            @Override
            public int partitions(Topic<?> topic) {
                return layout.partitions(topic);
            }

            @Override
            public void send(Topic<?> topic, int partition, String key, byte @Nullable [] value) {
                context.forward(new Record<>(
                        new Address(cluster.nameOf(topic), partition, key), value, System.currentTimeMillis()));
            }
        };
        StageTask task = plan.start(new StageContext(
                context.taskId().partition(),
                layout.partitions(plan.inputs().get(0)),
                new StreamsState(context.getStateStore(plan.store())),
                new Outbox(transport, cluster.serdes()),
                cluster.serdes(),
                options));
        Running started = new Running(context, task, new Pace(), context.getStateStore(plan.hook()));
        started.hook().run(context, () -> {
            task.flush();
            started.pace().committed(System.currentTimeMillis());
        });
        context.schedule(Pace.TURN, PunctuationType.WALL_CLOCK_TIME, unused -> turn(started));
        running = started;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Running now = Objects.requireNonNull(running);
        RecordMetadata source = now.context().recordMetadata().orElseThrow();
        String topic = Objects.requireNonNull(unprefixed.get(source.topic()));
        long sentMs = record.timestamp() + StagePlan.headStartMs(topic);
        now.task()
                .accept(new Incoming(topic, source.partition(), source.offset(), sentMs, record.key(), record.value()));
        now.pace().took(sentMs);
    }

    private static void turn(Running now) {
        long startMs = System.currentTimeMillis();
        if (now.task().takeUrgency()) {
            now.pace().hurry(startMs);
        }
        boolean works = now.pace().shouldWork(startMs);
        if (works) {
            long endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Pace.WORK_SLICE_MS);
            boolean more = now.task().work();
            while (more && !now.task().isBlocked() && System.nanoTime() - endNanos < 0) {
                more = now.task().work();
            }
            now.pace().worked(startMs, System.currentTimeMillis(), more);
        }
        if (now.pace().shouldCommit(System.currentTimeMillis(), works)) {
            now.context().commit();
        }
    }

    @Override
    public void close() {
        if (running != null) {
            running.hook().stop();
            running = null;
        }
    }
}
