/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.AuditTrail;
import org.circuitpce.api.service.Role;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Retention;
import org.circuitpce.impl.store.journal.Search;
import org.circuitpce.impl.store.journal.Topic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AttemptLogTest {
    private final List<Runnable> periods = new ArrayList<>();

    private static List<String> details(Journal journal, String name) throws Exception {
        return journal.search(new Search(0, Long.MAX_VALUE, Instant.MIN, Instant.MAX, Topic.NONE, Set.of(),
            Set.of(name),
            false, 1000)).get().entries().stream().map(entry -> entry.what().detail()).toList();
    }

    @Test
    void floodIsCountedAndHidesNeitherOtherAddressesNorUsers(@TempDir Path folder) throws Exception {
        try (var journal = new Journal(folder, Retention.DEFAULT, InstantSource.system(), () -> false)) {
            var log = new AttemptLog(journal, periods::add);
            for (int i = 0; i < 1000; i++) {
                log.loginRefused("root", "one address", "wrong");
            }
            log.loginRefused("new\nline", "another", "wrong");
            for (int i = 0; i < 1000; i++) {
                log.loginRefused("root", "address " + i, "wrong");
            }
            log.denied(new AuditTrail.Denial(new Actor("vera", Role.VIEWER, "here"), "call evacuate", Role.OPERATOR,
                Optional.empty()));
            periods.get(0).run();
            log.loginRefused("later", "one address", "wrong");

            assertThat(details(journal, AttemptLog.LOGIN_REFUSED)).hasSize(AttemptLog.MAX_OF_ALL + 3)
                .contains("The login of new\\x0aline was refused: wrong")
                .endsWith("1901 refused attempts were only counted", "The login of later was refused: wrong");
            assertThat(details(journal, "access-denied"))
                .containsExactly("The user vera may not call evacuate: that takes the role operator, not viewer");
        }
    }
}
