package org.gridsettle.pipeline.metering;

import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Precedence;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Timeline;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.metering.ByteReader;
import org.gridsettle.market.metering.ByteWriter;
import org.gridsettle.market.metering.Stretch;
import org.gridsettle.pipeline.messages.Restamp;
import org.gridsettle.pipeline.messages.RoutedInput;
import org.gridsettle.pipeline.stage.Horizon;
import org.gridsettle.pipeline.wire.Restamps;
import org.gridsettle.pipeline.wire.VersionCodec;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** A market's settings and clock, and what follows from them: which intervals are closed, and which past correction. */
final class MarketCalendar {
    private final String market;
    private Timeline<Settings> timeline = new Timeline<>();
    private @Nullable Version<Settings> latest;
    private long nowSec = Period.OPEN_START;
    private long closedThroughSec = Period.OPEN_START;
    private Horizon horizon = new Horizon(Horizon.NONE_YET, Period.OPEN_START);

    MarketCalendar(String market) {
        this.market = market;
    }

    void add(Version<Settings> version) {
        keep(version);
        advanceTo(nowSec);
    }

    void restamp(Restamp restamp) {
        Set<Version<Settings>> versions = versions();
        timeline = new Timeline<>();
        latest = null;
        versions.forEach(version -> keep(Restamps.applied(restamp, version)));
        advanceTo(nowSec);
    }

    /** An interval that has closed stays so, unless it leaves the market. */
    void advanceTo(long instantSec) {
        nowSec = Math.max(nowSec, instantSec);
        if (isRunning()) {
            Settings settings = settings();
            closedThroughSec =
                    Math.min(settings.span().toSec(), Math.max(closedThroughSec, settings.closedThroughSec(nowSec)));
            horizon.follow(settings, nowSec);
        }
    }

    /** Also backwards, which opens intervals again. */
    void setTo(long instantSec) {
        nowSec = instantSec;
        closedThroughSec = Period.OPEN_START;
        advanceTo(instantSec);
    }

    boolean hasSettings() {
        return latest != null;
    }

    /** False until both the settings and the time are known. */
    boolean isRunning() {
        return latest != null && nowSec != Period.OPEN_START;
    }

    Settings settings() {
        return Objects.requireNonNull(latest).content();
    }

    long nowSec() {
        return nowSec;
    }

    long closedThroughSec() {
        return closedThroughSec;
    }

    Horizon horizon() {
        return horizon;
    }

    Coverage closed() {
        return new Coverage(Stretch.closed(settings(), timeline.versions(), closedThroughSec));
    }

    void write(ByteWriter out) {
        out.signed(nowSec);
        out.signed(closedThroughSec);
        out.signed(horizon.expiredSec());
        out.signed(horizon.earliestSec());
        Set<Version<Settings>> versions = versions();
        out.unsigned(versions.size());
        versions.forEach(version -> out.bytes(VersionCodec.INTERNAL.encode(market, version)));
    }

    void read(ByteReader in) {
        nowSec = in.signed();
        closedThroughSec = in.signed();
        long expiredSec = in.signed();
        long earliestSec = in.signed();
        horizon = new Horizon(closedThroughSec == Period.OPEN_START ? Horizon.NONE_YET : earliestSec, expiredSec);
        for (int left = in.count(); left > 0; left--) {
            RoutedInput stored = new RoutedInput(Topics.SETTINGS.name(), ByteBuffer.wrap(in.bytes()));
            keep(Versions.as(
                    Settings.class, VersionCodec.INTERNAL.decode(stored).input()));
        }
        advanceTo(nowSec);
    }

    private Set<Version<Settings>> versions() {
        Set<Version<Settings>> versions = new LinkedHashSet<>(timeline.versions());
        if (latest != null) {
            versions.add(latest);
        }
        return versions;
    }

    private void keep(Version<Settings> version) {
        timeline.add(version);
        if (!version.withdrawn() && (latest == null || Precedence.ORDER.compare(version, latest) > 0)) {
            latest = version;
        }
    }
}
