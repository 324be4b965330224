package org.gridsettle.market.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A value for every {@link Setting}: the one that was given, or else its default. Immutable. */
public final class SettingValues {
    public static final SettingValues DEFAULTS = new SettingValues(Map.of());

    private final Map<String, Object> byKey;

    private SettingValues(Map<String, Object> byKey) {
        this.byKey = byKey;
    }

    public <T> T get(Setting<?, T> setting) {
        return setting.type().cast(byKey.getOrDefault(setting.key(), setting.defaultValue()));
    }

    public boolean isDefault(Setting<?, ?> setting) {
        return get(setting).equals(setting.defaultValue());
    }

    /** The value must be of the setting's type. */
    public SettingValues with(Setting<?, ?> setting, Object value) {
        Map<String, Object> changed = new HashMap<>(byKey);
        changed.put(setting.key(), setting.type().cast(value));
        return new SettingValues(changed);
    }

    /** These values, with those that a record holds. */
    <R> SettingValues withAll(List<Setting<R, ?>> settings, R rules) {
        Map<String, Object> changed = new HashMap<>(byKey);
        settings.forEach(
                setting -> changed.put(setting.key(), setting.accessor().apply(rules)));
        return new SettingValues(changed);
    }

    @Nullable
    Double orNull(Setting<?, OptionalDouble> setting) {
        OptionalDouble value = get(setting);
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
