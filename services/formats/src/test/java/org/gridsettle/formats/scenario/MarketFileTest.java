package org.gridsettle.formats.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.gridsettle.formats.text.ByteSource;
import org.gridsettle.formats.text.YamlSettings;
import org.gridsettle.market.input.CapacityRules;
import org.gridsettle.market.input.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketFileTest {
    @Test
    void readsSettingsAndOverrides() {
        Settings settings = read(
                SmallScenario.MARKET.replace("north", "007")
                        + "horizon: 2 years\nmax_interpolation: 1h30m\ncapacity:\n\tmethod: BFGL\n\tpeak_hours: 5\n",
                Map.of("capacity.peak_hours", "19_000", "losses", "true", "to", ""));

        assertThat(settings.market()).isEqualTo("007");
        assertThat(settings.isLive()).isTrue();
        assertThat(settings.horizonMonths()).isEqualTo(24);
        assertThat(settings.maxInterpolationSec()).isEqualTo(5400);
        assertThat(settings.capacity())
                .isEqualTo(CapacityRules.DEFAULTS
                        .with(CapacityRules.METHOD, CapacityRules.Method.BFGL)
                        .with(CapacityRules.PEAK_HOURS, 19_000.0));
        assertThat(settings.energy().losses()).isTrue();
        assertThat(read(MarketFileWriter.text(settings), Map.of())).isEqualTo(settings);
    }

    @Test
    void writesEverySettingAsItIsRead() {
        String optional = """
                settle_after: 61s
                horizon: 3 months
                max_interpolation: 90m
                price_cap: 3000.5
                price_floor: -500
                losses: true
                tir: uncapped
                reference: demand
                ufe_limit: 0.2
                capacity:
                  method: nodal
                  peak_hours: 4
                  floor_price: 5
                  excess_price: 6
                reactive:
                  solver: bbo
                  recovery: traced
                  expected_utilization: 0.7
                  energy_price_cap: 8
                """;

        assertThat(MarketFileWriter.text(read(SmallScenario.MARKET + optional, Map.of())))
                .endsWith("Z\n" + optional);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "price_kap: 5|there is no setting 'price_kap'; did you mean price_cap?",
                "price_cap: 1,5|price_cap must be a number such as 1000 or 0.5, not '1,5'",
                "tir: sometimes|tir must be one of capped, uncapped, not 'sometimes'",
                "settle_after: 5|settle_after must be a duration such as 15m or 2h, not '5'",
                "capacity: lp|capacity holds settings of its own, not the value 'lp'",
                "price_floor: 20000|price_floor is not below price_cap",
                "zone: UTC|'zone' is set twice",
                "losses: [true]|'losses' takes one plain value, not a list or an alias"
            })
    void refusesABadSettingInOneSentence(String line, String cause) {
        assertThatThrownBy(() -> read(SmallScenario.MARKET + line, Map.of()))
                .hasMessage("market.yaml line 7: " + cause);
    }

    @Test
    void namesWhatIsMissingOrMalformed() {
        assertThatThrownBy(() -> read(SmallScenario.MARKET.replace("interval: 15m", ""), Map.of()))
                .hasMessage("market.yaml: the setting interval is missing");
        assertThatThrownBy(() -> read(SmallScenario.MARKET + "a: b: c", Map.of()))
                .hasMessageStartingWith("market.yaml line 7 is not valid YAML");
        assertThatThrownBy(() -> read(SmallScenario.MARKET, Map.of("interval", "7m")))
                .hasMessageStartingWith("--set: interval must be");
    }

    private static Settings read(String text, Map<String, String> overrides) {
        YamlSettings yaml = YamlSettings.read(ByteSource.of(text.getBytes(StandardCharsets.UTF_8), "market.yaml"));
        return MarketFile.read(yaml.overriddenBy(YamlSettings.of("--set", overrides)), Scenario::stop);
    }
}
