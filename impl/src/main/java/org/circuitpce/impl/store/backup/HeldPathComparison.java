/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.backup;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.northbound.tree.Edit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.HeldPath;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;

/** Compares a backup's held paths with the stored ones as they are read, and keeps little more than their keys. */
final class HeldPathComparison {
    /** The others change all the time, or follow from these. */
    private static final List<NodeIdentifier> TELLING = Stream.of("links", "permanent", "force", "torn-down")
        .map(leaf -> new NodeIdentifier(QName.create(HeldPath.QNAME, leaf))).toList();

    private final Optional<NormalizedNode> stored;
    private final Set<PathArgument> unseen = new HashSet<>();
    private final List<PathArgument> absent = new ArrayList<>();
    private final Map<PathArgument, String> changed = new HashMap<>();

    HeldPathComparison(Map<QName, NormalizedNode> roots) {
        stored = Edit.child(Optional.ofNullable(roots.get(HeldPaths.QNAME)), CircuitRecords.PATHS);
        stored.ifPresent(list -> Pieces.children(list).forEach(path -> unseen.add(path.name())));
    }

    void add(NormalizedNode path) {
        unseen.remove(path.name());
        Edit.child(stored, path.name()).ifPresentOrElse(present -> {
            var parts = TELLING.stream().map(leaf -> new Edit(leaf, Edit.child(Optional.of(present), leaf),
                Edit.child(Optional.of(path), leaf))).filter(part -> !part.before().equals(part.after())).toList();
            if (!parts.isEmpty()) {
                changed.put(present.name(), parts.stream().map(Edit::kind).collect(Collectors.joining(", ")).intern());
            }
        }, () -> absent.add(path.name()));
    }

    /** Those of circuits are left out, since the circuits are listed. */
    void tell(RestoreReport report, CircuitRecords circuits) {
        tell(report, RestoreReport.Effect.REMOVE, unseen, circuits);
        tell(report, RestoreReport.Effect.BRING_BACK, absent, circuits);
        tell(report, RestoreReport.Effect.CHANGE, changed.keySet(), circuits);
    }

    private void tell(RestoreReport report, RestoreReport.Effect effect, Collection<PathArgument> paths,
            CircuitRecords circuits) {
        paths.stream().filter(path -> !circuits.isOfCircuit(path)).forEach(path -> report.addHeldPath(effect,
            key(path, "name") + " of " + key(path, "pcc-id"), changed.getOrDefault(path, "")));
    }

    private static Object key(PathArgument path, String leaf) {
        return ((NodeIdentifierWithPredicates) path).getValue(QName.create(HeldPath.QNAME, leaf));
    }
}
