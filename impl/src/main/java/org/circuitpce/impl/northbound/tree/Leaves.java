/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.tree;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.store.journal.Topic;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yangtools.yang.common.Empty;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.schema.ChoiceNode;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodeContainer;
import org.opendaylight.yangtools.yang.data.api.schema.ValueNode;

/** Reads any notification, input or output by the names of its leaves, so that a new one needs no code. */
public record Leaves(NormalizedNode node) {
    private static final int MAX_LISTED = 16;
    private static final int MAX_CIRCUITS = 256;
    private static final String SECRET = "password-hash";
    private static final Set<String> NAMING_AN_LSP = Set.of("pcc-id", "plsp-id", "lsp-id", "symbolic-path-name");

    public String name() {
        return node.name().getNodeType().getLocalName();
    }

    public boolean isLeaf() {
        return node instanceof ValueNode;
    }

    /** A choice stands for what is in it. */
    public Stream<Leaves> children() {
        return node instanceof NormalizedNodeContainer<?> parent ? parent.body().stream().map(Leaves::new)
            .flatMap(child -> child.node instanceof ChoiceNode ? child.children() : Stream.of(child)) : Stream.empty();
    }

    public Optional<Leaves> child(String name) {
        return children().filter(child -> child.name().equals(name)).findAny();
    }

    /** Empty if there is no such child. */
    public String text(String name) {
        return child(name).map(Leaves::text).orElse("");
    }

    /** Long lists are cut short. */
    public String text() {
        return listing(MAX_LISTED);
    }

    /** With up to that many values of a list. */
    public String listing(int most) {
        if (node instanceof ValueNode<?> leaf) {
            return name().equals(SECRET) ? "hidden" : leaf.body() instanceof QName identity ? identity.getLocalName()
                : leaf.body() instanceof Empty ? "true" : leaf.body().toString();
        }
        if (node instanceof DataContainerNode) {
            return "(" + describe(children()) + ")";
        }
        long count = children().count();
        return children().limit(most).map(Leaves::text).collect(Collectors.joining(" "))
            + (count > most ? " and " + (count - most) + " more" : "");
    }

    /** Each child with its value, but for those that the topic has. */
    public String summary() {
        return describe(children().filter(child -> !NAMING_AN_LSP.contains(child.name())));
    }

    private static String describe(Stream<Leaves> children) {
        return children.sorted(Comparator.comparing(Leaves::name)).map(child -> child.name() + " " + child.text())
            .collect(Collectors.joining(", "));
    }

    /** The values of all leaves of that name, at any depth. */
    public Stream<String> everywhere(String name) {
        return isLeaf() ? Stream.of(this).filter(leaf -> leaf.name().equals(name)).map(Leaves::text)
            : children().flatMap(child -> child.everywhere(name));
    }

    public Topic topic() {
        var router = child("pcc-id").or(() -> child("peer-addr")).map(Leaves::text).flatMap(Addresses::parse);
        return new Topic(router.map(Addresses::text).orElse(""),
            child("plsp-id").map(id -> Long.valueOf(id.text())).orElse(0L), text("symbolic-path-name"),
            circuits().distinct().limit(MAX_CIRCUITS).toList());
    }

    /** Leaves called circuit, and the names in whatever else is called after circuits. */
    private Stream<String> circuits() {
        if (isLeaf()) {
            return name().equals("circuit") ? Stream.of(text()) : Stream.empty();
        }
        return Stream.concat(name().startsWith("circuit") ? child("name").map(Leaves::text).stream() : Stream.empty(),
            children().flatMap(Leaves::circuits));
    }
}
