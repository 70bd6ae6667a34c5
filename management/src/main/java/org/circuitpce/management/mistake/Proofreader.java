/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.mistake;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.model.api.ChoiceSchemaNode;
import org.opendaylight.yangtools.yang.model.api.LeafListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.LeafSchemaNode;
import org.opendaylight.yangtools.yang.model.api.ListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.TypedDataSchemaNode;

/**
 * Finds the first mistake in a request, and the node that has it. It is asked only about a request that has
 * failed, so it can refuse nothing that works.
 */
public enum Proofreader {
    /** For what replaces or creates, and must therefore have each mandatory leaf. */
    WHOLE,
    /** For what is merged into data that may be there. */
    PARTIAL;

    private static final int MAX_NAMES = 40;

    /** Reads some children of a place. */
    public Optional<Mistake> children(Place parent, List<Given> children) {
        return children.stream().flatMap(child -> child(parent, child).stream()).findFirst();
    }

    /** Reads what stands for the place itself. */
    public Optional<Mistake> content(Place place, Given given) {
        return given.children().map(children -> children(place, children).or(() -> rivals(place, given))
            .or(() -> missing(place, given)))
            .orElseGet(() -> mistake(ErrorTag.INVALID_VALUE, place.path(), "it has children, and no value of its own"));
    }

    private Optional<Mistake> child(Place parent, Given given) {
        var path = parent.pathOf(Ascii.truncate(given.name(), 200, "..."));
        var schema = parent.child(given.module(), given.name()).orElse(null);
        if (schema == null) {
            return mistake(ErrorTag.UNKNOWN_ELEMENT, path, unknown(parent, given));
        }
        if (!schema.effectiveConfig().orElse(true)) {
            return mistake(ErrorTag.INVALID_VALUE, path, "it is state, and cannot be written");
        }
        if (schema instanceof LeafListSchemaNode && !given.listed()) {
            return mistake(ErrorTag.INVALID_VALUE, path, "it is a list, so even one value goes into [ ]");
        }
        if (schema instanceof TypedDataSchemaNode leaf) {
            return given.text().map(text -> Values.objection(leaf.getType(), text))
                .orElse(Optional.of("it takes a plain value"))
                .flatMap(why -> mistake(ErrorTag.INVALID_VALUE, path, why));
        }
        return parent.enter(given.module(), given.name(), keysOf(schema).flatMap(given::values).toList())
            .flatMap(place -> content(place, given));
    }

    private static String unknown(Place parent, Given given) {
        var elsewhere = parent.child("", given.name());
        if (elsewhere.isPresent()) {
            return "it belongs to the module " + parent.moduleOf(elsewhere.orElseThrow().getQName()) + ", not to "
                + Mistake.quoted(given.module());
        }
        var known = parent.children().filter(child -> child.effectiveConfig().orElse(true))
            .map(child -> child.getQName().getLocalName()).distinct().sorted().toList();
        return "there is no such node" + (known.isEmpty() || known.size() > MAX_NAMES ? ""
            : "; here are " + String.join(", ", known));
    }

    private static Optional<Mistake> rivals(Place place, Given given) {
        return place.schema().getChildNodes().stream().filter(ChoiceSchemaNode.class::isInstance)
            .map(choice -> ((ChoiceSchemaNode) choice).getCases().stream().flatMap(each -> Place.childrenOf(each)
                .map(child -> child.getQName().getLocalName()).filter(name -> given.named(name).findAny().isPresent())
                .limit(1)).sorted().toList())
            .filter(names -> names.size() > 1).findFirst().map(names -> new Mistake(ErrorTag.BAD_ELEMENT,
                place.path() + ": give only one of " + String.join(" and ", names)));
    }

    private Optional<Mistake> missing(Place place, Given given) {
        var mandatory = place.schema().getChildNodes().stream()
            .filter(child -> this == WHOLE && child instanceof LeafSchemaNode leaf && leaf.isMandatory()
                && leaf.effectiveConfig().orElse(true)).map(child -> child.getQName().getLocalName());
        return Stream.concat(keysOf(place.schema()), mandatory).filter(name -> given.named(name).findAny().isEmpty())
            .findFirst().map(name -> missing(place.pathOf(name)));
    }

    public static Mistake missing(String path) {
        return new Mistake(ErrorTag.MISSING_ELEMENT, path + ": it is mandatory, and missing");
    }

    private static Stream<String> keysOf(Object schema) {
        return schema instanceof ListSchemaNode list ? list.getKeyDefinition().stream().map(QName::getLocalName)
            : Stream.empty();
    }

    private static Optional<Mistake> mistake(ErrorTag tag, String path, String why) {
        return Optional.of(new Mistake(tag, path + ": " + why));
    }
}
