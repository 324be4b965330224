package org.gridsettle.market.input;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Settings for the reactive power auction. */
public record ReactiveRules(
        Solver solver,
        Recovery recovery,
        double expectedUtilization,
        @Nullable Double energyPriceCapPerMvarh) {

    public static final Setting<ReactiveRules, Solver> SOLVER =
            Setting.choice("reactive.solver", Solver.MERIT, ReactiveRules::solver);

    public static final Setting<ReactiveRules, Recovery> RECOVERY =
            Setting.choice("reactive.recovery", Recovery.DEMAND, ReactiveRules::recovery);

    public static final Setting<ReactiveRules, Double> EXPECTED_UTILIZATION =
            Setting.number("reactive.expected_utilization", 0.5, ReactiveRules::expectedUtilization, 0, 1);

    public static final Setting<ReactiveRules, OptionalDouble> ENERGY_PRICE_CAP =
            Setting.optionalNumber("reactive.energy_price_cap", ReactiveRules::energyPriceCapPerMvarh, 0, Limits.PRICE);

    static final List<Setting<ReactiveRules, ?>> SETTINGS =
            List.of(SOLVER, RECOVERY, EXPECTED_UTILIZATION, ENERGY_PRICE_CAP);

    public static final ReactiveRules DEFAULTS = of(SettingValues.DEFAULTS);

    public enum Solver {
        /** Merit order: the cheapest offers first. */
        MERIT,
        /** Biogeography-based optimization, a seeded evolutionary search. */
        BBO
    }

    /** Who bears the cost: all withdrawals pro rata, or the loads to which each unit's output is traced. */
    public enum Recovery {
        DEMAND,
        TRACED
    }

    static ReactiveRules of(SettingValues values) {
        return new ReactiveRules(
                values.get(SOLVER),
                values.get(RECOVERY),
                values.get(EXPECTED_UTILIZATION),
                values.orNull(ENERGY_PRICE_CAP));
    }

    public <T> ReactiveRules with(Setting<ReactiveRules, T> setting, T value) {
        return of(SettingValues.DEFAULTS.withAll(SETTINGS, this).with(setting, value));
    }
}
