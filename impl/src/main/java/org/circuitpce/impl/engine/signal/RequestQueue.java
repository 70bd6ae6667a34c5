/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ErrorObject;
import org.circuitpce.api.object.NotificationObject;
import org.circuitpce.api.tlv.MissingRequest;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.engine.record.Durability;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Quota;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.pcep.lsp.PathRequest;
import org.circuitpce.impl.pcep.lsp.Refusal;
import org.circuitpce.impl.pcep.lsp.RequestReader;
import org.circuitpce.impl.pcep.session.Counter;
import org.circuitpce.impl.util.Limit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes PCReq messages. A request waits until the store shows that this PCE is still the active one, and while there
 * is no topology for its ends it waits for that too, since some routers never ask twice.
 */
public final class RequestQueue {
    public static final Duration MAX_WAIT = Duration.ofSeconds(20);

    /** The most requests of one router that wait for others of their SVEC. */
    private static final int MAX_INCOMPLETE = 256;
    private static final int MAX_MISSING_NAMED = 32;
    private static final Logger LOG = LoggerFactory.getLogger(RequestQueue.class);

    private final Map<PccSession, Map<Long, Waiting>> waiting = new LinkedHashMap<>();
    /** The sessions whose requests are being worked off. */
    private final Set<PccSession> served = new HashSet<>();
    /** The requests whose paths wait for transit policies. */
    private final Set<PathRequest> parked = Sets.newIdentityHashSet();
    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final StateSink sink;
    private final Ted ted;
    private final PccTable pccs;
    private final Quota quota;
    private final Durability durability;
    private final BiFunction<PccSession, List<PathRequest>, Optional<CompletionStage<?>>> answerer;

    public RequestQueue(Timers timers, Supplier<EngineSettings> settings, StateSink sink, Ted ted, PccTable pccs,
            Quota quota, Durability durability, BiFunction<PccSession, List<PathRequest>,
                Optional<CompletionStage<?>>> answerer) {
        this.timers = timers;
        this.settings = settings;
        this.sink = sink;
        this.ted = ted;
        this.pccs = pccs;
        this.quota = quota;
        this.durability = durability;
        this.answerer = answerer;
    }

    public void handle(PccSession session, PcepMessage message) {
        for (RequestReader.Item item : RequestReader.read(message, session.negotiated())) {
            if (session.isOver()) {
                return;
            }
            session.count(Counter.REQUESTS);
            if (item instanceof Refusal refusal) {
                refuse(session, refusal);
            } else {
                hold(session, (PathRequest) item);
            }
        }
        serve(session);
    }

    public void topologyChanged() {
        List.copyOf(waiting.keySet()).forEach(this::serve);
    }

    public void cancel(PccSession session, long requestId) {
        take(session, requestId).ifPresent(request -> session.count(Counter.REQUESTS_CANCELLED_BY_ROUTER));
    }

    public void ended(PccSession session) {
        for (long id : List.copyOf(waiting.getOrDefault(session, Map.of()).keySet())) {
            take(session, id).ifPresent(request -> session.count(Counter.REQUESTS_CLOSED));
        }
    }

    private void serve(PccSession session) {
        if (ted.isLoaded() && waiting.containsKey(session) && !served.contains(session)) {
            var due = new ArrayList<RequestBatch>();
            int incomplete = 0;
            for (RequestBatch batch : batches(session)) {
                if (batch.isComplete()) {
                    Optional.of(batch).filter(this::coversEnds).filter(any -> batch.requests().stream()
                        .noneMatch(parked::contains)).ifPresent(due::add);
                } else {
                    incomplete += batch.requests().size();
                    if (incomplete > MAX_INCOMPLETE) {
                        giveUp(session, batch);
                    }
                }
            }
            if (!due.isEmpty()) {
                served.add(session);
                durability.then(() -> answerNext(session, due.iterator()));
            }
        }
    }

    private boolean coversEnds(RequestBatch batch) {
        return batch.requests().stream().map(PathRequest::ends)
            .allMatch(ends -> ted.covers(ends.source()) && ted.covers(ends.destination()));
    }

    private List<RequestBatch> batches(PccSession session) {
        return RequestBatch.of(Maps.transformValues(waiting.get(session), Waiting::request));
    }

    /** One batch at a time, with the turns of other routers in between. */
    private void answerNext(PccSession session, Iterator<RequestBatch> batches) {
        if (batches.hasNext() && !session.isOver()) {
            timers.after(Duration.ZERO, () -> answerNext(session, batches));
            var requests = batches.next().requests().stream().filter(request -> isWaiting(session, request)).toList();
            if (!requests.isEmpty()) {
                answer(session, requests);
            }
        } else {
            served.remove(session);
            if (!session.isOver()) {
                serve(session);
            }
        }
    }

