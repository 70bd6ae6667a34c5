/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import com.google.common.base.Ascii;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.AuditTrail;
import org.circuitpce.impl.store.journal.Audit;
import org.circuitpce.impl.store.journal.Happening;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Topic;

/** Enters refused attempts up to a rate, so that a flood of them cannot push all else out of the journal. */
public final class AttemptLog implements AuditTrail, AutoCloseable {
    static final String LOGIN_REFUSED = "login-refused";
    static final String REQUEST = "request";
    static final int MAX_OF_ONE = 50;
    static final int MAX_OF_ALL = 100;

    private static final Duration PERIOD = Duration.ofMinutes(10);
    private static final int MAX_NAME = 64;
    private static final int MAX_WORDS = 400;

    /** Apart, so that those who cannot log in do not hide what users try. */
    private final Ration logins = new Ration(LOGIN_REFUSED);
    private final Ration denials = new Ration("access-denied");
    private final Journal journal;
    private final Executor afterPeriod;

    public AttemptLog(Journal journal) {
        this(journal, CompletableFuture.delayedExecutor(PERIOD.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
    }

    AttemptLog(Journal journal, Executor afterPeriod) {
        this.journal = journal;
        this.afterPeriod = afterPeriod;
    }

    @Override
    public void loginRefused(String user, String origin, String why) {
        // The name is whatever a stranger has sent.
        var name = Bytes.utf8(Ascii.truncate(user, MAX_NAME, "...")).toText();
        logins.enter(origin, Topic.NONE, "The login of " + name + " was refused: " + why,
            new Audit(name, "", origin, List.of()));
    }

    @Override
    public void denied(Denial denial) {
        denials.enter(denial.actor().user(), Topic.NONE.withCircuits(denial.circuit().stream()
            .map(name -> Ascii.truncate(name, MAX_WORDS, "...")).toList()), denial.message(),
            Audit.of(Optional.of(denial.actor()), Stream.empty()));
    }

    @Override
    public void passed(Actor actor, String request) {
        journal.record(Happening.command(Instant.now(), REQUEST, Topic.NONE, request, false,
            Audit.of(Optional.of(actor), Stream.empty())));
    }

    @Override
    public void close() {
        logins.endPeriod();
        denials.endPeriod();
    }

    /** The entries of one name in a period, which begins with its first. */
    private final class Ration {
        private final Multiset<String> entered = HashMultiset.create();
        private final String name;
        private long leftOut;

        Ration(String name) {
            this.name = name;
        }

        synchronized void enter(String source, Topic topic, String words, Audit audit) {
            if (entered.isEmpty()) {
                afterPeriod.execute(this::endPeriod);
            }
            if (entered.count(source) < MAX_OF_ONE && entered.size() < MAX_OF_ALL) {
                entered.add(source);
                record(topic, Ascii.truncate(words, MAX_WORDS, "..."), audit);
            } else if (leftOut++ == 0) {
                record(Topic.NONE, "There are too many refused attempts, so some are only counted from here", audit);
            }
        }

        synchronized void endPeriod() {
            if (leftOut > 0) {
                record(Topic.NONE, leftOut + " refused attempts were only counted", Audit.NONE);
            }
            leftOut = 0;
            entered.clear();
        }

        private void record(Topic topic, String words, Audit audit) {
            journal.record(Happening.command(Instant.now(), name, topic, words, true, audit));
        }
    }
}
