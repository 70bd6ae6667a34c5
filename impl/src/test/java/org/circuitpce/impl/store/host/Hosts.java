/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;

/** Controllers to run in. */
public final class Hosts {
    private Hosts() {
    }

    /** One that is set up as the archive is. */
    public static Host safe(Path home, LongSupplier freeBytes) {
        var stock = ControllerSettings.read(home, name -> null);
        var settings = new ControllerSettings(
            ConfigFactory.parseString("journal.segmented-file.max-entry-size = 120M").withFallback(stock.persistence()),
            stock.shards(), List.of("-XX:+ExitOnOutOfMemoryError"), name -> name.startsWith("felix") ? "false" : "1");
        return new Host(settings, settings.disk(home, folder -> freeBytes.getAsLong()));
    }
}
