/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.util.List;
import java.util.Map;
import org.circuitpce.impl.pcep.session.Counter;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.Peer1;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.Peer1Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.Session1;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.Session1Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.counters.PccBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.counters.StatefulBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.counters.stateful.InitiationBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.pcep.entity.peers.peer.StatsBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.Counter32;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.Timestamp;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Counters as {@code ietf-pcep-stats} has them. */
record Statistics(Map<Counter, Long> counters, Timestamp since) {
    private static final List<Counter> REQUEST_OUTCOMES = List.of(Counter.REQUESTS_GIVEN_PATH,
        Counter.REQUESTS_GIVEN_NO_PATH, Counter.REQUESTS_CANCELLED_BY_US, Counter.REQUESTS_REFUSED,
        Counter.REQUESTS_CANCELLED_BY_ROUTER, Counter.REQUESTS_UNKNOWN, Counter.REQUESTS_CLOSED);

    Peer1 ofPeer() {
        return new Peer1Builder().setStats(common().setSessSetupOk(of(Counter.SESSIONS_ESTABLISHED))
            .setSessSetupFail(of(Counter.SESSIONS_FAILED)).setReqRcvdClosed(of(Counter.REQUESTS_CLOSED)).build())
            .build();
    }

    Session1 ofSession() {
        return new Session1Builder().setStats(new org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep
            .stats.rev250912.pcep.entity.peers.peer.sessions.session.StatsBuilder(common().build()).build()).build();
    }

    private StatsBuilder common() {
        long pending = value(Counter.REQUESTS) - REQUEST_OUTCOMES.stream().mapToLong(this::value).sum();
        var requests = new PccBuilder().setReqRcvd(of(Counter.REQUESTS))
            .setReqRcvdPendRep(wrapped(Math.max(0, pending)))
            .setReqRcvdEroSent(of(Counter.REQUESTS_GIVEN_PATH)).setReqRcvdNopathSent(of(Counter.REQUESTS_GIVEN_NO_PATH))
            .setReqRcvdCancelSent(of(Counter.REQUESTS_CANCELLED_BY_US))
            .setReqRcvdErrorSent(of(Counter.REQUESTS_REFUSED))
            .setReqRcvdCancelRcvd(of(Counter.REQUESTS_CANCELLED_BY_ROUTER))
            .setReqRcvdUnknown(of(Counter.REQUESTS_UNKNOWN));
        // Each PCUpd or PCInitiate carries one request.
        var stateful = new org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.counters
            .stateful.PccBuilder().setPcrptRcvd(of(Counter.REPORT_MESSAGES)).setRptRcvd(of(Counter.REPORTS))
            .setRptRcvdErrorSent(of(Counter.REPORTS_REFUSED)).setPcupdSent(of(Counter.UPDATES_SENT))
            .setUpdSent(of(Counter.UPDATES_SENT));
        var initiation = new org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.counters
            .stateful.initiation.PccBuilder().setPcinitiateSent(of(Counter.INITIATIONS_SENT))
            .setInitiateSent(of(Counter.INITIATIONS_SENT));
        return new StatsBuilder().setDiscontinuityTime(since)
            .setPcerrSent(of(Counter.ERRORS_SENT)).setPcerrRcvd(of(Counter.ERRORS_RECEIVED))
            .setPcntfSent(of(Counter.NOTIFICATIONS_SENT)).setPcntfRcvd(of(Counter.NOTIFICATIONS_RECEIVED))
            .setKeepaliveSent(of(Counter.KEEPALIVES_SENT)).setKeepaliveRcvd(of(Counter.KEEPALIVES_RECEIVED))
            .setUnknownRcvd(of(Counter.UNKNOWN_RECEIVED)).setCorruptRcvd(of(Counter.CORRUPT_RECEIVED))
            .setPcc(requests.build()).setStateful(new StatefulBuilder().setPcc(stateful.build())
                .setInitiation(new InitiationBuilder().setPcc(initiation.build()).build()).build());
    }

    private long value(Counter counter) {
        return counters.getOrDefault(counter, 0L);
    }

    private Counter32 of(Counter counter) {
        return wrapped(value(counter));
    }

    private static Counter32 wrapped(long value) {
        return new Counter32(Uint32.fromIntBits((int) value));
    }
}
