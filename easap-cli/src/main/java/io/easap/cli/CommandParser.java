package io.easap.cli;

import io.easap.api.InputException;
import io.easap.cli.console.Command;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Fills in a command's annotated fields from its arguments, with the options that every command has. */
final class CommandParser {
    private static final int LAST = 1000;

    private final CommandLine line;

    CommandParser(Commands.Entry entry, Command command) {
        // No option is a date or a connection, and picocli would load all those types.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        CommandSpec spec = CommandSpec.forAnnotatedObjectLenient(command).name("easap " + entry.name());
        if (spec.usageMessage().description().length == 0) {
            spec.usageMessage().description(entry.description() + ".");
        }
        spec.usageMessage()
                .width(100)
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .requiredOptionMarker('*');
        spec.addOption(OptionSpec.builder("--verbose")
                .order(LAST)
                .description("Log in detail, and show the stack trace of an error.")
                .build());
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .order(LAST)
                .description("Show this help. A star marks what is required.")
                .build());
        line = new CommandLine(spec)
                .setSeparator("=")
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true);
    }

    /** Returns false if help was asked for. */
    boolean parse(String... arguments) {
        try {
            return !line.parseArgs(arguments).isUsageHelpRequested();
        } catch (CommandLine.ParameterException e) {
            refuseUnknownOption();
            throw new InputException(e.getMessage() + " (see " + line.getCommandName() + " --help)", e);
        }
    }

    /** A misspelt option is the cause of whatever else is then missing, so it is named first. */
    private void refuseUnknownOption() {
        for (String argument : line.getUnmatchedArguments()) {
            if (argument.startsWith("--")) {
                List<String> known = line.getCommandSpec().options().stream()
                        .map(OptionSpec::longestName)
                        .toList();
                throw InputException.unknown("option", argument.split("=", 2)[0], known);
            }
        }
    }

    String usage() {
        return line.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
}
