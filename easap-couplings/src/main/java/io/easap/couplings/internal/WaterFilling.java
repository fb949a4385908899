package io.easap.couplings.internal;

/** The one equation behind the projections on a simplex and on an ℓ1 ball. */
public final class WaterFilling {
    private WaterFilling() {}

    /**
     * Returns the level at which {@code Σ max(0, level − floorᵢ)} equals the volume. The lowest floor must be 0.
     *
     * <p>This is Michelot's method, which needs no sorted copy: each pass drops the floors that stay dry. A pass either
     * halves their number or the excess volume, so few are needed.
     */
    public static double level(double[] floors, int start, int stride, int count, double volume) {
        double level = volume;
        int before = Integer.MAX_VALUE;
        while (true) {
            int wet = 0;
            double sum = volume;
            for (int i = 0; i < count; i++) {
                double floor = floors[start + i * stride];
                if (floor <= level) {
                    wet++;
                    sum += floor;
                }
            }
            if (wet >= before) {
                return level;
            }
            before = wet;
            level = sum / wet;
        }
    }
}
