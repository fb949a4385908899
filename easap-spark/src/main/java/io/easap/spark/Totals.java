package io.easap.spark;

import java.io.Serializable;

/** The sums over a piece, or over several. It is no record because the Kryo in Spark cannot read those. */
final class Totals implements Serializable {
    private static final long serialVersionUID = 1L;

    final double observed;
    final boolean complete;
    final double squaredNorm;
    final long stored;
    final long repeats;
    final long fingerprint;

    Totals(double observed, boolean complete, double squaredNorm, long stored, long repeats, long fingerprint) {
        this.observed = observed;
        this.complete = complete;
        this.squaredNorm = squaredNorm;
        this.stored = stored;
        this.repeats = repeats;
        this.fingerprint = fingerprint;
    }

    Totals plus(Totals next) {
        return new Totals(
                observed + next.observed,
                complete && next.complete,
                squaredNorm + next.squaredNorm,
                stored + next.stored,
                repeats + next.repeats,
                fingerprint * 0x9E3779B97F4A7C15L + next.fingerprint);
    }
}
