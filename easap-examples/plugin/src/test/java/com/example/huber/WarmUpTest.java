package com.example.huber;

import io.easap.api.method.StepsizeRule;
import io.easap.testkit.StepsizeContract;

class WarmUpTest extends StepsizeContract {
    @Override
    protected StepsizeRule rule() {
        return new WarmUp(3);
    }
}
