package org.gridsettle.console.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Statements within one transaction. Values are always bound, never spliced into the text. */
public final class Sql {
    private static final int BATCH_ROWS = 5_000;
    private static final int FETCH_ROWS = 200;

    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;

    Sql(Connection connection) {
        this.connection = connection;
    }

    public <T> List<T> list(String query, RowReader<T> reader, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setFetchSize(FETCH_ROWS);
            bind(statement, Arrays.asList(values));
            try (ResultSet rows = statement.executeQuery()) {
                List<T> all = new ArrayList<>();
                while (rows.next()) {
                    all.add(reader.read(rows));
                }
                return all;
            }
        } catch (SQLException failure) {
            throw new DatabaseException(failure);
        }
    }

    public <T> Optional<T> first(String query, RowReader<T> reader, @Nullable Object... values) {
        return list(query, reader, values).stream().findFirst();
    }

    /** The first column of the first row; 0 if there is none, or it is null. */
    public long number(String query, @Nullable Object... values) {
        return first(query, row -> row.getLong(1), values).orElse(0L);
    }

    /** Gives the number of rows changed. */
    public int update(String command, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(command)) {
            bind(statement, Arrays.asList(values));
            return statement.executeUpdate();
        } catch (SQLException failure) {
            throw new DatabaseException(failure);
        }
    }

    /** Runs one command for each item, in batches. */
    public <T> void updateEach(String command, Collection<T> items, Function<T, List<?>> values) {
        if (items.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = connection.prepareStatement(command)) {
            int rows = 0;
            for (T item : items) {
                bind(statement, values.apply(item));
                statement.addBatch();
                if (++rows % BATCH_ROWS == 0 || rows == items.size()) {
                    statement.executeBatch();
                }
            }
        } catch (SQLException failure) {
            throw new DatabaseException(failure);
        }
    }

    private static void bind(PreparedStatement statement, List<?> values) throws SQLException {
        for (int index = 0; index < values.size(); index++) {
            Object value = values.get(index);
            if (value instanceof String text) {
                // PostgreSQL's text cannot hold NUL, and one in a dead letter's reason must not stop the read model.
                statement.setString(index + 1, text.replace('\0', '\uFFFD'));
            } else if (value instanceof Enum<?> constant) {
                statement.setString(index + 1, constant.name().toLowerCase(Locale.ROOT));
            } else {
                statement.setObject(index + 1, value);
            }
        }
    }

    public static @Nullable Long optionalLong(ResultSet row, String column) throws SQLException {
        long value = row.getLong(column);
        return row.wasNull() ? null : value;
    }

    /** A time as it is stored. */
    public static @Nullable Long epochSec(@Nullable Instant time) {
        return time == null ? null : time.getEpochSecond();
    }

    public static @Nullable Instant optionalTime(ResultSet row, String column) throws SQLException {
        Long epochSec = optionalLong(row, column);
        return epochSec == null ? null : Instant.ofEpochSecond(epochSec);
    }

    public static @Nullable Double optionalDouble(ResultSet row, String column) throws SQLException {
        double value = row.getDouble(column);
        return row.wasNull() ? null : value;
    }

    /** Enum constants are stored by name, so adding or reordering them changes no stored row. */
    public static <E extends Enum<E>> E constant(ResultSet row, String column, Class<E> type) throws SQLException {
        return Enum.valueOf(type, row.getString(column).toUpperCase(Locale.ROOT));
    }
}
