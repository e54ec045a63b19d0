package io.lakesmith.tests.database;

import io.lakesmith.tests.Lakesmith;

/** A driver that is not built in: that of H2, which the pom copies to a folder. */
public final class OtherDrivers {
    private OtherDrivers() {}

    public static String folder() {
        return Lakesmith.CHECKOUT.resolve("tests/target/drivers").toString();
    }
}
