/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.management.mistake.CommitFailures;
import org.circuitpce.management.mistake.Given;
import org.circuitpce.management.mistake.Mistake;
import org.circuitpce.management.mistake.Place;
import org.circuitpce.management.mistake.Proofreader;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.restconf.api.ApiPath;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xml.sax.SAXException;

/** Looks for the mistake in the body of a RESTCONF request that has failed. */
record BodyReview(EffectiveModelContext models, ApiPath target, Purpose purpose, Encoding encoding) {
    private static final Logger LOG = LoggerFactory.getLogger(BodyReview.class);

    /** What the body is to its target. */
    enum Purpose {
        REPLACE, MERGE, CREATE_CHILD, YANG_PATCH, INPUT, NONE
    }

    Optional<Mistake> explain(Optional<Bytes> body, Throwable failure) {
        return body.filter(sent -> purpose != Purpose.NONE).flatMap(this::of).or(() -> CommitFailures.explain(failure));
    }

    Optional<Mistake> of(Bytes body) {
        var text = new String(body.toArray(), StandardCharsets.UTF_8);
        if (text.isBlank()) {
            return purpose == Purpose.INPUT && text.isEmpty() ? input(new Given.Json("input", new JsonObject()))
                : malformed("The body is empty");
        }
        try {
            var top = encoding == Encoding.XML
                ? List.<Given>of(new Given.Xml(XmlUtil.readXmlToDocument(text).getDocumentElement()))
                : new Given.Json("", JsonParser.parseString(text)).children().orElse(List.of());
            return top.isEmpty() || purpose == Purpose.INPUT && !top.stream().allMatch(BodyReview::isInput)
                ? malformed("The body must be like " + example()) : within(top);
        } catch (JsonParseException | SAXException | IOException e) {
            return malformed("The body is not " + encoding + ": " + Throwables.getRootCause(e)
                .getMessage().replace("Use JsonReader.setLenient(true) to accept ", ""));
        }
    }

    private Optional<Mistake> within(List<Given> top) {
        return switch (purpose) {
            case INPUT -> input(top.get(0));
            case CREATE_CHILD -> place(target.steps()).flatMap(parent -> Proofreader.WHOLE.children(parent, top));
            case REPLACE -> resource(Proofreader.WHOLE, target.steps(), top);
            case MERGE -> resource(Proofreader.PARTIAL, target.steps(), top);
            case YANG_PATCH -> top.get(0).named("edit").flatMap(edit -> edit(edit).stream()).findFirst();
            case NONE -> Optional.empty();
        };
    }

    private static boolean isInput(Given given) {
        return given.name().equals("input");
    }

    private String example() {
        var name = purpose == Purpose.INPUT ? "input" : purpose == Purpose.YANG_PATCH ? "yang-patch"
            : purpose == Purpose.CREATE_CHILD || target.isEmpty() ? "NAME"
            : Iterables.getLast(target.steps()).identifier().getLocalName();
        return encoding == Encoding.XML ? "<" + name + " xmlns=\"...\">...</" + name + ">"
            : "{\"" + name + "\": ...}";
    }

    private Optional<Mistake> input(Given input) {
        return target.steps().stream().findFirst().flatMap(step ->
            models.findModules(Objects.toString(step.module(), "none")).stream()
                .flatMap(module -> module.getRpcs().stream())
                .filter(rpc -> rpc.getQName().getLocalName().equals(step.identifier().getLocalName())).findFirst())
            .flatMap(rpc -> Proofreader.WHOLE.content(Place.inputOf(models, rpc), input));
    }

    private Optional<Mistake> resource(Proofreader reader, List<ApiPath.Step> steps, List<Given> top) {
        return steps.isEmpty() ? Optional.empty()
            : place(steps.subList(0, steps.size() - 1)).flatMap(parent -> reader.children(parent, top));
    }

    private Optional<Mistake> edit(Given edit) {
        var offset = edit.values("target").findFirst().orElse("").replaceFirst("^/", "");
        try {
            var steps = Stream.concat(target.steps().stream(), ApiPath.parse(offset).steps().stream()).toList();
            return edit.named("value").findFirst().flatMap(Given::children).flatMap(value -> resource(
                edit.values("operation").anyMatch("merge"::equals) ? Proofreader.PARTIAL : Proofreader.WHOLE, steps,
                value));
        } catch (ParseException e) {
            LOG.debug("An edit has no path as its target", e);
            return Optional.empty();
        }
    }

    private Optional<Place> place(List<ApiPath.Step> steps) {
        var place = Optional.of(Place.top(models));
        for (var step : steps) {
            place = place.flatMap(parent -> parent.enter(Objects.toString(step.module(), ""),
                step.identifier().getLocalName(),
                step instanceof ApiPath.ListInstance entry ? entry.keyValues() : List.of()));
        }
        return place;
    }

    private static Optional<Mistake> malformed(String why) {
        return Optional.of(new Mistake(ErrorTag.MALFORMED_MESSAGE, why));
    }
}
