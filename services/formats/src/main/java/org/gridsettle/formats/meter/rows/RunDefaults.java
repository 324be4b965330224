package org.gridsettle.formats.meter.rows;

/**
 * The values for rows that state no length or stamp.
 *
 * @param loneReadingSec the length of a meter's only reading; zero rejects such a reading
 * @param issuedAtMs the stamp of rows without one
 */
public record RunDefaults(int loneReadingSec, long issuedAtMs) {}
