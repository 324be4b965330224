package org.gridsettle.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gridsettle.formats.Collected;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.table.TableOptions.DateOrder;
import org.gridsettle.formats.text.ByteSource;
import org.gridsettle.formats.text.CsvOutput;
import org.gridsettle.formats.text.LineReader;
import org.gridsettle.formats.text.YamlSettings;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private final Collected problems = new Collected();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,value\nMüller,1234.5\n",
                "\ufeffname,value\r\nMüller,1234.5",
                "name,value\rMu\u0308ller,1.2345e3\r\r",
                "Export, October, 2026\nBy, us\n\nName;Value\nMüller;1234,5\n;\n",
                "sep=|\nNAME |VALUE \n Müller |1.234,5\n",
                "name\tvalue\t\nMüller\t1\u00a0234,5\t\n",
                "\"name\", \"value\"\n\"Müller\", \"1,234.5\"\n",
                "name,value\n,MW\nMüller,$1234.50\nname,value\n",
                "```csv\nname,value\n=\"Müller\",1'234.5\n```\n",
                "name,value\nMüller,1234.5\nTotal,1234.5\nGenerated on 15 January 2026\n"
            })
    void readsTheSameRowHoweverItIsSaved(String text) {
        assertThat(rows(text.getBytes(StandardCharsets.UTF_8), TableOptions.NONE))
                .containsExactly("Müller=1234.5");
        assertThat(problems.rejections).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void recognisesEncodings(String encoding) {
        byte[] bytes = "name;value\nMüller & Söhne;1,5\n".getBytes(Charset.forName(encoding));

        assertThat(rows(bytes, TableOptions.NONE)).containsExactly("Müller & Söhne=1.5");
        assertThat(problems.warnings).hasSize(encoding.equals("windows-1252") ? 1 : 0);
    }

    @Test
    void asksForACodePageThatIsNotWestern() {
        byte[] bytes = "name,value\nСеверная,2\n".getBytes(Charset.forName("windows-1251"));

        assertThatThrownBy(() -> rows(bytes, TableOptions.NONE)).hasMessageContainingAll("line 2", "--encoding");
        assertThat(rows(bytes, options("encoding", "windows-1251"))).containsExactly("Северная=2.0");
    }

    @Test
    void settlesThousandsByEvidenceAnywhereInTheFile() {
        String filler = "x;7\n".repeat(3000);

        assertThat(rows("name;value\na;1.234\n" + filler + "b;2,5\n")).startsWith("a=1234.0");
        assertThat(rows("name;value\na;1.234\n" + filler + "b;2.5\n")).startsWith("a=1.234");
        assertThat(rows("name;value\na;1.234\nb;1500\n")).startsWith("a=1.234");
        assertThat(rows("name,value\na,1.234\n")).containsExactly("a=1.234");
        assertThat(rows("name,value\na,1.234\nb,\"2,5\"\n")).startsWith("a=1234.0");
        assertThat(rows("name;value\na;1,234\n")).containsExactly("a=1.234");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name;value\na;1.234\n",
                "name\tvalue\na\t1,234\n",
                "name,value\na,\"1,234\"\n",
                "name;value\na;1,234\nb;1,5\nc;1.5\n"
            })
    void neverGuessesThousands(String text) {
        assertThatThrownBy(() -> rows(text))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageContainingAll("line 2", "--decimal");
    }

    @Test
    void holdsNumbersToTheStatedMark() {
        byte[] bytes = "name;value\na;1.234\nb;1.5\n".getBytes(StandardCharsets.UTF_8);

        assertThat(rows(bytes, options("decimal", "comma"))).containsExactly("a=1234.0");
        assertThat(problems.rejections).singleElement().asString().contains("3: value '1.5' does not fit");
    }

    @ParameterizedTest
    @CsvSource({"−2.5,-2.5", "(2.5),-2.5", "2.5-,-2.5", "１２,12.0", ".5,0.5", "+3,3.0", "1E-3,0.001", "-$4,-4.0"})
    void readsNumbersAsPeopleWriteThem(String written, String meant) {
        assertThat(rows("name,value\na," + written)).containsExactly("a=" + meant);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NaN",
                "Infinity",
                "#DIV/0!",
                "n/a",
                "-",
                "12 kW",
                "1e999",
                "0x10",
                "5d",
                "10²",
                "1 2",
                "1.2.3",
                "--1"
            })
    void rejectsWhatIsNoNumber(String written) {
        assertThat(rows("name,value\na," + written + "\nb,1\n")).containsExactly("b=1.0");
        assertThat(problems.rejections).singleElement().asString().startsWith("t.csv 2: value '" + written + "' is ");
    }

    @Test
    void aStrayQuoteCostsOnlyItsOwnRow() {
        assertThat(rows("name,value\n\"a,1\nb,2\n\"c\",3\n\"d\ne\",4\n\"f,5\ng,6"))
                .containsExactly("b=2.0", "c=3.0", "d\ne=4.0", "g=6.0");
        assertThat(problems.rejections)
                .containsExactly(
                        "t.csv 2: a quote is opened and not closed", "t.csv 7: a quote is opened and not closed");
    }

    @Test
    void rejectsAnUnquotedDecimalComma() {
        assertThat(rows("name,value\na,1,5\n")).isEmpty();
        assertThat(problems.rejections).containsExactly("t.csv 2: the row has 3 cells, but the header has 2");
    }

    @Test
    void keepsAnAccountCalledTotal() {
        assertThat(rows("name,value\na,1\nTotal,5\n")).containsExactly("a=1.0", "Total=5.0");
    }

    @Test
    void readsBackTextThatOurOutputGuarded() throws IOException {
        List<String> names = List.of("=1+1", "'=1+1", "-a", "@b", "'plain", "=\"x\"", "a,\"b\";c");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvOutput out = new CsvOutput(bytes, "name", "value")) {
            for (String name : names) {
                out.text(name).number(-1).endRow();
            }
        }

        assertThat(rows(bytes.toByteArray(), TableOptions.NONE))
                .isEqualTo(names.stream().map(name -> name + "=-1.0").toList());
    }

    @Test
    void refusesAnEndlessLine() {
        assertThatThrownBy(() -> rows("name,value\n" + "x".repeat(LineReader.MAX_LINE_CHARS + 1)))
                .hasMessageContaining("line 2 is longer than");
    }

    @Test
    void settlesDayAndMonthOnlyByEvidence() {
        assertThat(dates("01/02/2026\n13/02/2026", null)).first().isEqualTo(LocalDate.of(2026, 2, 1));
        assertThat(dates("01/02/2026\n01/13/2026", null)).first().isEqualTo(LocalDate.of(2026, 1, 2));
        assertThat(dates("01.02.2026", null)).containsExactly(LocalDate.of(2026, 2, 1));
        assertThat(dates("01/02/2026", DateOrder.MDY)).containsExactly(LocalDate.of(2026, 1, 2));
        for (String ambiguous : List.of("01/02/2026", "01/02/2026\n13/01/2026\n01/13/2026", "26-01-15")) {
            assertThatThrownBy(() -> dates(ambiguous, null)).hasMessageContainingAll("line 2", "--date-order");
        }
    }

    private static TableOptions options(String key, String value) {
        return TableOptions.from(YamlSettings.of("test", Map.of(key, value)));
    }

    private List<LocalDate> dates(String column, @Nullable DateOrder order) {
        List<LocalDate> dates = new ArrayList<>();
        table(
                        ("name\n" + column).getBytes(StandardCharsets.UTF_8),
                        new TableOptions(null, null, null, order, null, Map.of()))
                .forEach(row -> dates.add(row.date(0)));
        return dates;
    }

    private List<String> rows(String text) {
        return rows(text.getBytes(StandardCharsets.UTF_8), TableOptions.NONE);
    }

    private List<String> rows(byte[] bytes, TableOptions options) {
        List<String> rows = new ArrayList<>();
        table(bytes, options).forEach(row -> rows.add(row.text(0) + "=" + row.number(1)));
        return rows;
    }

    private Table table(byte[] bytes, TableOptions options) {
        return Table.find(
                        ByteSource.of(bytes, "t.csv"),
                        options,
                        header -> Headers.key(header.get(0)).equals("name"),
                        problems)
                .orElseThrow();
    }
}
