/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.NotificationObject;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.lsp.PathRequest;
import org.circuitpce.impl.lsp.Refusal;
import org.circuitpce.impl.lsp.RequestReader;
import org.circuitpce.impl.session.Counter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes PCReq messages. While there is no topology it holds them briefly, since some routers never ask twice. */
final class RequestHandler {
    static final Duration MAX_WAIT = Duration.ofSeconds(20);
    static final int MAX_WAITING = 1000;

    private static final Logger LOG = LoggerFactory.getLogger(RequestHandler.class);

    private final Context context;
    private final Sessions sessions;
    private final RequestAnswerer answerer;
    private final Map<PccSession, Map<Long, Waiting>> waiting = new LinkedHashMap<>();

    RequestHandler(Context context, Sessions sessions, RequestAnswerer answerer) {
        this.context = context;
        this.sessions = sessions;
        this.answerer = answerer;
    }

    void handle(PccSession session, PcepMessage message) {
        for (RequestReader.Item item : RequestReader.read(message, session.negotiated)) {
            if (session.over) {
                return;
            }
            session.count(Counter.REQUESTS);
            if (item instanceof Refusal refusal) {
                refuse(session, refusal);
            } else if (context.topologyLoaded) {
                answerer.answer(session, (PathRequest) item);
            } else {
                hold(session, (PathRequest) item);
            }
        }
    }

    void topologyLoaded() {
        for (PccSession session : List.copyOf(waiting.keySet())) {
            for (long id : List.copyOf(waiting.get(session).keySet())) {
                take(session, id).ifPresent(request -> answerer.answer(session, request));
            }
        }
    }

    void cancel(PccSession session, long requestId) {
        take(session, requestId).ifPresent(request -> session.count(Counter.REQUESTS_CANCELLED_BY_ROUTER));
    }

    void ended(PccSession session) {
        Optional.ofNullable(waiting.remove(session)).ifPresent(requests -> requests.values().forEach(request -> {
            request.timer().cancel();
            session.count(Counter.REQUESTS_CLOSED);
        }));
    }

    private static void refuse(PccSession session, Refusal refusal) {
        LOG.warn("A request from {} is refused with {}: {}", session.pcc, refusal.error(), refusal.reason());
        session.router.send(refusal.message());
        if (refusal.error().equals(PcepError.UNKNOWN_REQUEST)) {
            session.count(Counter.REQUESTS_UNKNOWN);
            session.router.unknownRequest();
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
        var requests = waiting.computeIfAbsent(session, key -> new LinkedHashMap<>());
        if (requests.size() == MAX_WAITING) {
            setOverloaded(session, true);
            session.count(Counter.REQUESTS_CANCELLED_BY_US);
            session.router.send(PcepMessage.of(MessageType.NOTIFICATION, request.parameters(), new NotificationObject(
                NotificationObject.REQUEST_CANCELLED, NotificationObject.CANCELLED_BY_PCE, Tlvs.NONE)));
        } else {
            requests.put(id, new Waiting(request, context.timers.after(MAX_WAIT,
                () -> take(session, id).ifPresent(late -> answerer.unavailable(session, late)))));
        }
    }

    private Optional<PathRequest> take(PccSession session, long id) {
        var taken = Optional.ofNullable(waiting.get(session)).map(requests -> requests.remove(id));
        if (waiting.remove(session, Map.of())) {
            setOverloaded(session, false);
        }
        taken.ifPresent(request -> request.timer().cancel());
        return taken.map(Waiting::request);
    }

    // RFC 5440, section 7.14
    private void setOverloaded(PccSession session, boolean overloaded) {
        if (session.overloaded != overloaded) {
            session.overloaded = overloaded;
            session.router.send(PcepMessage.of(MessageType.NOTIFICATION, new NotificationObject(
                NotificationObject.OVERLOAD,
                overloaded ? NotificationObject.OVERLOAD_BEGINS : NotificationObject.OVERLOAD_ENDS, Tlvs.NONE)));
            sessions.show(session.pcc);
            context.sink.announce(new PceEvent.LocalOverload(session.pcc.address, overloaded, context.timers.now()));
        }
    }

    private record Waiting(PathRequest request, Timers.Timer timer) {
    }
}
