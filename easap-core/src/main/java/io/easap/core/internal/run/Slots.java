package io.easap.core.internal.run;

import io.easap.api.method.Memory;
import java.util.LinkedHashMap;
import java.util.Map;

/** The {@link Memory} of one run. Slots that a snapshot lacks start at zero, so old snapshots stay usable. */
final class Slots implements Memory {
    private final Map<String, double[]> saved;
    private final Map<String, double[]> slots = new LinkedHashMap<>();

    Slots(Map<String, double[]> saved) {
        this.saved = saved;
    }

    @Override
    public double[] slot(String name, int length) {
        double[] old = saved.get(name);
        double[] slot = old == null || old.length != length ? new double[length] : old.clone();
        if (slots.putIfAbsent(name, slot) != null) {
            throw new IllegalStateException("the memory slot \"" + name + "\" was asked for twice");
        }
        return slot;
    }

    Map<String, double[]> copy() {
        Map<String, double[]> copy = new LinkedHashMap<>();
        slots.forEach((name, values) -> copy.put(name, values.clone()));
        return copy;
    }
}
