package org.gridsettle.console.sql;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.gridsettle.formats.UnusableInputException;

/** The read model's database, in the current format. Readers see one moment of it, and writers take turns. */
public final class Database implements AutoCloseable {
    private static final String SQLITE = "jdbc:sqlite:";
    private static final String POSTGRESQL = "jdbc:postgresql:";
    private static final int CONNECTIONS = 6;
    private static final long CONNECT_WAIT_MS = 10_000;
    private static final String SQLITE_BUSY_WAIT_MS = "60000";
    private static final String SQLITE_IDLE_LOG_BYTES = Integer.toString(64 << 20);
    /** For each connection, outside the heap. It holds the pages that one batch changes. */
    private static final int SQLITE_CACHE_KIB = 16 << 10;

    private final HikariDataSource pool;
    private final Dialect dialect;
    // SQLite's own waiting is by polling, under which a follower that is catching up would starve other writers.
    private final Lock writerTurn = new ReentrantLock(true);

    private Database(HikariDataSource pool, Dialect dialect) {
        this.pool = pool;
        this.dialect = dialect;
    }

    /** Opens a JDBC URL of SQLite or PostgreSQL, or the path of an SQLite file, and creates or upgrades its tables. */
    public static Database open(String location) {
        Dialect dialect = location.startsWith(POSTGRESQL) ? Dialect.POSTGRESQL : Dialect.SQLITE;
        HikariConfig config = dialect == Dialect.POSTGRESQL ? postgresql(location) : sqlite(location);
        config.setMaximumPoolSize(CONNECTIONS);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(CONNECT_WAIT_MS);
        config.setAutoCommit(false);
        Database database = null;
        try {
            database = new Database(new HikariDataSource(config), dialect);
            database.transact(sql -> {
                Migrations.apply(sql, dialect);
                return true;
            });
            return database;
        } catch (RuntimeException failure) {
            if (database != null) {
                database.close();
            }
            String why = String.valueOf(failure.getMessage()).replace("Failed to initialize pool: ", "");
            throw new UnusableInputException(
                    "cannot open " + withoutSecrets(location) + ": " + withoutSecrets(why.replace(location, "it")),
                    failure);
        }
    }

    /** A location as it may be shown: its parameters can hold a password. */
    public static String withoutSecrets(String location) {
        return location.replaceAll("\\?.*", "").replaceAll("//[^/]*@", "//");
    }

    /** The file of an SQLite location. */
    public static Optional<Path> fileOf(String location) {
        if (location.startsWith(SQLITE)) {
            return Optional.of(Path.of(location.substring(SQLITE.length())));
        }
        return location.startsWith("jdbc:") || location.contains("://")
                ? Optional.empty()
                : Optional.of(Path.of(location));
    }

    public <T> T read(Function<Sql, T> queries) {
        return transact(sql -> {
            if (dialect == Dialect.POSTGRESQL) {
                sql.update("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
            }
            return queries.apply(sql);
        });
    }

    /** Commits the changes, or none of them if they throw. */
    public <T> T write(Function<Sql, T> changes) {
        writerTurn.lock();
        try {
            return transact(sql -> {
                // Taking this row first makes writers in other processes wait too.
                sql.update("UPDATE read_model SET changes = changes + 1");
                return changes.apply(sql);
            });
        } finally {
            writerTurn.unlock();
        }
    }

    @Override
    public void close() {
        pool.close();
    }

    private <T> T transact(Function<Sql, T> work) {
        // The pool rolls back what is not committed.
        try (Connection connection = pool.getConnection()) {
            T result = work.apply(new Sql(connection));
            connection.commit();
            return result;
        } catch (SQLException failure) {
            throw new DatabaseException(failure);
        }
    }

    private static HikariConfig postgresql(String url) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.addDataSourceProperty("reWriteBatchedInserts", "true");
        return config;
    }

    private static HikariConfig sqlite(String location) {
        Path file = fileOf(location)
                .orElseThrow(() -> new UnusableInputException(
                        "the database must be a file, or a URL that starts with " + SQLITE + " or " + POSTGRESQL))
                .toAbsolutePath();
        try {
            Files.createDirectories(Objects.requireNonNullElse(file.getParent(), file));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(SQLITE + file.toUri());
        config.addDataSourceProperty("journal_mode", "WAL");
        config.addDataSourceProperty("journal_size_limit", SQLITE_IDLE_LOG_BYTES);
        config.addDataSourceProperty("cache_size", "-" + SQLITE_CACHE_KIB);
        config.addDataSourceProperty("busy_timeout", SQLITE_BUSY_WAIT_MS);
        config.addDataSourceProperty("jdbc.get_generated_keys", "false");
        return config;
    }
}
