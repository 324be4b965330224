package org.gridsettle.formats.meter.rows;

import org.gridsettle.market.input.Origin;

/** A piece of input whose lines are counted together: a file, an archive's entry, or one thread's share of a file. */
public final class Part {
    static final int LINE_BITS = 40;

    private final String source;
    private final long firstPlace;
    private long linesBefore;

    Part(String source, int index) {
        this.source = source;
        this.firstPlace = (long) index << LINE_BITS;
    }

    public String source() {
        return source;
    }

    /** A share of a file learns where it starts only when the shares before it have been read. */
    public void startsAfterLine(long line) {
        linesBefore = line;
    }

    public Origin origin(long line) {
        return new Origin(source, linesBefore + line);
    }

    /** One number for the part and line, which orders all the rows of a sorter as they were written. */
    long place(long line) {
        return firstPlace | line;
    }
}
