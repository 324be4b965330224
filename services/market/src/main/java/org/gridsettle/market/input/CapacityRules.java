package org.gridsettle.market.input;

import java.util.List;

/** Settings for capacity subscription. */
public record CapacityRules(Method method, double peakHours, double floorPricePerMw, double excessPricePerMwh) {

    public static final Setting<CapacityRules, Method> METHOD =
            Setting.choice("capacity.method", Method.LP, CapacityRules::method);

    /** The hours of a period for which load above a subscription is lost. */
    public static final Setting<CapacityRules, Double> PEAK_HOURS =
            Setting.positive("capacity.peak_hours", 200, CapacityRules::peakHours, Limits.PRICE);

    public static final Setting<CapacityRules, Double> FLOOR_PRICE =
            Setting.number("capacity.floor_price", 0, CapacityRules::floorPricePerMw, 0, Limits.PRICE);

    public static final Setting<CapacityRules, Double> EXCESS_PRICE =
            Setting.number("capacity.excess_price", 0, CapacityRules::excessPricePerMwh, 0, Limits.PRICE);

    static final List<Setting<CapacityRules, ?>> SETTINGS = List.of(METHOD, PEAK_HOURS, FLOOR_PRICE, EXCESS_PRICE);

    public static final CapacityRules DEFAULTS = of(SettingValues.DEFAULTS);

    /** How the clearing of capacity respects the grid. docs/capacity.md compares the methods. */
    public enum Method {
        UNCONSTRAINED,
        BFGL,
        LCP,
        LP,
        NODAL
    }

    static CapacityRules of(SettingValues values) {
        return new CapacityRules(
                values.get(METHOD), values.get(PEAK_HOURS), values.get(FLOOR_PRICE), values.get(EXCESS_PRICE));
    }

    public <T> CapacityRules with(Setting<CapacityRules, T> setting, T value) {
        return of(SettingValues.DEFAULTS.withAll(SETTINGS, this).with(setting, value));
    }
}
