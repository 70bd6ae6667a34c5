/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.reflect.AbstractInvocationHandler;
import com.google.common.reflect.Reflection;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.ws.rs.WebApplicationException;
import javax.ws.rs.core.Response;
import org.circuitpce.api.service.Actor;
import org.circuitpce.management.mistake.Mistake;
import org.opendaylight.restconf.api.ApiPath;
import org.opendaylight.restconf.common.errors.RestconfFuture;
import org.opendaylight.restconf.server.api.DataGetResult;
import org.opendaylight.restconf.server.api.RestconfServer;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;

/** OpenDaylight's RESTCONF server, with errors that name the leaf and the cause, and have a status that fits. */
final class ExplainingServer extends AbstractInvocationHandler {
    private static final Map<String, BodyReview.Purpose> PURPOSES = Map.of("dataPUT", BodyReview.Purpose.REPLACE,
        "dataPOST", BodyReview.Purpose.CREATE_CHILD, "dataPATCH", BodyReview.Purpose.MERGE,
        "dataDELETE", BodyReview.Purpose.NONE, "operationsPOST", BodyReview.Purpose.INPUT);

    private final RestconfServer stock;
    /** The server that writes in the name of a user. */
    private final Function<Actor, RestconfServer> writers;
    private final Supplier<EffectiveModelContext> models;
    private final RequestKeeper requests;

    private ExplainingServer(RestconfServer stock, Function<Actor, RestconfServer> writers,
            Supplier<EffectiveModelContext> models, RequestKeeper requests) {
        this.stock = stock;
        this.writers = writers;
        this.models = models;
        this.requests = requests;
    }

    static RestconfServer around(RestconfServer stock, Function<Actor, RestconfServer> writers,
            Supplier<EffectiveModelContext> models, RequestKeeper requests) {
        return Reflection.newProxy(RestconfServer.class, new ExplainingServer(stock, writers, models, requests));
    }

    @Override
    protected Object handleInvocation(Object proxy, Method method, Object[] arguments) throws Throwable {
        var request = requests.current().orElse(null);
        var target = Stream.of(arguments).filter(ApiPath.class::isInstance).map(ApiPath.class::cast).findFirst()
            .orElse(ApiPath.empty());
        var purpose = request == null ? null : PURPOSES.get(method.getName());
        // There is none while the gate is not in place.
        var actor = Actor.current().orElseThrow(() -> new WebApplicationException(Response.Status.UNAUTHORIZED));
        boolean writes = method.getName().matches("data(?!GET).*");
        RestconfFuture<?> answer;
        try {
            answer = (RestconfFuture<?>) method.invoke(writes ? writers.apply(actor) : stock, arguments);
        } catch (InvocationTargetException e) {
            throw refusalOr(e, request, target, purpose);
        }
        if (purpose != null && isWorthWaitingFor(answer, request, target, purpose)) {
            try {
                answer.get();
            } catch (ExecutionException e) {
                refuseIfExplained(request, target, purpose, e.getCause());
            }
        }
        return request == null ? answer : answer.transform(result -> result instanceof DataGetResult data
            ? StreamLocations.asSeenFrom(request.origin(), target, data) : result);
    }

    /** A command may run for minutes, but not one that has a mistake in its input. */
    private boolean isWorthWaitingFor(Future<?> answer, RequestKeeper.Seen request, ApiPath target,
            BodyReview.Purpose purpose) {
        return purpose != BodyReview.Purpose.INPUT || answer.isDone()
            || request.body().get().flatMap(review(request, target, purpose)::of).isPresent();
    }

    private Throwable refusalOr(InvocationTargetException thrown, RequestKeeper.Seen request, ApiPath target,
            BodyReview.Purpose purpose) throws IOException {
        var failure = thrown.getCause();
        if (purpose == null) {
            return failure;
        }
        refuseIfExplained(request, target, purpose, failure);
        // That is how the parser objects to what it has no error of its own for.
        return failure instanceof IllegalArgumentException
            ? new ErrorAnswer(Mistake.malformed(failure), request.accepts()).toException() : failure;
    }

    private BodyReview review(RequestKeeper.Seen request, ApiPath target, BodyReview.Purpose purpose) {
        return new BodyReview(models.get(), target, purpose, request.sends());
    }

    private void refuseIfExplained(RequestKeeper.Seen request, ApiPath target, BodyReview.Purpose purpose,
            Throwable failure) throws IOException {
        var mistake = purpose == BodyReview.Purpose.INPUT
            ? request.body().get().flatMap(review(request, target, purpose)::of)
            : review(request, target, purpose).explain(request.body().get(), failure);
        if (mistake.isPresent()) {
            throw new ErrorAnswer(mistake.orElseThrow(), request.accepts()).toException();
        }
    }
}
