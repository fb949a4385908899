package io.easap.api;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the two blocks of a {@link Link} face each other: through which map P, and on which columns. Immutable. */
public final class Alignment {
    private static final Alignment DIRECT = new Alignment(null, List.of(), List.of());

    private final @Nullable Matrix map;
    private final List<Integer> firstColumns;
    private final List<Integer> secondColumns;

    private Alignment(@Nullable Matrix map, List<Integer> firstColumns, List<Integer> secondColumns) {
        this.map = map;
        this.firstColumns = firstColumns;
        this.secondColumns = secondColumns;
    }

    /** Returns the alignment of each entry with the same entry of the other block. */
    public static Alignment direct() {
        return DIRECT;
    }

    /** Returns the alignment of A with {@code map·B}. */
    public static Alignment through(Matrix map) {
        return new Alignment(map.copy(), List.of(), List.of());
    }

    /** Returns this alignment on some columns only, counted from 0. The two lists pair up in order. */
    public Alignment onColumns(List<Integer> first, List<Integer> second) {
        if (first.isEmpty() || first.size() != second.size()) {
            throw new InputException("the shared columns must be two lists of one length, at least 1, but they have "
                    + first.size() + " and " + second.size() + " entries");
        }
        return new Alignment(map, List.copyOf(first), List.copyOf(second));
    }

    /** Returns a copy of P, or nothing for the identity. */
    public Optional<Matrix> map() {
        return Optional.ofNullable(map).map(Matrix::copy);
    }

    List<Integer> firstColumns(Block first) {
        return firstColumns.isEmpty() ? all(first) : firstColumns;
    }

    List<Integer> secondColumns(Block second) {
        return secondColumns.isEmpty() ? all(second) : secondColumns;
    }

    private static List<Integer> all(Block block) {
        return IntStream.range(0, block.columns()).boxed().toList();
    }

    void check(Block first, Block second) {
        String needed = first.rows() + "×" + second.rows();
        String rows = first + " has " + first.rows() + " rows and " + second + " has " + second.rows();
        if (map == null && first.rows() != second.rows()) {
            throw new InputException(rows + ", so they need a " + needed + " map");
        }
        if (map != null && (map.rows() != first.rows() || map.columns() != second.rows())) {
            boolean flipped = map.rows() == second.rows() && map.columns() == first.rows();
            throw new InputException(rows + ", so the map must be " + needed + ", but it is a " + map
                    + (flipped ? ": transpose it, or swap the two sides" : ""));
        }
        if (map != null && !map.isFinite()) {
            throw new InputException("the map holds a NaN or an infinity");
        }
        if (firstColumns.isEmpty() && first.columns() != second.columns()) {
            throw new InputException(first + " has " + first.columns() + " columns and " + second + " has "
                    + second.columns() + ", so the shared columns must be named");
        }
        checkColumns(first, firstColumns);
        checkColumns(second, secondColumns);
    }

    private static void checkColumns(Block block, List<Integer> columns) {
        if (Set.copyOf(columns).size() < columns.size()) {
            throw new InputException("a column of " + block + " is shared twice");
        }
        if (columns.stream().anyMatch(column -> column < 0 || column >= block.columns())) {
            throw new InputException("a shared column lies outside the " + block.columns() + " columns of " + block);
        }
    }
}
