package org.gridsettle.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.gridsettle.cli.fixtures.TestKafka;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.TopicSetup;
import org.gridsettle.schemas.Topics;
import org.junit.jupiter.api.Test;

class TopicWatchIT {
    @Test
    void aRetentionSetOnTheLedgerOfARunningPipelineIsToldOf() throws Exception {
        Cluster cluster = TestKafka.newCluster();
        TopicSetup.ensure(cluster, new Layout(1, 1));
        BlockingQueue<String> warnings = new LinkedBlockingQueue<>();

        try (TopicWatch watch = new TopicWatch(cluster, Duration.ofMillis(100), warnings::add);
                Admin admin = cluster.admin()) {
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, cluster.nameOf(Topics.SETTLEMENTS)),
                            List.of(new AlterConfigOp(
                                    new ConfigEntry("retention.ms", "604800000"), AlterConfigOp.OpType.SET))))
                    .all()
                    .get();

            assertThat(warnings.poll(2, TimeUnit.MINUTES)).contains("settlements", "retention.ms");
        }
    }
}
