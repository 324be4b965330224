package org.gridsettle.grid.ac;

import org.jspecify.annotations.Nullable;

/**
 * How much reactive power a synchronous machine can give before a winding overheats: the armature and field circles of
 * its capability curve, which Susithra and Gnanadass (2014) use as its limit.
 *
 * @param ratedMva the armature's rating, and the base of the per-unit values; without it they are on the grid's base
 * @param reactancePu the synchronous reactance Xs
 * @param emfPu the greatest internal voltage E
 */
public record CapabilityCurve(
        double maxMvar,
        @Nullable Double ratedMva,
        @Nullable Double reactancePu,
        @Nullable Double emfPu) {
    /** The least of the stated limit and the circles for which there is data, and never below zero. */
    public double limitMvar(double outputMw, double voltagePu, double gridBaseMva) {
        double limitMvar = maxMvar;
        if (ratedMva != null) {
            // Armature: P² + Q² ≤ S²
            limitMvar = Math.min(limitMvar, otherLeg(ratedMva, outputMw));
        }
        if (reactancePu != null && emfPu != null) {
            // Field: P² + (Q + V²/Xs)² ≤ (V·E/Xs)²
            double mvaPerVolt = (ratedMva == null ? gridBaseMva : ratedMva) * voltagePu / reactancePu;
            double fieldMvar = otherLeg(mvaPerVolt * emfPu, outputMw) - mvaPerVolt * voltagePu;
            // Written so that a reactance small enough to overflow sets no limit rather than NaN.
            limitMvar = fieldMvar < limitMvar ? fieldMvar : limitMvar;
        }
        return Math.max(0, limitMvar);
    }

    private static double otherLeg(double hypotenuse, double leg) {
        return Math.sqrt(Math.max(0, hypotenuse * hypotenuse - leg * leg));
    }
}
