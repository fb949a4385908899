package io.easap.constraints;

import io.easap.api.Matrix;
import java.util.ArrayList;
import java.util.List;

/** Whether a penalty treats each column of a matrix by itself, or each row. */
public enum Along {
    COLUMNS,
    ROWS;

    /** Returns views that write through to the matrix. */
    List<Line> lines(Matrix x) {
        int count = this == COLUMNS ? x.columns() : x.rows();
        List<Line> lines = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            lines.add(
                    this == COLUMNS
                            ? new Line(x.values(), i * x.rows(), 1, x.rows())
                            : new Line(x.values(), i, x.rows(), x.columns()));
        }
        return lines;
    }
}
