package org.gridsettle.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Currency;
import java.util.List;
import org.gridsettle.testing.CsvRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvOutputTest {
    private interface Field {
        CsvOutput write(CsvOutput csv) throws IOException;
    }

    @ParameterizedTest
    @CsvSource({
        "0,0",
        "-1e-9,0",
        "40,40",
        "-0.5,-0.5",
        "1e-6,0.000001",
        "1234.5678914,1234.567891",
        "1e7,10000000",
        "-2e15,-2000000000000000",
        "NaN,''"
    })
    void numbersArePlainDecimals(double value, String expected) throws IOException {
        assertThat(written(csv -> csv.number(value))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "-5,USD,-0.05",
        "120000,USD,1200.00",
        "-7,JPY,-7",
        "1,KWD,0.001",
        "-9223372036854775808,USD,-92233720368547758.08"
    })
    void moneyHasTheCurrencysPlaces(long minorUnits, String currency, String expected) throws IOException {
        assertThat(written(csv -> csv.money(minorUnits, Currency.getInstance(currency))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+x", "-x", "@SUM(A1)", " =x", "'=x"})
    void aFormulaStaysText(String text) throws IOException {
        assertThat(written(csv -> csv.text(text))).isEqualTo("'" + text);
        assertThat(CsvOutput.unguarded("'" + text)).isEqualTo(text);
    }

    @Test
    void anyTextReadsBackAcrossTheBuffersEnd(@TempDir Path folder) throws IOException {
        List<String> texts = List.of(
                "a,b", "say \"hi\"", "two\nlines", "Zürich;=1", "'t Hof", "x".repeat(65_530), "y".repeat(200_000));
        try (CsvOutput csv = CsvOutput.create(folder.resolve("t.csv"), "n", "text")) {
            for (String text : texts) {
                csv.integer(1).text(text).endRow();
            }
        }

        assertThat(CsvRows.read(folder.resolve("t.csv")))
                .extracting(row -> row.get("text"))
                .isEqualTo(texts);
    }

    private static String written(Field field) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvOutput csv = new CsvOutput(bytes, "h")) {
            field.write(csv);
        }
        return bytes.toString(StandardCharsets.UTF_8).substring("h\n".length());
    }
}
