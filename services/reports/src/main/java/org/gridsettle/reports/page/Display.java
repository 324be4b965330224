package org.gridsettle.reports.page;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;

/** Numbers for people to read, the same in every locale. */
public final class Display {
    private Display() {}

    /** Like {@code -1,234.50}. */
    public static String money(long minorUnits, Currency currency) {
        return money(BigDecimal.valueOf(minorUnits, currency.getDefaultFractionDigits()), currency);
    }

    public static String money(BigDecimal majorUnits, Currency currency) {
        return number(majorUnits, currency.getDefaultFractionDigits());
    }

    /** Grouped in thousands, with exactly this many places. */
    public static String number(double value, int decimals) {
        return Double.isFinite(value) ? number(BigDecimal.valueOf(value), decimals) : "";
    }

    /** Like {@code 1 interval} or {@code 1,200 intervals}. */
    public static String count(long count, String one, String many) {
        return number(BigDecimal.valueOf(count), 0) + " " + (count == 1 ? one : many);
    }

    public static String number(BigDecimal value, int decimals) {
        BigDecimal rounded = value.setScale(decimals, RoundingMode.HALF_EVEN);
        StringBuilder text = new StringBuilder(rounded.abs().toPlainString());
        int wholeDigits = decimals == 0 ? text.length() : text.length() - decimals - 1;
        for (int at = wholeDigits - 3; at > 0; at -= 3) {
            text.insert(at, ',');
        }
        return (rounded.signum() < 0 ? "-" : "") + text;
    }
}
