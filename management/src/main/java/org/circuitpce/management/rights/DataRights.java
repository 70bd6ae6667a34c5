/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.rights;

import java.util.Optional;
import java.util.function.Supplier;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.Role;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataTreeWriteOperations;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Signatures;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodeContainer;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.Module;

/** Applies the table of rights to the nodes of the datastore. */
public record DataRights(Guard guard, Supplier<EffectiveModelContext> models) {
    private static final NodeIdentifier PCE = new NodeIdentifier(Pce.QNAME);

    /** Throws {@link AccessDenied} unless the user may replace or delete all that is there. */
    public void requireReplace(YangInstanceIdentifier path) {
        var steps = path.getPathArguments();
        if (steps.size() >= 2 && steps.get(0).equals(PCE)) {
            guard.requireWrite(steps.get(1).getNodeType().getLocalName(), steps.stream().skip(2).findFirst()
                .flatMap(DataRights::key));
        } else {
            guard.require(Role.ADMIN, steps.isEmpty() ? "replace the whole configuration"
                : "write " + steps.get(0).getNodeType().getLocalName() + " as a whole");
        }
    }

    /** A merge above the lists changes only what it holds. The servers merge empty parents before most writes. */
    void requireMerge(YangInstanceIdentifier path, NormalizedNode data) {
        var steps = path.getPathArguments();
        if ((steps.isEmpty() || steps.get(0).equals(PCE) && (steps.size() == 1 || data instanceof MapNode))
                && data instanceof NormalizedNodeContainer<?> parent) {
            parent.body().forEach(child -> requireMerge(path.node(child.name()), child));
        } else {
            requireReplace(path);
        }
    }

    private static Optional<String> key(PathArgument step) {
        return step instanceof NodeIdentifierWithPredicates entry
            ? entry.values().stream().findFirst().map(Object::toString) : Optional.empty();
    }

    /** What the user may see of it. */
    Optional<NormalizedNode> visible(YangInstanceIdentifier path, NormalizedNode data) {
        if (!path.isEmpty()) {
            return Optional.of(data).filter(any -> isReadable(path));
        }
        var root = ImmutableNodes.newContainerBuilder().withNodeIdentifier(((ContainerNode) data).name());
        ((ContainerNode) data).body().stream().filter(child -> isReadable(path.node(child.name())))
            .forEach(root::withChild);
        return Optional.of(root.build());
    }

    public boolean isReadable(YangInstanceIdentifier path) {
        return path.getPathArguments().stream().limit(1).map(PathArgument::getNodeType)
            .allMatch(root -> !root.equals(Signatures.QNAME)
                && guard.mayRead(models.get().findModule(root.getModule()).map(Module::getName).orElse("")));
    }

    /** Names whoever the thread works for as the transaction's author, for the journal. */
    public static void sign(DOMDataTreeWriteOperations transaction) {
        Actor.current().ifPresent(actor -> transaction.merge(LogicalDatastoreType.CONFIGURATION,
            YangInstanceIdentifier.of(Signatures.QNAME), ImmutableNodes.newContainerBuilder()
                .withNodeIdentifier(new NodeIdentifier(Signatures.QNAME))
                .withChild(ImmutableNodes.newSystemLeafSetBuilder()
                    .withNodeIdentifier(new NodeIdentifier(QName.create(Signatures.QNAME, "signature")))
                    .withChildValue(actor.signature()).build()).build()));
    }
}
