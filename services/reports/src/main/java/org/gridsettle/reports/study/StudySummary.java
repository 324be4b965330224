package org.gridsettle.reports.study;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.gridsettle.planning.central.CentralPlan;
import org.gridsettle.planning.market.MarketPlan;
import org.gridsettle.planning.market.Round;
import org.gridsettle.planning.security.InfeasibleStudyException;
import org.gridsettle.planning.security.Shortfall;

/** The content of {@code summary.json}. */
final class StudySummary {
    private static final int GAP_DECIMALS = 6;

    private StudySummary() {}

    static ObjectNode of(StudyFindings findings) {
        ObjectNode summary = JsonNodeFactory.instance.objectNode();
        describe(findings, findings.market(), summary);
        summary.put("currency", findings.currency().getCurrencyCode());
        MarketPlan generationOnly = findings.generationOnly();
        if (generationOnly != null) {
            describe(findings, generationOnly, summary.putObject("generation_only"));
        }
        CentralPlan central = findings.central();
        if (central != null) {
            ObjectNode yardstick = summary.putObject("central")
                    .put("social_cost", findings.money(central.costs().social()))
                    .put("proven_optimal", central.provenOptimal())
                    .put(
                            "market_gap",
                            BigDecimal.valueOf(central.gap(
                                            findings.market().result().costs()))
                                    .setScale(GAP_DECIMALS, RoundingMode.HALF_EVEN));
            central.lowerBound().ifPresent(bound -> yardstick.put("lower_bound", findings.money(bound)));
        }
        findings.notes().forEach(summary.putArray("notes")::add);
        return summary;
    }

    static ObjectNode of(InfeasibleStudyException failure) {
        Shortfall shortfall = failure.shortfall();
        ObjectNode summary = JsonNodeFactory.instance
                .objectNode()
                .put("status", "infeasible")
                .put("reason", failure.getMessage())
                .put("year", shortfall.subperiod().year())
                .put("subperiod", shortfall.subperiod().name())
                .put("imbalance_mw", BigDecimal.valueOf(shortfall.mw()).setScale(3, RoundingMode.HALF_EVEN));
        shortfall.buses().forEach(summary.putArray("buses")::add);
        return summary;
    }

    static void write(ObjectNode summary, Path file) throws IOException {
        var mapper = new ObjectMapper().enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);
        Files.writeString(file, mapper.writerWithDefaultPrettyPrinter().writeValueAsString(summary) + "\n");
    }

    private static void describe(StudyFindings findings, MarketPlan plan, ObjectNode target) {
        Round result = plan.result();
        target.put("status", plan.ending().name().toLowerCase(Locale.ROOT))
                .put("social_cost", findings.money(result.costs().social()))
                .put("operating_cost", findings.money(result.costs().operating()))
                .put("investment_cost", findings.money(result.costs().investment()))
                .put("capacity_payments", findings.money(result.capacityPayments()))
                .put("as_bid_cost", findings.money(result.asBidCost()))
                .put("directed", result.directed())
                .put("rounds", plan.rounds().size())
                .put("cuts", result.cuts());
    }
}
