package org.gridsettle.cli.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.console.access.Caller;
import org.gridsettle.console.access.Role;
import org.gridsettle.console.access.TokenFile;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.reports.page.TextTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Makes, lists and revokes the console's tokens. A running console follows at once. */
@Command(
        name = "token",
        description = "Make, list and revoke the tokens of the console and API.",
        subcommands = {TokenCommand.Create.class, TokenCommand.ListAll.class, TokenCommand.Revoke.class})
public final class TokenCommand {
    abstract static class OnTokenFile implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        private final DataDirOption dataDir = new DataDirOption();

        @Mixin
        private final TokenFileOption file = new TokenFileOption();

        abstract void run(TokenFile tokens, PrintWriter out, PrintWriter err) throws IOException;

        @Override
        public Integer call() throws IOException {
            run(
                    new TokenFile(file.path(dataDir.path())),
                    spec.commandLine().getOut(),
                    spec.commandLine().getErr());
            return ExitCode.DONE;
        }
    }

    @Command(name = "create", description = "Print a new token. Only its hash is kept, so it is shown this once.")
    static final class Create extends OnTokenFile {
        @Parameters(paramLabel = "NAME", description = "What to call it: who holds it.")
        private String name;

        @Option(
                names = "--role",
                required = true,
                paramLabel = "ROLE",
                description = "operator, participant, feed or monitor.")
        private Role role;

        @Option(
                names = "--market",
                paramLabel = "ID",
                description = "A participant's market, or the only one that a feed may post to.")
        private @Nullable String market;

        @Option(names = "--account", paramLabel = "NAME", description = "A participant's account.")
        private @Nullable String account;

        @Override
        void run(TokenFile tokens, PrintWriter out, PrintWriter err) throws IOException {
            out.println(tokens.create(caller()));
            err.println("Its hash is in " + tokens.path() + ". The token cannot be shown again.");
        }

        private Caller caller() {
            try {
                return new Caller(name, role, market, account);
            } catch (IllegalArgumentException unfit) {
                throw new UnusableInputException(String.valueOf(unfit.getMessage()), unfit);
            }
        }
    }

    @Command(name = "list", description = "List the tokens' names and rights.")
    static final class ListAll extends OnTokenFile {
        @Override
        void run(TokenFile tokens, PrintWriter out, PrintWriter err) throws IOException {
            TextTable table = new TextTable("Name", "Role", "Market", "Account");
            for (Caller caller : tokens.list()) {
                table.row(
                        caller.name(),
                        caller.role().label(),
                        Objects.requireNonNullElse(caller.market(), "all"),
                        Objects.requireNonNullElse(caller.account(), "-"));
            }
            if (table.isEmpty()) {
                err.println(tokens.path() + " has no tokens.");
            } else {
                table.print(out);
            }
        }
    }

    @Command(name = "revoke", description = "End a token, from its next request.")
    static final class Revoke extends OnTokenFile {
        @Parameters(paramLabel = "NAME", description = "The token's name.")
        private String name;

        @Override
        void run(TokenFile tokens, PrintWriter out, PrintWriter err) throws IOException {
            tokens.revoke(name);
            err.println("Revoked.");
        }
    }
}
