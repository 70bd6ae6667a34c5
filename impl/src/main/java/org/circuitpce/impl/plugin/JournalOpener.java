/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import com.google.common.primitives.Longs;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.circuitpce.impl.store.host.Host;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Retention;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens this member's journal of events, as the framework properties say. */
public final class JournalOpener {
    private static final Logger LOG = LoggerFactory.getLogger(JournalOpener.class);
    private static final int MAX_DAYS = 36_500;
    private static final int MIN_MEBIBYTES = 16;
    private static final int MAX_MEBIBYTES = 4096;

    private JournalOpener() {
    }

    public static Journal open(BundleContext context, Host host) {
        return new Journal(Path.of(Objects.toString(context.getProperty("karaf.data"), "data"), "events"),
            retention(context::getProperty), InstantSource.system(), () -> host.space().isLow());
    }

    static Retention retention(UnaryOperator<String> property) {
        return new Retention(
            number(property, "circuit.pce.events.days", 1, MAX_DAYS).map(Duration::ofDays)
                .orElse(Retention.DEFAULT.age()),
            number(property, "circuit.pce.events.mebibytes", MIN_MEBIBYTES, MAX_MEBIBYTES).map(size -> size << 20)
                .orElse(Retention.DEFAULT.bytes()));
    }

    /** A mistake here is no reason to leave the paths unwatched. */
    private static Optional<Long> number(UnaryOperator<String> property, String name, int least, int most) {
        var text = Objects.toString(property.apply(name), "").strip();
        var number = Optional.ofNullable(Longs.tryParse(text)).filter(value -> value >= least && value <= most);
        if (number.isEmpty() && !text.isEmpty()) {
            LOG.error("{} must be a number from {} to {}; its default applies", name, least, most);
        }
        return number;
    }
}
