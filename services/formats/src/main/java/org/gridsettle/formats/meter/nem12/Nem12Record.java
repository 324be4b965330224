package org.gridsettle.formats.meter.nem12;

import java.util.ArrayList;
import java.util.List;

/** One line of a NEM12 file, also as a spreadsheet saves it: quoted, padded, or with semicolons and decimal commas. */
record Nem12Record(List<String> texts) {
    private static final String SEPARATORS = ",;\t|";

    /** A line starts with a number, so the first separator on it is the file's. */
    static Nem12Record of(String line) {
        int separator =
                line.chars().filter(c -> SEPARATORS.indexOf(c) >= 0).findFirst().orElse(',');
        List<String> texts = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
                String text = line.substring(start, i)
                        .replace('"', ' ')
                        .replace('\u00a0', ' ')
                        .trim();
                // Data frames write the record type 300 as 300.0.
                texts.add(text.length() > 2 && text.endsWith(".0") ? text.substring(0, text.length() - 2) : text);
                start = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
            texts.remove(texts.size() - 1);
        }
        return new Nem12Record(texts);
    }

    String get(int index) {
        return index < texts.size() ? texts.get(index) : "";
    }

    int size() {
        return texts.size();
    }

    /** A whole number of up to four digits, or -1. */
    int count(int index) {
        return get(index).matches("\\d{1,4}") ? Integer.parseInt(get(index)) : -1;
    }
}