    private boolean isWaiting(PccSession session, PathRequest request) {
        return Optional.ofNullable(waiting.get(session)).map(requests -> requests.get(request.id()))
            .filter(held -> held.request() == request).isPresent();
    }

    /** They stay in the queue while they are parked, so that they expire and can be cancelled as usual. */
    private void answer(PccSession session, List<PathRequest> requests) {
        parked.addAll(requests);
        answerer.apply(session, requests).ifPresentOrElse(prepared -> prepared.thenRun(() -> {
            requests.forEach(parked::remove);
            serve(session);
        }), () -> requests.forEach(request -> take(session, request.id())));
    }

    private static void refuse(PccSession session, Refusal refusal) {
        if (session.mayLog()) {
            LOG.warn("A request from {} is refused with {}: {}", session, refusal.error(), refusal.reason());
        }
        session.send(refusal.message());
        if (refusal.error().equals(PcepError.UNKNOWN_REQUEST)) {
            session.count(Counter.REQUESTS_UNKNOWN);
            session.router().unknownRequest();
        } else {
            session.count(Counter.REQUESTS_REFUSED);
        }
        if (refusal.fatal()) {
            session.close(refusal.reason());
        }
    }

    private void hold(PccSession session, PathRequest request) {
        long id = request.parameters().requestId();
        cancel(session, id);
        long weight = Quota.weigh(request);
        if (waiting.getOrDefault(session, Map.of()).size() >= settings.get().limits().of(Limit.PENDING_REQUESTS)
                || !quota.allows(session.address(), weight)) {
            setOverloaded(session, waiting.containsKey(session));
            session.count(Counter.REQUESTS_CANCELLED_BY_US);
            session.send(PcepMessage.of(MessageType.NOTIFICATION, request.parameters(), new NotificationObject(
                NotificationObject.REQUEST_CANCELLED, NotificationObject.CANCELLED_BY_PCE, Tlvs.NONE)));
        } else {
            quota.charge(session.address(), weight);
            waiting.computeIfAbsent(session, key -> new LinkedHashMap<>()).put(id, new Waiting(request, weight,
                timers.after(MAX_WAIT, () -> expire(session, request))));
        }
    }

    private void expire(PccSession session, PathRequest request) {
        giveUp(session, request.sets().isEmpty() || !ted.isLoaded() || served.contains(session)
            ? new RequestBatch(List.of(request), List.of()) : batches(session).stream()
                .filter(batch -> batch.requests().contains(request)).findFirst().orElseThrow());
    }

    /** A set that stays incomplete is cancelled whole (RFC 5440, section 7.13.3). */
    private void giveUp(PccSession session, RequestBatch batch) {
        for (PathRequest request : takeAll(session, batch)) {
            if (batch.isComplete()) {
                RequestAnswerer.unavailable(session, request);
            } else {
                session.count(Counter.REQUESTS_REFUSED);
                session.send(PcepMessage.of(MessageType.ERROR, request.parameters(), new ErrorObject(
                    PcepError.SYNCHRONISED_REQUEST_MISSING, new Tlvs(batch.missing().stream()
                        .limit(MAX_MISSING_NAMED).<Tlv>map(MissingRequest::new).toList()))));
            }
        }
    }

    private List<PathRequest> takeAll(PccSession session, RequestBatch batch) {
        return batch.requests().stream().flatMap(request -> take(session, request.id()).stream()).toList();
    }

    private Optional<PathRequest> take(PccSession session, long id) {
        var taken = Optional.ofNullable(waiting.get(session)).map(requests -> requests.remove(id));
        if (waiting.remove(session, Map.of()) && !session.isOver()) {
            setOverloaded(session, false);
        }
        taken.ifPresent(request -> {
            request.timer().cancel();
            parked.remove(request.request());
            quota.charge(session.address(), -request.weight());
        });
        return taken.map(Waiting::request);
    }

    // RFC 5440, section 7.14
    private void setOverloaded(PccSession session, boolean overloaded) {
        if (session.setOverloaded(overloaded)) {
            session.send(PcepMessage.of(MessageType.NOTIFICATION, new NotificationObject(NotificationObject.OVERLOAD,
                overloaded ? NotificationObject.OVERLOAD_BEGINS : NotificationObject.OVERLOAD_ENDS, Tlvs.NONE)));
            pccs.show(session.address());
            sink.announce(new PceEvent.LocalOverload(session.address(), overloaded, timers.now()));
        }
    }

    private record Waiting(PathRequest request, long weight, Timers.Timer timer) {
    }
}
