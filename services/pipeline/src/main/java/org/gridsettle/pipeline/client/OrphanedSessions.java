package org.gridsettle.pipeline.client;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends the transactions and group memberships that a killed process left, in place of waiting for them to time out. */
public final class OrphanedSessions {
    private static final Logger LOG = LoggerFactory.getLogger(OrphanedSessions.class);
    private static final int PATIENCE_MS = 10_000;

    private OrphanedSessions() {}

    /** For a broker that has just come back with this process. An instance that is alive after all merely rejoins. */
    public static void clear(Cluster cluster) {
        try (Admin admin = Admin.create(cluster.properties(Map.of(
                "retry.backoff.ms", 20, "default.api.timeout.ms", PATIENCE_MS, "request.timeout.ms", PATIENCE_MS)))) {
            for (Stage stage : Stage.values()) {
                String group = cluster.groupOf(stage);
                attempt(() -> {
                    List<String> open = ClusterException.await(
                                    cluster,
                                    "listing transactions",
                                    admin.listTransactions(new ListTransactionsOptions()
                                                    .filterStates(List.of(TransactionState.ONGOING)))
                                            .all())
                            .stream()
                            .map(TransactionListing::transactionalId)
                            .filter(id -> id.startsWith(group + "-"))
                            .toList();
                    ClusterException.await(
                            cluster,
                            "aborting transactions",
                            admin.fenceProducers(open).all());
                });
                attempt(() -> ClusterException.await(
                        cluster,
                        "emptying a group",
                        admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
                                .all()));
            }
        }
    }

    private static void attempt(Runnable shortcut) {
        try {
            shortcut.run();
        } catch (RuntimeException failed) {
            LOG.info("Nothing was cleared, and what is left will time out: {}", failed.getMessage());
        }
    }
}
