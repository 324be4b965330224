package org.gridsettle.market.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.IntStream;
import org.gridsettle.market.input.Origin;
import org.junit.jupiter.api.Test;

/** Stored amounts and reports depend on these numbers and words. Add to them, and change none. */
class StoredCodesTest {
    @Test
    void chargesKeepTheirCodes() {
        assertThat(IntStream.rangeClosed(0, 10).mapToObj(Charge::ofCode).map(Charge::label))
                .containsExactly(
                        "energy",
                        "tir",
                        "tcr",
                        "flowgate",
                        "ufe",
                        "capacity",
                        "capacity_surplus",
                        "excess",
                        "reactive_capacity",
                        "reactive_energy",
                        "reactive_recovery");
        assertThat(Charge.values()).allMatch(charge -> Charge.ofCode(charge.code()) == charge);
    }

    @Test
    void qualitiesKeepTheirCodes() {
        assertThat(IntStream.rangeClosed(0, 2).mapToObj(Quality::ofCode))
                .containsExactly(Quality.ACTUAL, Quality.ESTIMATED, Quality.MISSING);
        assertThat(Quality.values()).allMatch(quality -> Quality.ofCode(quality.code()) == quality);
    }

    @Test
    void anUnknownCodeIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Charge.ofCode(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> Quality.ofCode(99));
    }

    @Test
    void aStoredNoticeTellsWhichGroupsFailed() {
        assertThat(failing("capacity could not be settled, and keeps its last amounts: why")
                        .failedGroups())
                .containsExactly(Charge.Group.CAPACITY, Charge.Group.EXCESS);
        assertThat(failing("reactive power could not be settled, and keeps its last amounts: why")
                        .failedGroups())
                .containsExactly(Charge.Group.REACTIVE);
        assertThat(failing("any other words").failedGroups()).containsExactly(Charge.Group.values());
        assertThat(failing("any other words").hasEnergy()).isFalse();
        assertThat(IntervalResult.empty(0, true, List.of(Notice.warning("odd"))).failedGroups())
                .isEmpty();
    }

    private static IntervalResult failing(String message) {
        return IntervalResult.empty(0, true, List.of(new Notice(Notice.Kind.FAILED, message, Origin.UNKNOWN)));
    }
}
