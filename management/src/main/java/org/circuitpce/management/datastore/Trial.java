/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.datastore;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodes;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

/**
 * A confirmed commit that waits for its confirmation, as {@code circuit-pce-confirmed-commit} stores it.
 *
 * @param persist the hash of the parameter
 * @param undo for the commit and each follow-up, the first first
 */
record Trial(String member, String process, long session, Optional<String> persist, Instant deadline,
        List<byte[]> undo) {
    private static final QName ROOT =
        QName.create("urn:circuitpce:yang:circuit-pce-confirmed-commit", "2027-01-01", "confirmed-commit").intern();

    static final YangInstanceIdentifier PATH = YangInstanceIdentifier.of(ROOT);
    /** It is written and not deleted, because two deletions do not collide, and a confirmation and an undoing must. */
    static final NormalizedNode NONE = Trees.container(name("confirmed-commit"), List.of());

    static String hash(String persist) {
        return Hashing.sha256().hashString(persist, StandardCharsets.UTF_8).toString();
    }

    /** Refuses whoever may not confirm, extend or cancel it. */
    void requireOwner(long asking, Optional<String> persistId, String askedProcess) throws DocumentedException {
        if (persistId.isPresent() && !persistId.map(Trial::hash).equals(persist)) {
            throw unknownPersistId();
        }
        if (persistId.isEmpty() && (persist.isPresent() || !isOf(asking, askedProcess))) {
            throw inTheWay(ErrorTag.IN_USE);
        }
    }

    boolean isOf(long asking, String askedProcess) {
        return session == asking && process.equals(askedProcess);
    }

    static DocumentedException unknownPersistId() {
        return Refusals.of(ErrorTag.INVALID_VALUE,
            "No confirmed commit with this persist-id waits for its confirmation");
    }

    DocumentedException inTheWay(ErrorTag tag) {
        return Refusals.by(session, tag, "A confirmed commit of the NETCONF session " + session + " on " + member
            + " waits until " + deadline + (persist.isPresent() ? " for a commit with its persist-id"
            : " for its confirmation"));
    }

    NormalizedNode toNode() {
        var terms = new ArrayList<>(List.of(leaf("member", member), leaf("process", process), leaf("session-id",
            session),
            leaf("deadline", deadline.toEpochMilli())));
        persist.ifPresent(hash -> terms.add(leaf("persist", hash)));
        var steps = ImmutableNodes.newSystemMapBuilder().withNodeIdentifier(name("undo")).build();
        return Trees.with(NONE, List.of(Trees.container(name("terms"), terms), Trees.with(steps,
            IntStream.range(0, undo.size()).mapToObj(number ->
                Trees.entry(step(number), List.of(leaf("former-values", undo.get(number))))).toList())));
    }

    /** What someone has removed from it makes it due at once. */
    static Optional<Trial> of(Optional<NormalizedNode> stored) {
        var steps = NormalizedNodes.findNode(stored, name("undo"));
        return NormalizedNodes.findNode(stored, name("terms")).map(terms -> new Trial(
            value(terms, "member", String.class).orElse(""), value(terms, "process", String.class).orElse(""),
            value(terms, "session-id", Long.class).orElse(0L), value(terms, "persist", String.class),
            Instant.ofEpochMilli(value(terms, "deadline", Long.class).orElse(0L)),
            IntStream.range(0, steps.map(list -> Trees.body(list).size()).orElse(0))
                .mapToObj(number -> NormalizedNodes.findNode(steps, step(number)))
                .flatMap(step -> step.flatMap(entry -> value(entry, "former-values", byte[].class)).stream())
                .toList()));
    }

    private static NodeIdentifier name(String localName) {
        return new NodeIdentifier(QName.create(ROOT, localName));
    }

    private static NodeIdentifierWithPredicates step(int number) {
        return NodeIdentifierWithPredicates.of(QName.create(ROOT, "undo"), QName.create(ROOT, "number"), number);
    }

    private static NormalizedNode leaf(String localName, Object value) {
        return ImmutableNodes.leafNode(name(localName), value);
    }

    private static <T> Optional<T> value(NormalizedNode parent, String localName, Class<T> type) {
        return NormalizedNodes.findNode(parent, name(localName)).map(leaf -> type.cast(leaf.body()));
    }
}
