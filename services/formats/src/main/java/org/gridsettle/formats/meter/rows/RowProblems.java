package org.gridsettle.formats.meter.rows;

import org.gridsettle.formats.Problems;
import org.gridsettle.market.input.Rejection;

/** Rejects or warns of single rows after sorting, by the file and line that they came from. */
record RowProblems(RowSorter sorter, Problems problems, Notes notes) {
    void note(Rows rows, int row, String text) {
        notes.add(sorter.origin(rows.place(row)), text);
    }

    void reject(Rows rows, int row, String reason) {
        if (!rows.has(row, Marks.BLANK)) {
            rows.mark(row, Marks.BLANK);
            problems.reject(new Rejection(sorter.origin(rows.place(row)), reason));
        }
    }
}
