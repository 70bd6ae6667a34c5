/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Close;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.engine.spi.PeerState;
import org.circuitpce.impl.pcep.session.Counter;
import org.circuitpce.impl.pcep.session.Handshake;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.pcep.session.Router;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.LogBudget;

/** What the engine keeps about one connection. */
public final class PccSession {
    /** Ids 0 and 0xFFFFFFFF are reserved (RFC 8231, section 7.2). */
    private static final long MAX_SRP_ID = 0xFFFFFFFEL;

    private final Router router;
    private final Instant created;
    private final LogBudget log = new LogBudget();
    private Standing standing;
    private Instant countedSince;
    private boolean overloaded;
    private boolean peerOverloaded;
    private boolean gapInSync;
    private long lastSrpId;

    public PccSession(Router router, Handshake.Progress opens, Instant now) {
        this(router, now, new Standing(PeerState.Phase.OPEN_WAIT, now, opens, Optional.empty(), Stage.PENDING, false));
    }

    private PccSession(Router router, Instant now, Standing standing) {
        this.router = router;
        this.standing = standing;
        created = now;
        countedSince = now;
    }

    /** A session that stands as this one does, over another connection. */
    public PccSession copyOver(Router other) {
        return new PccSession(other, created, standing);
    }

    public Router router() {
        return router;
    }

    public InetAddress address() {
        return router.address();
    }

    public Instant created() {
        return created;
    }

    /** Only once it is up. */
    public Negotiated negotiated() {
        return standing.negotiated.orElseThrow();
    }

    public boolean mayLog() {
        return log.allows();
    }

    public void opening(Handshake.Progress opens, Instant now) {
        enter(opens.keepWait() ? PeerState.Phase.KEEP_WAIT : PeerState.Phase.OPEN_WAIT, opens, Optional.empty(), now);
    }

    public void established(Negotiated negotiated, Instant now) {
        enter(PeerState.Phase.UP, new Handshake.Progress(false, negotiated.ours(), Optional.of(negotiated.theirs())),
            Optional.of(negotiated), now);
    }

    private void enter(PeerState.Phase phase, Handshake.Progress opens, Optional<Negotiated> negotiated, Instant now) {
        standing = new Standing(phase, phase == standing.phase ? standing.since : now, opens, negotiated,
            standing.stage, standing.over);
    }

    public void reach(Stage stage) {
        standing = new Standing(standing.phase, standing.since, standing.opens, standing.negotiated, stage,
            standing.over);
    }

    public boolean hasReached(Stage stage) {
        return standing.stage.compareTo(stage) >= 0;
    }

    public boolean isUp() {
        return standing.phase == PeerState.Phase.UP;
    }

    /** We have closed it or it has ended; what it still delivers is not read. */
    public boolean isOver() {
        return standing.over;
    }

    public void end() {
        standing = new Standing(standing.phase, standing.since, standing.opens, standing.negotiated, standing.stage,
            true);
    }

    public void close(String why) {
        end();
        router.close(Close.UNSTATED, why);
    }

    /** Tells whether that is news. */
    public boolean setOverloaded(boolean value) {
        boolean news = overloaded != value;
        overloaded = value;
        return news;
    }

    /** Tells whether that is news. */
    public boolean setPeerOverloaded(boolean value) {
        boolean news = peerOverloaded != value;
        peerOverloaded = value;
        return news;
    }

    public boolean isPeerOverloaded() {
        return peerOverloaded;
    }

    public void noteGapInSync() {
        gapInSync = true;
    }

    /** Whether its sync had a report that was refused, and was about no LSP known by its PLSP-ID. */
    public boolean hasGapInSync() {
        return gapInSync;
    }

    public long nextSrpId() {
        lastSrpId = lastSrpId % MAX_SRP_ID + 1;
        return lastSrpId;
    }

    public void count(Counter counter) {
        router.counters().count(counter);
    }

    public void send(PcepMessage message) {
        router.send(message);
    }

    /** What the session would need for the PCE to create LSPs. */
    public Optional<String> lacksToInitiate(int setupType) {
        if (!negotiated().both(StatefulFlag.INSTANTIATION) || !negotiated().both(StatefulFlag.UPDATE)) {
            return Optional.of("PCE-initiated LSPs");
        }
        return negotiated().bothSetUp(setupType) ? Optional.empty()
            : Optional.of(setupType == SetupType.SRV6 ? "SRv6" : "SR-MPLS");
    }

    void resetCounters(Instant now) {
        router.counters().drain();
        countedSince = now;
    }

    PeerState.SessionState snapshot() {
        var sync = hasReached(Stage.FINISHED) ? PeerState.Sync.FINISHED
            : hasReached(Stage.ONGOING) ? PeerState.Sync.ONGOING : PeerState.Sync.PENDING;
        return new PeerState.SessionState(standing.phase, created, standing.since, countedSince, standing.opens.ours(),
            standing.opens.theirs(), standing.negotiated.filter(Negotiated::stateful).map(stateful -> sync), overloaded,
            peerOverloaded, router.credentials(),
            standing.negotiated.map(agreed -> agreed.dialects().names()).orElse(List.of()),
            router.counters().snapshot());
    }

    @Override
    public String toString() {
        return Addresses.text(address());
    }

    /** How far the sync is. Some routers go on reporting after its end marker, so it settles a little later. */
    public enum Stage {
        PENDING, ONGOING, FINISHED, SETTLED
    }

    private record Standing(PeerState.Phase phase, Instant since, Handshake.Progress opens,
            Optional<Negotiated> negotiated, Stage stage, boolean over) {
    }
}
