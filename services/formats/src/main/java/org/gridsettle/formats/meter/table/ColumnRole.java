package org.gridsettle.formats.meter.table;

import java.util.List;
import java.util.Locale;

/** What a column of a meter table can be, besides values. Each lists its usual headers, the surest first. */
enum ColumnRole {
    METER("meter meterid meterno meternumber metername meterserial meterserialnumber meteringpoint meteringpointid"
            + " meterpoint mpan nmi ean eancode pod prm cups esiid servicepoint servicepointid usagepoint zahler zaehler"
            + " zahlpunkt zahlernummer compteur contador contatore deviceid device id"),
    END_DATE("enddate todate dateto"),
    END("end endtime intervalend intervalendtime intervalending periodend periodending timeending hourending ending"
            + " endat endsat enddatetime endtimestamp intervalenddatetime to totime until bis ende fin"),
    DATE("date startdate fromdate datefrom day readingdate readdate usagedate intervaldate settlementdate datum tag"
            + " giorno data fecha jour"),
    START("start starttime intervalstart intervalstarttime intervalbeginning periodstart hourbeginning begin beginning"
            + " startat startsat startdatetime starttimestamp intervalstartdatetime from fromtime von beginn debut"),

    /** A time whose header does not say whether it starts or ends the reading. */
    TIME(
            "timestamp datetime dateandtime time readingtime readtime timeofday zeitstempel zeitpunkt zeit uhrzeit heure hora ora hour"),
    PERIOD("settlementperiod period periodnumber intervalnumber"),
    MINUTES("minutes minute mins min intervalminutes durationminutes durationmin durationmins lengthminutes lengthmin"
            + " intervallengthminutes intervalmin intervallength duration"),
    UNIT("unit units uom unitofmeasure einheit eenheid unite"),
    CHANNEL("channel direction flow flowdirection kanal richtung"),
    REGISTER("register registerid"),
    QUALITY("quality qualityflag readingquality dataquality qualitat"),
    ISSUED_AT("issuedat issued updatedat"),
    WITHDRAWN("withdrawn");

    private final String headers;

    ColumnRole(String headers) {
        this.headers = headers;
    }

    List<String> headers() {
        return List.of(headers.split(" "));
    }

    /** The name in a mapping's {@code columns}. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
