package org.gridsettle.console.api;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.javalin.http.BadRequestResponse;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.gridsettle.console.http.Request;
import org.gridsettle.market.book.Validation;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.Limits;
import org.gridsettle.market.input.ReadingRun;
import org.jspecify.annotations.Nullable;

/** Consecutive readings of one register, as a feed posts them. */
record PostedRun(
        String meter,

        @JsonPropertyDescription("import, if not given.") @Nullable
        Channel channel,

        @Nullable String register,

        @JsonPropertyDescription("Of the first value, with its offset.")
        String start,

        @JsonPropertyDescription("The length of each reading.")
        Integer minutes,

        @JsonPropertyDescription("kvarh on a reactive channel.")
        List<BigDecimal> kwh,

        @Nullable Boolean estimated,

        @JsonPropertyDescription("The latest-issued reading holds. Now, if not given, and at most a day ahead.")
        @Nullable
        String issuedAt,

        @JsonPropertyDescription("Covers the time of the values with nothing.") @Nullable
        Boolean withdrawn) {
    private static final int MILLIWATT_HOUR_PLACES = 6;
    private static final int MOST_WHOLE_DIGITS = 12;

    PostedRun {
        if (meter == null || start == null || minutes == null || kwh == null) {
            throw new IllegalArgumentException("meter, start, minutes and kwh are required");
        }
    }

    /** Checked like any other reading. {@code field} names it in a refusal, and {@code nowMs} is its default stamp. */
    ReadingRun toRun(String field, long nowMs) {
        Instant first = Request.parseTime(field + ".start", start);
        if (first.getNano() != 0) {
            throw new BadRequestResponse(field + ".start must be a whole second");
        }
        ReadingRun run = new ReadingRun(
                meter,
                Objects.requireNonNullElse(channel, Channel.IMPORT),
                Objects.requireNonNullElse(register, ""),
                first.getEpochSecond(),
                (int) Math.max(0, Math.min(Integer.MAX_VALUE, 60L * minutes)),
                kwh.stream().mapToLong(value -> milliwattHours(field, value)).toArray(),
                Objects.requireNonNullElse(estimated, false),
                issuedAt == null
                        ? nowMs
                        : Request.parseTime(field + ".issued_at", issuedAt).toEpochMilli(),
                Objects.requireNonNullElse(withdrawn, false));
        if (run.issuedAtMs() - nowMs > 1000L * Limits.STAMP_AHEAD_SEC) {
            throw new BadRequestResponse(
                    field + ".issued_at is over a day ahead, and would outrank every correction until then");
        }
        Optional<String> problem = Validation.problem(run);
        if (problem.isPresent()) {
            throw new BadRequestResponse(field + ": " + problem.get());
        }
        return run;
    }

    private static long milliwattHours(String field, @Nullable BigDecimal value) {
        if (value == null) {
            throw new BadRequestResponse(field + ".kwh holds a null; leave a gap by starting another run");
        }
        // Rounding a number like 1e999999999, or its inverse, would take all memory.
        long wholeDigits = (long) value.precision() - value.scale();
        if (wholeDigits > MOST_WHOLE_DIGITS) {
            throw new BadRequestResponse(field + ".kwh holds a value too large for a reading");
        }
        return wholeDigits < -MILLIWATT_HOUR_PLACES
                ? 0
                : value.setScale(MILLIWATT_HOUR_PLACES, RoundingMode.HALF_UP)
                        .unscaledValue()
                        .longValueExact();
    }
}
