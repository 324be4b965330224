package org.gridsettle.pipeline.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import java.util.Currency;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Setting;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Version;
import org.gridsettle.schemas.SettingsEvent;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;
import org.gridsettle.schemas.Validity;
import org.junit.jupiter.api.Test;

/** What an added input or setting must not leave out. */
class DeclarationsTest {
    private static final Settings USUAL =
            Settings.withDefaults("m", Currency.getInstance("EUR"), ZoneId.of("UTC"), 900, new Period(0, 900));

    @Test
    void everyReferenceTopicCarriesAKindOfInput() {
        assertThat(InputKind.ALL.stream().map(kind -> kind.topic().name()))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(Topics.REFERENCE.stream(), Stream.of(Topics.METERS))
                        .map(Topic::name)
                        .toList());
    }

    @Test
    void everySettingComesBackFromItsEventAndChangesNoOther() {
        for (Setting<?, ?> setting : Settings.OPTIONAL) {
            Version<Settings> version = Version.of(changed(setting), Period.ALWAYS, 0);
            Settings back = (Settings) VersionCodec.INTERNAL
                    .decode(VersionCodec.INTERNAL.routed("m", version))
                    .input()
                    .content();

            assertThat(back).as(setting.key()).isEqualTo(version.content());
            assertThat(Settings.OPTIONAL)
                    .filteredOn(other -> !back.values().isDefault(other))
                    .containsExactly(setting);
        }
    }

    @Test
    void aNewerFieldIsUnsetAtItsSettingsDefault() {
        SettingsEvent event = SettingsEvents.event("m", new Validity(), USUAL);

        assertThat(SettingsEvents.settings(event)).isEqualTo(USUAL);
        for (Schema.Field field : event.getSchema().getFields()) {
            if (field.getObjectProp("since") != null) {
                assertThat(event.get(field.pos())).as(field.name()).isIn(null, false, 0, 0L, 0.0);
            }
        }
    }

    private static <T> Settings changed(Setting<?, T> setting) {
        Object other = switch (setting.form()) {
            case NUMBER -> 0.25;
            case OPTIONAL_NUMBER -> OptionalDouble.of(0.25);
            case FLAG -> true;
            case CHOICE ->
                Stream.of(setting.type().getEnumConstants())
                        .filter(constant -> !constant.equals(setting.defaultValue()))
                        .findFirst()
                        .orElseThrow();
            case DURATION -> 61L;
            case MONTHS -> 3;
        };
        return USUAL.with(setting, setting.type().cast(other));
    }
}
