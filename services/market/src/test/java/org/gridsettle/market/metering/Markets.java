package org.gridsettle.market.metering;

import java.time.ZoneId;
import java.util.Currency;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;

final class Markets {
    private Markets() {}

    static Settings settings(ZoneId zone, int intervalSec, Period span, long maxInterpolationSec) {
        return Settings.withDefaults("test", Currency.getInstance("EUR"), zone, intervalSec, span)
                .with(Settings.MAX_INTERPOLATION, maxInterpolationSec);
    }
}
