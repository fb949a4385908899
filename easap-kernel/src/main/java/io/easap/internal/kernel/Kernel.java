package io.easap.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The choice of tiles: those on the Vector API where the JVM can run them well, and else ojAlgo's. The system property
 * {@code easap.kernel=ojalgo} asks for the latter.
 *
 * <p>Vector code is hundreds of times slower than plain loops until it is compiled, and a small fit is over before that
 * pays. So the vector kernel starts on scalar tiles, and changes over for good once they have been asked for about as
 * much work as the compiling costs. The two give the same bits, so no result depends on when that happens.
 */
public final class Kernel {
    private static final String VECTOR = "vector";
    private static final String OJALGO = "ojalgo";
    private static final long SCALAR_WORK = 500_000_000;

    private final String name;
    private final Tiles first;
    private final Tiles later;
    private final AtomicLong workLeft;

    private static final class Standard {
        static final Kernel KERNEL = choose(System.getProperty("easap.kernel", VECTOR), SCALAR_WORK);
    }

    private Kernel(String name, Tiles first, Tiles later, long scalarWork) {
        this.name = name;
        this.first = first;
        this.later = later;
        this.workLeft = new AtomicLong(scalarWork);
    }

    /** Returns the kernel of this process, which is chosen on first use. */
    public static Kernel standard() {
        return Standard.KERNEL;
    }

    /** Returns a new kernel, of the wanted name if possible, that does so many multiply-adds on scalar tiles first. */
    public static Kernel choose(String wanted, long scalarWork) {
        if (wanted.equals(OJALGO)) {
            return fallback();
        }
        if (!wanted.equals(VECTOR)) {
            log().warn("Ignoring easap.kernel={}: it must be {} or {}.", wanted, VECTOR, OJALGO);
        }
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return fallback("start Java with --add-modules jdk.incubator.vector for the fast one");
        }
        try {
            if (!compilesVectors()) {
                return fallback("the fast one needs fused multiply-add and the optimising compiler, and one is off");
            }
            Tiles tiles = Class.forName(Kernel.class.getPackageName() + ".VectorTiles")
                    .asSubclass(Tiles.class)
                    .getDeclaredConstructor()
                    .newInstance();
            return new Kernel(VECTOR, new ScalarTiles(tiles.lanes(), tiles.tallest()), tiles, scalarWork);
        } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException e) {
            return fallback("the fast one does not load on this JVM (" + e + ")");
        }
    }

    private static boolean compilesVectors() {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return jvm != null
                && jvm.getVMOption("UseFMA").getValue().equals("true")
                && jvm.getVMOption("UseCompiler").getValue().equals("true")
                && jvm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    }

    private static Kernel fallback(String advice) {
        log().warn("Using the slow ojAlgo kernel: {}.", advice);
        return fallback();
    }

    private static Kernel fallback() {
        Tiles tiles = new OjAlgoTiles();
        return new Kernel(OJALGO, tiles, tiles, 0);
    }

    /** Not a constant, so that a run with nothing to say does not wait for logging to start. */
    private static Logger log() {
        return LoggerFactory.getLogger(Kernel.class);
    }

    /** Returns {@code vector} or {@code ojalgo}. */
    public String name() {
        return name;
    }

    /** Returns the tiles for a job of about so many multiply-adds. All that it returns have one layout. */
    public Tiles tiles(long work) {
        return workLeft.get() > 0 && workLeft.addAndGet(-work) > 0 ? first : later;
    }
}
