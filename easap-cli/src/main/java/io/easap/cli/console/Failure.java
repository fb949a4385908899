package io.easap.cli.console;

/** A run that went wrong although its input kept the rules. The message is fit to show to a user. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Failure(String message) {
        super(message);
    }
}
