/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.backup;

import com.google.common.collect.Multimaps;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.northbound.tree.Edit;
import org.circuitpce.impl.store.entries.BuiltCircuitEntries;
import org.circuitpce.impl.store.entries.HeldPathEntries;
import org.circuitpce.impl.store.entries.TransitEntries;
import org.circuitpce.impl.store.writer.Change;
import org.circuitpce.impl.store.writer.Transaction;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.Booking;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.BuiltCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.HeldPath;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.Writer;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;

/**
 * Chooses between the stored records of built circuits and a backup's. A record tells what routers have, and a restore
 * does not turn routers back. So a circuit that is built keeps its record and its held paths, and its restored order
 * is an edit like any other.
 */
final class CircuitRecords {
    static final NodeIdentifier BUILT = new NodeIdentifier(BuiltCircuit.QNAME);
    static final NodeIdentifier PATHS = new NodeIdentifier(HeldPath.QNAME);

    private static final YangInstanceIdentifier ROOT = YangInstanceIdentifier.of(HeldPaths.QNAME);
    private static final NodeIdentifier WRITER = new NodeIdentifier(Writer.QNAME);
    /** They too tell what routers have now. */
    private static final Set<PathArgument> OF_THE_PRESENT = Set.of(new NodeIdentifier(Booking.QNAME),
        TransitEntries.STORED.getLastPathArgument());

    /** Whether this PCE has circuits of the backup, and so has seen what became of the others. */
    private final boolean successor;
    private final List<CircuitRecord> taken;
    private final List<CircuitRecord> disowned;
    private final Set<PathArgument> keptPaths;
    private final Set<PathArgument> takenPaths;
    private final Set<PathArgument> backupsPaths;

    CircuitRecords(BindingNormalizedNodeSerializer codec, Map<QName, NormalizedNode> stored,
            Map<QName, NormalizedNode> backup) {
        var present = read(codec, stored);
        var former = read(codec, backup);
        var named = Multimaps.index(present, circuit -> circuit.spec().name());
        var ids = present.stream().flatMap(CircuitRecords::ids).collect(Collectors.toSet());
        successor = former.stream().anyMatch(circuit -> named.get(circuit.spec().name()).stream()
            .anyMatch(same -> same.id() == circuit.id()));
        // One that was cancelled is placed as a new order, since its links, colour and id may be another's by now.
        taken = former.stream().filter(circuit -> !successor && !named.containsKey(circuit.spec().name())
            && ids(circuit).noneMatch(ids::contains)).toList();
        var orders = Edit.child(Optional.ofNullable(backup.get(Pce.QNAME)), new NodeIdentifier(Circuit.QNAME));
        // With its record, the PCE would take a circuit that was sold since for cancelled, and remove its LSPs.
        disowned = present.stream().filter(circuit -> !circuit.removing() && Edit.child(orders,
            NodeIdentifierWithPredicates.of(Circuit.QNAME, QName.create(Circuit.QNAME, "name"), circuit.spec().name()))
            .isEmpty()).toList();
        keptPaths = paths(present);
        takenPaths = paths(taken);
        backupsPaths = paths(former);
    }

    private static Collection<CircuitRecord> read(BindingNormalizedNodeSerializer codec,
            Map<QName, NormalizedNode> roots) {
        var root = Optional.ofNullable(roots.get(HeldPaths.QNAME));
        return Edit.child(root, BUILT).map(list -> HeldPathEntries.read((HeldPaths) codec.fromNormalizedNode(ROOT,
            Pieces.with(root.orElseThrow(), List.of(list))).getValue()).circuits()).orElse(List.of());
    }

    private static Stream<Integer> ids(CircuitRecord circuit) {
        return Stream.of(circuit.id(), circuit.restoring().id()).filter(id -> id != 0);
    }

    private static Set<PathArgument> paths(Collection<CircuitRecord> circuits) {
        var entries = new HeldPathEntries();
        return circuits.stream().flatMap(circuit -> Stream.of(Leg.values()).flatMap(leg -> circuit.key(leg).stream()))
            .map(entries::key).collect(Collectors.toSet());
    }

    boolean isOfCircuit(PathArgument heldPath) {
        return keptPaths.contains(heldPath) || backupsPaths.contains(heldPath);
    }

    /** Whether a child of the held paths is left alone while the backup is merged. */
    private boolean stays(PathArgument name) {
        return name.equals(BUILT) || name.equals(WRITER) || successor && OF_THE_PRESENT.contains(name);
    }

    /** Deletes all else that is stored with the held paths. */
    Stream<Change> makeWay(NormalizedNode stored) {
        return Pieces.children(stored).stream().filter(child -> !stays(child.name()))
            .flatMap(child -> child.name().equals(PATHS) && !keptPaths.isEmpty()
                ? Pieces.children(child).stream().map(NormalizedNode::name).filter(path -> !keptPaths.contains(path))
                    .map(HeldPathEntries.LIST::node)
                : Stream.of(ROOT.node(child.name())))
            .map(path -> transaction -> transaction.delete(path));
    }

    /** What is to be merged of a piece of the backup. */
    ContainerNode sift(ContainerNode piece) {
        return !piece.name().getNodeType().equals(HeldPaths.QNAME) ? piece : (ContainerNode) Pieces.with(piece,
            piece.body().stream().filter(child -> !stays(child.name())).map(child -> !child.name().equals(PATHS) ? child
                : Pieces.with(child, Pieces.children(child).stream()
                    .filter(path -> takenPaths.contains(path.name()) || !isOfCircuit(path.name())).toList())).toList());
    }

    /** For the last transaction, so that a restore that is run again after breaking off makes the same choice. */
    void write(Transaction transaction) {
        disowned.forEach(circuit -> transaction.delete(BuiltCircuitEntries.path(circuit.id())));
        taken.forEach(circuit -> transaction.put(BuiltCircuitEntries.path(circuit.id()),
            BuiltCircuitEntries.entry(circuit)));
    }
}
