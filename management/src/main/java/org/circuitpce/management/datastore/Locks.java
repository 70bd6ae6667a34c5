/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.datastore;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.StampedLock;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.ErrorTag;

/** The sessions of one NETCONF port, and which of them have locked a datastore (RFC 6241, sections 7.5 to 7.9). */
public final class Locks {
    public static final String CANDIDATE = "candidate";
    public static final String RUNNING = "running";

    private static final long NO_SESSION = 0;
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Map<String, Long> holders = new ConcurrentHashMap<>();
    private final Map<Long, Runnable> hangUps = new ConcurrentHashMap<>();
    private final Set<Long> withEdits = ConcurrentHashMap.newKeySet();
    /** Shared by the edits over RESTCONF that are under way. */
    private final StampedLock outsiders = new StampedLock();

    public void begin(long session, Runnable hangUp) {
        hangUps.put(session, hangUp);
    }

    public void end(long session) {
        hangUps.remove(session);
        withEdits.remove(session);
        holders.values().removeIf(holder -> holder == session);
    }

    public int sessions() {
        return hangUps.size();
    }

    boolean isOpen(long session) {
        return hangUps.containsKey(session);
    }

    /** Notes whether a session's candidate has edits that are neither committed nor discarded. */
    public void setModified(long session, boolean modified) {
        if (modified) {
            withEdits.add(session);
            forgetIfEnded(session);
        } else {
            withEdits.remove(session);
        }
    }

    /** It may have been killed while it was at work. */
    private void forgetIfEnded(long session) {
        if (!isOpen(session)) {
            end(session);
        }
    }

    void lock(long session, String datastore) throws DocumentedException {
        var editor = withEdits.stream().filter(any -> datastore.equals(CANDIDATE) && !holders.containsKey(CANDIDATE))
            .findAny();
        if (editor.isPresent()) {
            throw Refusals.by(editor.orElseThrow(), ErrorTag.LOCK_DENIED, "The session " + editor.orElseThrow()
                + " has edits in the candidate that are neither committed nor discarded");
        }
        var holder = holders.putIfAbsent(datastore, session);
        if (holder != null) {
            throw held(ErrorTag.LOCK_DENIED, datastore, holder);
        }
        forgetIfEnded(session);
        if (!Uninterruptibles.tryLockUninterruptibly(outsiders.asWriteLock(), PATIENCE)) {
            holders.remove(datastore, session);
            throw Refusals.by(NO_SESSION, ErrorTag.LOCK_DENIED, "An edit over RESTCONF is under way");
        }
        outsiders.tryUnlockWrite();
    }

    Registration admitOutsider() throws DocumentedException {
        long stamp = outsiders.readLock();
        var lock = holders.entrySet().stream().findAny();
        if (lock.isPresent()) {
            outsiders.unlockRead(stamp);
            throw held(ErrorTag.IN_USE, lock.orElseThrow().getKey(), lock.orElseThrow().getValue());
        }
        return () -> outsiders.unlockRead(stamp);
    }

    public void unlock(long session, String datastore) throws DocumentedException {
        requireFree(session, datastore);
        if (!holders.remove(datastore, session)) {
            throw Refusals.of(ErrorTag.OPERATION_FAILED, datastore + " is not locked");
        }
    }

    /** Its own lock is none to a session. */
    public void requireFree(long session, String datastore) throws DocumentedException {
        var holder = holders.get(datastore);
        if (holder != null && holder != session) {
            throw held(ErrorTag.IN_USE, datastore, holder);
        }
    }

    void kill(long session, long victim) throws DocumentedException {
        var hangUp = hangUps.get(victim);
        if (hangUp == null || victim == session) {
            throw Refusals.of(ErrorTag.INVALID_VALUE, "session-id names no other session");
        }
        end(victim);
        hangUp.run();
    }

    private static DocumentedException held(ErrorTag tag, String datastore, long holder) {
        return Refusals.by(holder, tag, datastore + " is locked by the NETCONF session " + holder);
    }
}
