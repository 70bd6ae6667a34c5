/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;

/** The sessions of one NETCONF port, and which of them have locked a datastore (RFC 6241, sections 7.5 to 7.9). */
final class Locks {
    static final String CANDIDATE = "candidate";
    static final String RUNNING = "running";

    private final Map<String, Long> holders = new ConcurrentHashMap<>();
    private final Map<Long, Runnable> hangUps = new ConcurrentHashMap<>();

    void begin(long session, Runnable hangUp) {
        hangUps.put(session, hangUp);
    }

    void end(long session) {
        hangUps.remove(session);
        holders.values().removeIf(holder -> holder == session);
    }

    /** It waits for a commit that is under way, so that none ends under another session's lock. */
    synchronized void lock(long session, String datastore) throws DocumentedException {
        var holder = holders.putIfAbsent(datastore, session);
        if (holder != null) {
            throw held(ErrorTag.LOCK_DENIED, datastore, holder);
        }
        // It may have been killed while it waited.
        if (!hangUps.containsKey(session)) {
            end(session);
        }
    }

    void unlock(long session, String datastore) throws DocumentedException {
        requireFree(session, datastore);
        if (!holders.remove(datastore, session)) {
            throw SubscriptionRequest.error(ErrorTag.OPERATION_FAILED, datastore + " is not locked");
        }
    }

    /** Its own lock is none to a session. */
    void requireFree(long session, String datastore) throws DocumentedException {
        var holder = holders.get(datastore);
        if (holder != null && holder != session) {
            throw held(ErrorTag.IN_USE, datastore, holder);
        }
    }

    synchronized <T> T commit(long session, Step<T> commit) throws DocumentedException {
        requireFree(session, CANDIDATE);
        requireFree(session, RUNNING);
        return commit.run();
    }

    void kill(long session, long victim) throws DocumentedException {
        var hangUp = hangUps.get(victim);
        if (hangUp == null || victim == session) {
            throw SubscriptionRequest.error(ErrorTag.INVALID_VALUE, "session-id names no other session");
        }
        end(victim);
        hangUp.run();
    }

    private static DocumentedException held(ErrorTag tag, String datastore, long holder) {
        return new DocumentedException(datastore + " is locked by the session " + holder, ErrorType.PROTOCOL, tag,
            ErrorSeverity.ERROR, Map.of("session-id", Long.toString(holder)));
    }

    @FunctionalInterface
    interface Step<T> {
        T run() throws DocumentedException;
    }
}
