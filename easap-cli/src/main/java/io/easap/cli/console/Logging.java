package io.easap.cli.console;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends logs to standard error. It is code because Logback takes long to load its parsers of XML and of patterns. */
public final class Logging extends ContextAwareBase implements Configurator {
    private static final String OURS = "io.easap";
    private static final String HDF5 = "io.jhdf";

    /** Is called by {@link java.util.ServiceLoader}. */
    public Logging() {}

    /** Lowers the levels for {@code --verbose}. */
    public static void showAll() {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
            context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
            context.getLogger(OURS).setLevel(Level.DEBUG);
            context.getLogger(HDF5).setLevel(Level.INFO);
        }
    }

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                System.err.println(event.getLevel() + " " + event.getFormattedMessage());
                if (event.getThrowableProxy() != null && loggers.getLogger(OURS).isDebugEnabled()) {
                    System.err.println(ThrowableProxyUtil.asString(event.getThrowableProxy()));
                }
            }
        };
        appender.setContext(loggers);
        appender.start();
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.ERROR);
        loggers.getLogger(OURS).setLevel(Level.INFO);
        // What goes wrong in an HDF5 file reaches the user as our own message.
        loggers.getLogger(HDF5).setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
