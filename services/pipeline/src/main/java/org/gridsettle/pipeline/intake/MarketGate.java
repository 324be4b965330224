package org.gridsettle.pipeline.intake;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Objects;
import java.util.OptionalLong;
import org.gridsettle.market.book.Validation;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Precedence;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.messages.Restamp;
import org.gridsettle.pipeline.messages.RoutedInput;
import org.gridsettle.pipeline.stage.Horizon;
import org.gridsettle.pipeline.state.GateState;
import org.gridsettle.pipeline.wire.InvalidEventException;
import org.gridsettle.pipeline.wire.Restamps;
import org.gridsettle.pipeline.wire.VersionCodec;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** What intake knows of one market: its latest settings, its clock, its horizon, and the grace period that is running. */
final class MarketGate {
    private static final long NOT_BEGUN = Long.MIN_VALUE;

    private final String market;
    private final Horizon horizon;
    private @Nullable Version<?> settingsVersion;
    private long nowSec = Period.OPEN_START;

    /** All before this has been past the horizon without a break since the grace period began. */
    private long graceBeforeSec = Period.OPEN_START;

    private long graceBeganSec = NOT_BEGUN;

    MarketGate(String market, @Nullable GateState stored, long sharedNowSec) {
        this.market = market;
        horizon = new Horizon(Horizon.NONE_YET, stored == null ? Period.OPEN_START : stored.getHorizonSec());
        if (stored != null) {
            nowSec = stored.getNowSec();
            graceBeforeSec = Objects.requireNonNullElse(stored.getGraceBeforeSec(), Period.OPEN_START);
            graceBeganSec = Objects.requireNonNullElse(stored.getGraceBeganSec(), NOT_BEGUN);
            if (stored.getSettingsEvent() != null) {
                settingsVersion = VersionCodec.INTERNAL
                        .decode(new RoutedInput(Topics.SETTINGS.name(), stored.getSettingsEvent()))
                        .input();
            }
        }
        advance(sharedNowSec);
        if (stored != null && stored.getGraceBeganSec() == null) {
            // Format 1 had no grace period.
            horizon.expire(horizon.sec());
        }
    }

    @Nullable
    Settings settings() {
        return settingsVersion == null ? null : (Settings) settingsVersion.content();
    }

    long nowSec() {
        return nowSec;
    }

    void advance(long toSec) {
        setClock(Math.max(nowSec, toSec));
    }

    void setClock(long toSec) {
        nowSec = toSec;
        Settings settings = settings();
        if (settings != null && nowSec != Period.OPEN_START) {
            horizon.follow(settings, nowSec);
            graceBeforeSec = Math.min(graceBeforeSec, horizon.sec());
        }
    }

    /** Throws {@link InvalidEventException} for a version that the market cannot take. */
    void admit(Version<?> version) {
        if (version.period().toSec() <= horizon.sec()) {
            throw new InvalidEventException(
                    market,
                    "it ends before " + Instant.ofEpochSecond(horizon.sec()) + ", the market's correction horizon");
        }
        if (!(version.content() instanceof Settings settings) || version.withdrawn()) {
            return;
        }
        Settings current = settings();
        if (current != null) {
            Validation.changeProblem(current, settings).ifPresent(problem -> {
                throw new InvalidEventException(market, problem);
            });
        }
        if (settingsVersion == null || Precedence.ORDER.compare(version, settingsVersion) > 0) {
            settingsVersion = version;
            setClock(nowSec);
        }
    }

    void restamp(Restamp restamp) {
        if (settingsVersion != null) {
            settingsVersion = Restamps.applied(restamp, settingsVersion);
        }
    }

    /** Begins the next grace period if the last is over. Gives the instant before which state has thereby expired. */
    OptionalLong endGrace(long wallSec) {
        if (graceBeganSec != NOT_BEGUN && wallSec - graceBeganSec < Horizon.GRACE.toSeconds()) {
            return OptionalLong.empty();
        }
        long beforeSec = graceBeforeSec;
        boolean expires = beforeSec > horizon.expiredSec();
        horizon.expire(beforeSec);
        graceBeforeSec = horizon.sec();
        graceBeganSec = wallSec;
        return expires ? OptionalLong.of(beforeSec) : OptionalLong.empty();
    }

    /** A later shared clock is not part of it, so that the tick for all markets changes no market's entry. */
    GateState state(long sharedNowSec) {
        ByteBuffer settings =
                settingsVersion == null ? null : ByteBuffer.wrap(VersionCodec.INTERNAL.encode(market, settingsVersion));
        return new GateState(
                settings,
                nowSec > sharedNowSec ? nowSec : Period.OPEN_START,
                horizon.expiredSec(),
                graceBeforeSec,
                graceBeganSec);
    }
}
