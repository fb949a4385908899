package com.example.huber;

import static org.assertj.core.api.Assertions.assertThat;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.testkit.PenaltyContract;
import org.junit.jupiter.api.Test;

class HuberTest extends PenaltyContract {
    @Override
    protected Penalty penalty() {
        return new Huber(0.5);
    }

    @Test
    void isASquareNearZeroAndALineBeyond() {
        assertThat(new Huber(2).value(Matrix.ofColumn(1, -5))).isEqualTo(0.5 + 8);
    }
}
