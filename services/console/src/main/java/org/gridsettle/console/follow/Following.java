package org.gridsettle.console.follow;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.gridsettle.console.sql.Sql;

/** How the read model keeps up with the topics. */
public interface Following {
    /** Why it has stopped or not yet started; empty while it follows. */
    Optional<String> problem();

    /** How many records it has yet to store; empty while Kafka does not answer. */
    OptionalLong lagRecords();

    /**
     * Waits until the read model holds the settings and results that the topics now hold for a market. Gives a test of
     * whether it does, to run in the transaction that relies on it, as the wait can time out and a rebuild can follow.
     */
    Predicate<Sql> catchUp(String market, Duration timeout);
}
