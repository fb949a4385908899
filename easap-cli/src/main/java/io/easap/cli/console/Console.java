package io.easap.cli.console;

import com.google.errorprone.annotations.FormatMethod;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The two streams of a command: results go to the first, and notes and progress to the second. */
public final class Console {
    private final PrintStream out;
    private final PrintStream err;
    private final boolean terminal;
    private final Interruption interruption = new Interruption();
    private int statusWidth;

    /** Takes the streams, and whether the second is a terminal, on which a line can be redrawn. */
    public Console(PrintStream out, PrintStream err, boolean terminal) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    /**
     * Returns the console of this process. Java cannot tell whether standard error is a terminal, so the launcher does.
     */
    @SuppressWarnings("SystemConsoleNull")
    public static Console ofProcess() {
        String told = System.getProperty("easap.terminal");
        java.io.Console attached = told == null ? System.console() : null;
        Charset charset = attached == null ? StandardCharsets.UTF_8 : attached.charset();
        return new Console(
                new PrintStream(new FileOutputStream(FileDescriptor.out), true, charset),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, charset),
                attached != null || Boolean.parseBoolean(told));
    }

    /** Returns the stream of results, for code that prints by itself. */
    public PrintStream out() {
        clearStatus();
        return out;
    }

    /** Prints a line of the result. */
    public void print(String line) {
        out().println(harmless(line));
    }

    /** Prints a line of the result, with numbers written the same in every locale. */
    @FormatMethod
    public void printf(String format, Object... values) {
        print(String.format(Locale.ROOT, format, values));
    }

    /** Prints a line that is not part of the result. */
    public void note(String line) {
        clearStatus();
        err.println(harmless(line));
    }

    public void warn(String sentence) {
        note("Warning: " + sentence);
    }

    public void trace(Throwable fault) {
        fault.printStackTrace(err);
    }

    /** Returns the handle on Ctrl-C. */
    public Interruption interruption() {
        return interruption;
    }

    boolean isTerminal() {
        return terminal;
    }

    /** Draws a line over the last one that was drawn. Blanks do the erasing, since they work on every terminal. */
    void status(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, statusWidth - line.length())));
        statusWidth = line.length();
    }

    void clearStatus() {
        if (statusWidth > 0) {
            err.print("\r" + " ".repeat(statusWidth) + "\r");
            statusWidth = 0;
        }
    }

    /** Names and labels come from files, and must not steer the terminal. */
    private static String harmless(String line) {
        StringBuilder shown = new StringBuilder(line);
        for (int i = 0; i < shown.length(); i++) {
            char c = shown.charAt(i);
            if (Character.isISOControl(c) && c != '\n' && c != '\t') {
                shown.setCharAt(i, '?');
            }
        }
        return shown.toString();
    }
}
