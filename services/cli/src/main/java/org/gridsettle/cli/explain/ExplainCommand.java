package org.gridsettle.cli.explain;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.gridsettle.cli.cluster.ClusterOptions;
import org.gridsettle.cli.cluster.MarketOption;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.cli.replay.ReaderProblems;
import org.gridsettle.cli.replay.ScenarioFlags;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.market.engine.DirectMarket;
import org.gridsettle.market.result.Charge;
import org.gridsettle.reports.page.Display;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridsettle explain}. */
@Command(name = "explain", description = "Show how an account's amounts in one interval came about.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ExplainCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", arity = "0..1", description = "A scenario folder, or a MATPOWER case.")
    private @Nullable Path path;

    @Option(
            names = "--market",
            paramLabel = "ID",
            description = "A market of a running pipeline, in place of a scenario.")
    private @Nullable String marketId;

    @Option(names = "--account", required = true, paramLabel = "NAME", description = "Whose amounts.")
    private String account;

    @Option(
            names = "--start",
            required = true,
            paramLabel = "TIME",
            description = "A time in the interval; without an offset, in the market's zone.")
    private String start;

    @Option(names = "--charge", paramLabel = "CHARGE", description = "Only this charge, such as energy or tir.")
    private @Nullable Charge charge;

    @Mixin
    private ScenarioFlags flags;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() throws IOException {
        Question question = new Question(account, start, charge);
        if (path != null) {
            return explainScenario(path, question);
        }
        if (marketId == null) {
            throw new UnusableInputException("give a scenario, or --market for a running pipeline");
        }
        new RunningMarket(clusterOptions.running(), MarketOption.checked(marketId))
                .answer(question, spec.commandLine().getOut());
        return ExitCode.DONE;
    }

    private int explainScenario(Path scenario, Question question) {
        PrintWriter err = spec.commandLine().getErr();
        DirectMarket market = new DirectMarket();
        AtomicLong rejected = new AtomicLong();
        flags.open(scenario)
                .read(
                        System.currentTimeMillis(),
                        market,
                        new ReaderProblems(row -> rejected.incrementAndGet(), err::println));
        if (rejected.get() > 0) {
            err.println("warning: " + Display.count(rejected.get(), "row was", "rows were")
                    + " rejected; 'gridsettle check' says why");
        }
        question.answer(market, startSec -> List.of(), spec.commandLine().getOut());
        return rejected.get() > 0 ? ExitCode.ROWS_REJECTED : ExitCode.DONE;
    }
}
