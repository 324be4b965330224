package org.gridsettle.pipeline.stage;

import java.time.Duration;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;

/**
 * How far back a market takes corrections. It follows the settings and the clock, also backwards, but never behind what
 * has expired. Every task sees those three in the order that intake gave them, so all come to the same horizon.
 */
public final class Horizon {
    /** How long a mistake can be taken back: what is past the horizon, or has no market, is kept at least so long. */
    public static final Duration GRACE = Duration.ofDays(7);

    /** Stands for the earliest horizon of a market that does not run yet. */
    public static final long NONE_YET = Period.OPEN_END;

    private long earliestSec;
    private long expiredSec;
    private long sec;

    public Horizon(long earliestSec, long expiredSec) {
        this.earliestSec = earliestSec;
        this.expiredSec = expiredSec;
        this.sec = expiredSec;
    }

    public void follow(Settings settings, long nowSec) {
        sec = Math.max(expiredSec, settings.horizonSec(nowSec));
        earliestSec = Math.min(earliestSec, sec);
    }

    public void expire(long beforeSec) {
        expiredSec = Math.max(expiredSec, beforeSec);
        sec = Math.max(sec, expiredSec);
    }

    /** Input that ends by this instant is refused, and intervals before it are not revised. */
    public long sec() {
        return sec;
    }

    /** The earliest that the horizon has stood. Intervals before it have never been settled. */
    public long earliestSec() {
        return earliestSec;
    }

    /** The grace period is over for all before this, so its state may be dropped. */
    public long expiredSec() {
        return expiredSec;
    }
}
