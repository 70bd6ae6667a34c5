/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.collect.ImmutableMap;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.text.ParseException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.circuitpce.api.service.Actor;
import org.circuitpce.management.mistake.Mistake;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.restconf.api.ApiPath;
import org.opendaylight.restconf.nb.rfc8040.rests.transactions.MdsalRestconfStrategy;
import org.opendaylight.restconf.server.api.DatabindContext;
import org.opendaylight.restconf.server.api.JsonPatchBody;
import org.opendaylight.restconf.server.api.PatchStatusContext;
import org.opendaylight.restconf.server.api.ServerError;
import org.opendaylight.restconf.server.api.XmlPatchBody;
import org.opendaylight.restconf.server.spi.YangPatchStatusBody;
import org.opendaylight.yangtools.yang.common.ErrorTag;

/** Answers a YANG Patch (RFC 8072). OpenDaylight applies it, but cannot write its status and so always answers 500. */
record YangPatch(Function<Actor, DOMDataBroker> brokers, Supplier<DatabindContext> databind) implements PlainFilter {
    private static final Pattern TYPE = Pattern.compile("(?i)application/yang-patch\\+(json|xml) *(;.*)?");
    private static final Pattern DATA = Pattern.compile("/data(?:/(.*))?");

    @Override
    public void filter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        var target = DATA.matcher(request.getRequestURI().substring(request.getContextPath().length()));
        if (Actor.current().isEmpty() || !request.getMethod().equals("PATCH") || !target.matches()
                || !TYPE.matcher(Objects.toString(request.getContentType(), "")).matches()
                || request.getRequestURI().contains("/yang-ext:mount")) {
            chain.doFilter(request, response);
            return;
        }
        try {
            patch(ApiPath.parseUrl(Objects.toString(target.group(1), "")), new KeptRequest(request), response);
        } catch (ParseException e) {
            new ErrorAnswer(new Mistake(ErrorTag.MALFORMED_MESSAGE, e.getMessage()), Encoding.acceptedBy(request))
                .send(response);
        }
    }

    private void patch(ApiPath target, KeptRequest request, HttpServletResponse response) throws IOException {
        var review = new BodyReview(databind.get().modelContext(), target, BodyReview.Purpose.YANG_PATCH,
            Encoding.sentBy(request));
        var accepted = Encoding.acceptedBy(request);
        try (var body = Encoding.sentBy(request) == Encoding.XML ? new XmlPatchBody(request.getInputStream())
                : new JsonPatchBody(request.getInputStream())) {
            var watched = new WatchedBroker(brokers.apply(Actor.current().orElseThrow()));
            var server = new MdsalRestconfStrategy(databind.get(), watched, ImmutableMap.of(), null, null, null, null);
            var status = Uninterruptibles.getUninterruptibly(
                Futures.submitAsync(() -> server.dataPATCH(target, body), Runnable::run)).status();
            var mistake = watched.failure().flatMap(failure -> review.explain(request.body(), failure));
            answer(mistake.map(found -> new PatchStatusContext(status.patchId(), status.editCollection(), false,
                List.of(ErrorAnswer.errorOf(found)))).orElse(status), accepted, response);
        } catch (ExecutionException e) {
            new ErrorAnswer(review.explain(request.body(), e).orElseGet(() -> Mistake.malformed(e)), accepted)
                .send(response);
        }
    }

    private static void answer(PatchStatusContext status, Encoding encoding, HttpServletResponse response)
            throws IOException {
        response.setStatus(status.ok() ? HttpServletResponse.SC_OK : ErrorAnswer.statusOf(Stream.concat(
            Stream.ofNullable(status.globalErrors()),
            status.editCollection().stream().flatMap(edit -> Stream.ofNullable(edit.getEditErrors())))
            .flatMap(List::stream).map(ServerError::tag).findFirst().orElse(ErrorTag.OPERATION_FAILED)));
        response.setContentType(encoding.mediaType());
        encoding.write(new YangPatchStatusBody(status), response.getOutputStream());
    }
}
