package org.gridsettle.formats.scenario;

import org.gridsettle.formats.table.BadRowException;
import org.gridsettle.formats.table.Column;
import org.gridsettle.formats.table.NamedTable;
import org.gridsettle.formats.table.Row;

/** The cells of a row as a user's file has them. */
record FileCells(NamedTable table, Row row) implements InputRow.Source {
    @Override
    public boolean isEmpty(Column column) {
        return row.isEmpty(table.index(column));
    }

    @Override
    public String text(Column column) {
        return row.requiredText(required(column));
    }

    @Override
    public double number(Column column) {
        return column.unit().equals("fraction") ? row.fraction(required(column)) : row.number(required(column));
    }

    @Override
    public int integer(Column column) {
        return row.integer(required(column));
    }

    @Override
    public BadRowException bad(Column column, String cause) {
        return row.bad(table.index(column), cause);
    }

    private int required(Column column) {
        int index = table.index(column);
        if (index < 0) {
            throw new BadRowException("the file has no column " + column.name());
        }
        return index;
    }
}
