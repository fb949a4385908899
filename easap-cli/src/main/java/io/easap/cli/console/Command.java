package io.easap.cli.console;

/** One command. Its fields carry picocli's annotations, and are filled in before it runs. */
public interface Command {
    /**
     * Does the work.
     *
     * @throws io.easap.api.InputException for bad input, which is exit status 2
     * @throws Failure for a run that went wrong, which is exit status 1
     */
    void run(Console console);
}
