package org.gridsettle.console.http;

import io.javalin.http.ConflictResponse;

/** A 409 that the caller can override, by sending the request again with one field set to true. */
public final class OverridableConflict extends ConflictResponse {
    private static final long serialVersionUID = 1;

    private final String field;

    public OverridableConflict(String reason, String field) {
        super(reason + "; to go ahead all the same, set " + field + " to true");
        this.field = field;
    }

    String field() {
        return field;
    }
}
