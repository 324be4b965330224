package org.gridsettle.market.capacity;

import org.jspecify.annotations.Nullable;

/**
 * The totals of one position's meters, by which its subscription is divided among them. A value can also be a change to
 * such totals. They are whole numbers, so the order of adding never matters.
 *
 * @param metersWithPeak how many of the meters state a peak
 * @param peakWatts the sum of the stated peaks
 */
public record LimitShare(long meters, long metersWithPeak, long peakWatts) {
    public static final LimitShare NONE = new LimitShare(0, 0, 0);

    /** What one meter adds to its position's totals. */
    public static LimitShare of(@Nullable Double peakKw) {
        return peakKw == null ? new LimitShare(1, 0, 0) : new LimitShare(1, 1, watts(peakKw));
    }

    public LimitShare plus(LimitShare other) {
        return new LimitShare(
                meters + other.meters, metersWithPeak + other.metersWithPeak, peakWatts + other.peakWatts);
    }

    public LimitShare negated() {
        return new LimitShare(-meters, -metersWithPeak, -peakWatts);
    }

    /**
     * The limit of one of these meters. A meter without a peak counts as the mean of those with one, and without any
     * peak above zero all get the same.
     */
    public double limitKw(double subscribedMw, @Nullable Double peakKw) {
        double equalShareKw = subscribedMw * 1000 / Math.max(1, meters);
        if (peakKw == null || peakWatts <= 0) {
            return equalShareKw;
        }
        return equalShareKw * metersWithPeak * watts(peakKw) / peakWatts;
    }

    private static long watts(double kw) {
        return Math.round(kw * 1000);
    }
}
