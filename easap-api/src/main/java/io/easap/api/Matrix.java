package io.easap.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A mutable column-major matrix of doubles, with at least one row and one column. Indices count from 0. */
public final class Matrix {
    private final int rows;
    private final int columns;
    private final double[] values;

    /** Gives the entry in a row and a column. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    private Matrix(int rows, int columns, double[] values) {
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    public static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, new double[size(rows, columns)]);
    }

    public static Matrix identity(int size) {
        return of(size, size, (row, column) -> row == column ? 1 : 0);
    }

    /** Returns a matrix on the given column-major array, without copying it. */
    public static Matrix wrap(int rows, int columns, double[] values) {
        if (values.length != size(rows, columns)) {
            throw new InputException("a " + rows + "×" + columns + " matrix cannot hold " + values.length + " values");
        }
        return new Matrix(rows, columns, values);
    }

    /** Returns a matrix whose entries are asked for in column-major order. */
    public static Matrix of(int rows, int columns, Entries entries) {
        Matrix matrix = zeros(rows, columns);
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                matrix.set(row, column, entries.at(row, column));
            }
        }
        return matrix;
    }

    public static Matrix ofRows(double[]... rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        for (double[] row : rows) {
            if (row.length != columns) {
                throw new InputException("the rows of a matrix have " + columns + " and " + row.length + " values");
            }
        }
        return of(rows.length, columns, (row, column) -> rows[row][column]);
    }

    public static Matrix ofColumn(double... values) {
        return wrap(values.length, 1, values.clone());
    }

    private static int size(int rows, int columns) {
        if (rows < 1 || columns < 1 || (long) rows * columns > Integer.MAX_VALUE - 8) {
            throw new InputException(
                    "a matrix must have from 1 to 2³¹ − 9 entries, but this is " + rows + "×" + columns);
        }
        return rows * columns;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Returns the array itself: entry (i, j) is at {@code i + j * rows()}. */
    public double[] values() {
        return values;
    }

    public double get(int row, int column) {
        return values[row + column * rows];
    }

    public void set(int row, int column, double value) {
        values[row + column * rows] = value;
    }

    public Matrix copy() {
        return new Matrix(rows, columns, values.clone());
    }

    public Matrix transpose() {
        return of(columns, rows, (row, column) -> get(column, row));
    }

    /** Overwrites this matrix with another of its shape. */
    public void copyFrom(Matrix source) {
        System.arraycopy(sameShape(source), 0, values, 0, values.length);
    }

    /** Adds {@code factor * other} to this matrix. */
    public void add(double factor, Matrix other) {
        double[] source = sameShape(other);
        for (int i = 0; i < values.length; i++) {
            values[i] += factor * source[i];
        }
    }

    /** Multiplies this matrix by a number. */
    public void scale(double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    /** Returns the sum of the entrywise products. */
    public double dot(Matrix other) {
        double[] source = sameShape(other);
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * source[i];
        }
        return sum;
    }

    /** Returns the Frobenius norm. */
    public double norm() {
        return Math.sqrt(dot(this));
    }

    /** Returns the Frobenius norm of the difference. */
    public double distance(Matrix other) {
        double[] source = sameShape(other);
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double difference = values[i] - source[i];
            sum += difference * difference;
        }
        return Math.sqrt(sum);
    }

    public boolean isFinite() {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    private double[] sameShape(Matrix other) {
        if (other.rows != rows || other.columns != columns) {
            throw new InputException("a " + this + " and a " + other + " differ in shape");
        }
        return other.values;
    }

    /** Two matrices are equal when they have one shape and the same bits. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix that && rows == that.rows && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * rows + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return rows + "×" + columns + " matrix";
    }
}
